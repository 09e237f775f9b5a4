/** Hash tables of short words, whatever their case. The host fills them, never more than half. */

import { type int, load32, load8, store32, store8 } from "../../kernel/machine.ts";
import { toLower } from "./ascii.ts";
import { DICTIONARY_WORDS, MAX_WORD_LENGTH, WORD_BYTES } from "./layout.ts";

/** The entry that holds the word, or the empty one where it would go. */
function entryOf(table: int, start: int, length: int): int {
  let hash = length * 41 + (load8(start) | 0x20) * 29 + (load8(start + length - 1) | 0x20) * 11 +
    (load8(start + (length >> 1)) | 0x20);
  let entry = 0;
  for (let isFound = false; !isFound; hash++) {
    entry = table + (hash & DICTIONARY_WORDS - 1) * WORD_BYTES;
    let same = 0;
    if (load32(entry) === length) {
      while (same < length && toLower(load8(start + same)) === load8(entry + 8 + same)) same++;
    }
    isFound = same === length || load32(entry) === 0;
  }
  return entry;
}

/** The value of the word from `start` to `end`, or 0. */
export function lookUp(table: int, start: int, end: int): int {
  if (end === start || end - start > MAX_WORD_LENGTH) return 0;
  return load32(entryOf(table, start, end - start) + 4);
}

export function define(table: int, start: int, length: int, value: int): void {
  const entry = entryOf(table, start, length);
  store32(entry, length);
  store32(entry + 4, value);
  for (let i = 0; i < length; i++) store8(entry + 8 + i, toLower(load8(start + i)));
}
