/** Remembers where the heads are among some keys, since a log writes the same keys again and again. */

import { copy, type int, isSame, load32, load8, store32 } from "../../kernel/machine.ts";
import {
  DEPTH,
  fieldsEnd,
  KEY_END,
  KEY_START,
  loadHeads,
  storeHeads,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { FIELD_BYTES, FIELDS, KEY_SET_BYTES, KEY_SET_COUNT, KEY_SETS } from "./log_memory.ts";

// A set is where its fields end, its four heads and its format. Then, for each field, a word that
// describes it and its key.
export const SET_FORMAT = 20;
const KEYS_START = 24;

/** @inline */
function lengthOf(field: int): int {
  return load32(field + KEY_END) - load32(field + KEY_START);
}

/**
 * All about a field, but its key's bytes, that decides whether it can be a head.
 * @inline
 */
function describe(field: int): int {
  const isEmpty = load32(field + VALUE_START) === load32(field + VALUE_END);
  return lengthOf(field) << 12 | load32(field + DEPTH) << 4 | load32(field + TYPE) << 1 |
    (isEmpty ? 1 : 0);
}

/** @inline */
function placeOfSet(): int {
  const last = fieldsEnd - FIELD_BYTES, other = last > FIELDS ? last - FIELD_BYTES : last;
  const hash = (last >> 5) * 11 + lengthOf(last) * 5 + lengthOf(other) * 3 +
    load8(load32(last + KEY_START)) * 7 + load8(load32(other + KEY_START));
  return KEY_SETS + (hash & KEY_SET_COUNT - 1) * KEY_SET_BYTES;
}

/** Sets the heads, if the record in hand has keys that were remembered, and gives their set, or 0. */
export function recallHeads(): int {
  const set = placeOfSet(), end = fieldsEnd;
  if (load32(set) !== end) return 0;
  for (let field = FIELDS, at = set + KEYS_START; field < end; field += FIELD_BYTES) {
    const length = lengthOf(field);
    if (load32(at) !== describe(field) || !isSame(at + 4, load32(field + KEY_START), length)) {
      return 0;
    }
    at += 4 + length;
  }
  loadHeads(set);
  return set;
}

/** The heads of the record in hand must follow from its keys and types alone. */
export function rememberHeads(format: int): void {
  const set = placeOfSet();
  store32(set, 0);
  for (let field = FIELDS, at = set + KEYS_START; field < fieldsEnd; field += FIELD_BYTES) {
    if (at + lengthOf(field) + 20 > set + KEY_SET_BYTES) return;
    store32(at, describe(field));
    at = copy(at + 4, load32(field + KEY_START), lengthOf(field));
  }
  store32(set, fieldsEnd);
  store32(set + SET_FORMAT, format);
  storeHeads(set);
}
