/** The fields of the record in hand, in order. A field is named by its address. */

import { type int, load32, store32 } from "../../kernel/machine.ts";
import { FIELD_BYTES, FIELDS, FIELDS_LIMIT, HEAD_MESSAGE, HEAD_TIME, HEADS } from "./log_memory.ts";

// A field's words. A string's bounds lie inside its quotes.
export const KEY_START = 0;
export const KEY_END = 4;
export const VALUE_START = 8;
export const VALUE_END = 12;
export const TYPE = 16;
export const FLAGS = 20;
/** How many objects lie around it, besides the record. */
export const DEPTH = 24;
/** Of an object, the field after its last. Of a field with `IS_RANKED`, its level. */
export const EXTRA = 28;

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
/** It is known to be one word of plain ASCII, which needs no quotes. */
export const IS_BARE = 4;
/** It has more than one line. */
export const IS_MULTILINE = 8;
/** The first three flags lie this much higher for a key. */
export const KEY_SHIFT = 12;
/** It is shown elsewhere, or not at all. */
export const IS_TAKEN = 32;
export const IS_HIDDEN = 64;
/** It has been turned into other fields, or was never in the input. Only a head can show it. */
export const IS_GONE = 128;
/** It is an array that is shown an item to a line. */
export const IS_LIST = 256;
/** It is plain text from an envelope; or a time or level that such text, or a prefix, shows already. */
export const IS_TEXT = 512;
/** Its level was read on a format's own scale. */
export const IS_RANKED = 1024;

/** The record's own first field. Those before it belong to the envelope or batch around it. */
export let ownFields = FIELDS;
/** The address after the last field. */
export let fieldsEnd = FIELDS;
/** Where it is noted what follows from the keys of these fields, if they have a known form; or 0. */
export let notes = 0;

/** @inline */
export function useNotes(address: int): void {
  notes = address;
}

/**
 * Drops the fields from `end` on.
 * @inline
 */
export function keepFields(own: int, end: int): void {
  ownFields = own;
  fieldsEnd = end;
  notes = 0;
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
  store32(field + FLAGS, (keyFlags & (IS_MIXED | HAS_ESCAPES | IS_BARE)) << KEY_SHIFT);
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

/** @inline */
export function setHead(head: int, field: int): void {
  store32(HEADS + head * 8, field);
}

/**
 * Keeps the field of each head, at four times the head from an address.
 * @inline
 */
export function storeHeads(at: int): void {
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) store32(at + head * 4, headField(head));
}

/** @inline */
export function loadHeads(at: int): void {
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) setHead(head, load32(at + head * 4));
}

/**
 * The field after this one and all that is inside it.
 * @inline
 */
export function nextSibling(field: int): int {
  return load32(field + TYPE) === OBJECT ? load32(field + EXTRA) : field + FIELD_BYTES;
}

export function isInside(field: int, object: int): boolean {
  return field > object && field < nextSibling(object);
}

/** Adds a field that the input only implies, or gives 0 if there are too many. */
export function addImplied(type: int, start: int, end: int): int {
  const field = addField(start, start, 0, 0);
  if (field === 0) return 0;
  setValue(field, type, start, end);
  addFlags(field, IS_GONE);
  return field;
}
