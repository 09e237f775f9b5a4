/** The fields of the record in hand, in order. A field is named by its address. */

import { type int, load32, store32 } from "../../kernel/machine.ts";
import { lookUp } from "./dictionary.ts";
import {
  FIELD_BYTES,
  FIELDS,
  FIELDS_LIMIT,
  HEAD_HOLDER,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  HEAD_NAME,
  HEAD_TIME,
  HEADS,
  IS_OWN_INPUT,
  KEYS,
  LAST_WINS,
} from "./layout.ts";
import { readTime } from "./time.ts";

// A field's words. A string's bounds lie inside its quotes.
export const KEY_START = 0;
export const KEY_END = 4;
export const VALUE_START = 8;
export const VALUE_END = 12;
export const TYPE = 16;
export const FLAGS = 20;
/** How many objects lie around it, besides the record. */
export const DEPTH = 24;

export const STRING = 0;
export const NUMBER = 1;
export const BOOLEAN = 2;
export const NULL = 3;
/** An array or an empty object, which is shown as JSON. */
export const INLINE = 4;
/** An object, whose fields follow it. */
export const OBJECT = 5;

/** The string holds more than printable ASCII that stands for itself. */
export const IS_MIXED = 1;
/** Its backslashes start escapes. */
export const HAS_ESCAPES = 2;
/** It has more than one line. */
export const IS_MULTILINE = 4;
/** A key's `IS_MIXED` and `HAS_ESCAPES` lie this much higher. */
export const KEY_SHIFT = 3;
/** It is shown elsewhere, or not at all. */
export const IS_TAKEN = 32;
export const IS_HIDDEN = 64;

/** The address after the last field. */
export let fieldsEnd = FIELDS;

export function clearFields(): void {
  fieldsEnd = FIELDS;
}

/**
 * Adds a field, or gives 0 if there are too many.
 * @inline
 */
export function addField(keyStart: int, keyEnd: int, keyFlags: int, depth: int): int {
  const field = fieldsEnd;
  if (field === FIELDS_LIMIT) return 0;
  fieldsEnd += FIELD_BYTES;
  store32(field + KEY_START, keyStart);
  store32(field + KEY_END, keyEnd);
  store32(field + FLAGS, (keyFlags & (IS_MIXED | HAS_ESCAPES)) << KEY_SHIFT);
  store32(field + DEPTH, depth);
  return field;
}

/** @inline */
export function addFlags(field: int, flags: int): void {
  store32(field + FLAGS, load32(field + FLAGS) | flags);
}

/** @inline */
export function hasFlag(field: int, flag: int): boolean {
  return (load32(field + FLAGS) & flag) !== 0;
}

/** @inline */
export function setValue(field: int, type: int, start: int, end: int): void {
  store32(field + TYPE, type);
  store32(field + VALUE_START, start);
  store32(field + VALUE_END, end);
}

/**
 * The field that is a head of the record, or 0.
 * @inline
 */
export function headField(head: int): int {
  return load32(HEADS + head * 8);
}

function canLead(head: int, field: int): boolean {
  const type = load32(field + TYPE);
  if (head === HEAD_MESSAGE) return type <= BOOLEAN;
  const isEmpty = load32(field + VALUE_START) === load32(field + VALUE_END);
  return !isEmpty && (type === STRING || (type === NUMBER && head !== HEAD_NAME));
}

function isInstant(field: int): boolean {
  return readTime(load32(field + VALUE_START), load32(field + VALUE_END));
}

/** Whether a field should replace the head found so far. A time that can be read beats one that cannot. */
function isBetter(head: int, field: int, known: int): boolean {
  const rival = headField(head);
  if (head === HEAD_TIME && rival !== 0 && isInstant(field) !== isInstant(rival)) {
    return isInstant(field);
  }
  return known > load32(HEADS + head * 8 + 4) || known >= LAST_WINS;
}

/** Picks the heads: for each, the first field with the most preferred key. Gives how many there are. */
export function findHeads(): int {
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) {
    store32(HEADS + head * 8, 0);
    store32(HEADS + head * 8 + 4, 0);
  }
  let count = 0;
  let isInHolder = false;
  for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) {
    const depth = load32(field + DEPTH);
    if (depth > (isInHolder ? 1 : 0)) continue;
    const known = lookUp(KEYS, load32(field + KEY_START), load32(field + KEY_END));
    const head = known & 63;
    if (depth === 0) isInHolder = head === HEAD_HOLDER;
    else if (head !== HEAD_LEVEL && head !== HEAD_NAME) continue;
    if (
      head === 0 || head === HEAD_HOLDER || !canLead(head, field) || !isBetter(head, field, known)
    ) continue;
    if (headField(head) === 0) count++;
    store32(HEADS + head * 8, field);
    store32(HEADS + head * 8 + 4, known);
    // The logger writes the message last of the heads.
    if (head === HEAD_MESSAGE && load32(IS_OWN_INPUT) !== 0) break;
  }
  return count;
}
