/** Hash tables of short words, whatever their case. The host fills them, never more than half. */

import { type int, load32, load8, store32 } from "../../kernel/machine.ts";
import { DICTIONARY_WORDS, INITIALS, MAX_WORD_LENGTH, WORD_BYTES } from "./log_memory.ts";

/**
 * Up to four bytes of a word in lower case, with spaces past its end. Setting the bit also changes
 * a few signs, but only into ones that no known word has.
 * @inline
 */
function fourOf(start: int, left: int): int {
  return load32(start) & (left >= 4 ? -1 : (1 << left * 8) - 1) | 0x20202020;
}

/**
 * The entry that holds the word, or the empty one where it would go.
 * @inline
 */
function entryOf(table: int, start: int, length: int): int {
  const first = fourOf(start, length);
  let hash = (first ^ first >> 5 ^ first >> 14 ^ first >> 21) + length * 37;
  let entry = 0;
  for (let isFound = false; !isFound; hash++) {
    entry = table + (hash & DICTIONARY_WORDS - 1) * WORD_BYTES;
    let same = 0;
    if (load32(entry + 8) === first && load32(entry) === length) {
      same = 4;
      while (same < length && fourOf(start + same, length - same) === load32(entry + 8 + same)) {
        same += 4;
      }
    }
    isFound = same >= length || load32(entry) === 0;
  }
  return entry;
}

function search(table: int, start: int, length: int): int {
  return length > MAX_WORD_LENGTH ? 0 : load32(entryOf(table, start, length) + 4);
}

/** @inline */
function initialsOf(table: int, start: int, length: int): int {
  return table + INITIALS + (length * 33 + (load8(start + length - 1) & 31) & 255) * 4;
}

/**
 * The value of the word from `start` to `end`, or 0. Its length and two ends rule most words out.
 * @inline
 */
export function lookUp(table: int, start: int, end: int): int {
  const initials = load32(initialsOf(table, start, end - start));
  return (initials >> (load8(start) & 31) & 1) === 0 ? 0 : search(table, start, end - start);
}

export function define(table: int, start: int, length: int, value: int): void {
  const entry = entryOf(table, start, length);
  const initials = initialsOf(table, start, length);
  store32(initials, load32(initials) | 1 << (load8(start) & 31));
  store32(entry, length);
  store32(entry + 4, value);
  for (let i = 0; i < length; i += 4) store32(entry + 8 + i, fourOf(start + i, length - i));
}
