/**
 * Reads a line of JSON by the form of an earlier one: the same text between other values. That is
 * quicker than finding each key. The forms are a tree of steps, so those that start alike share a way.
 */

import { copy, type int, isSame, load32, load8, skipRange, store32 } from "../../kernel/machine.ts";
import { CLOSE_BRACE, DOT, isDigit, OPEN_BRACE, OPEN_BRACKET, QUOTE, ZERO } from "./ascii.ts";
import {
  DEPTH,
  EXTRA,
  FLAGS,
  INLINE,
  keepFields,
  KEY_END,
  KEY_START,
  NUMBER,
  OBJECT,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { readScalar, readString, scalarType, skipSpace, skipValue, stringFlags } from "./json.ts";
import { FIELD_BYTES, FIELDS, FIRST_STEP, FORM_DEBT } from "./log_memory.ts";

// A step is some fixed text and the value after it. Its words are laid out as the field's that it
// makes, with the key's bounds counted from the start of the text, and with these in between.
export const NEXT = 8;
/** The step to try if this one does not fit. */
export const OTHER = 12;
export const TEXT_LENGTH = 28;
export const TEXT = 32;

// The types of step besides those of fields.
export const EMPTY_STRING = 6;
/** The end of an object. Its `KEY_START` says how far back that object's field is. */
export const CLOSING = 7;
/** The end of the line. Its `NEXT` leads to the form's notes, once it has some. */
export const ENDING = 8;

/** The last step of the form that the last reading found. */
export let formEnding = 0;

/** @inline */
function isEmptyObject(value: int): boolean {
  return load8(skipSpace(value + 1)) === CLOSE_BRACE;
}

/** The end of a value that is rarer than a string or a number, if it has the step's type; or 0. */
function readRarer(step: int, value: int): int {
  const type = load32(step + TYPE), opener = load8(value);
  if (type === EMPTY_STRING) return opener === QUOTE && load8(value + 1) === QUOTE ? value + 2 : 0;
  if (type === INLINE) {
    const isInline = opener === OPEN_BRACKET || (opener === OPEN_BRACE && isEmptyObject(value));
    return isInline ? skipValue(value, load32(step + DEPTH) + 1) : 0;
  }
  const end = readScalar(value);
  return scalarType === type ? end : 0;
}

/** Reads the line at `at` into fields, as `readJson` would, and gives its LF; or 0. */
export function readByForm(at: int): int {
  let field = FIELDS;
  for (let step = load32(FIRST_STEP); step !== 0;) {
    const type = load32(step + TYPE), value = at + load32(step + TEXT_LENGTH);
    let end = 0;
    if (isSame(step + TEXT, at, value - at)) {
      copy(field + TYPE, step + TYPE, 16);
      store32(field + KEY_START, at + load32(step + KEY_START));
      store32(field + KEY_END, at + load32(step + KEY_END));
      const opener = load8(value);
      if (type === STRING) {
        if (opener === QUOTE && load8(value + 1) !== QUOTE) end = readString(value, true);
        store32(field + FLAGS, load32(step + FLAGS) | stringFlags);
        store32(field + VALUE_START, value + 1);
        store32(field + VALUE_END, end - 1);
      } else if (type === NUMBER) {
        end = skipRange(value, ZERO, 0x39);
        if (load8(end) === DOT && isDigit(load8(end + 1))) end = skipRange(end + 1, ZERO, 0x39);
        const isSimple = opener > ZERO && opener <= 0x39 && (load8(end) | 0x20) !== 0x65;
        if (!isSimple) end = readRarer(step, value);
        store32(field + VALUE_START, value);
        store32(field + VALUE_END, end);
      } else if (type === OBJECT) {
        if (opener === OPEN_BRACE && !isEmptyObject(value)) end = value;
        store32(field + VALUE_START, value);
      } else if (type === CLOSING) {
        const object = field - load32(step + KEY_START);
        store32(object + VALUE_END, end = value);
        store32(object + EXTRA, field);
        field -= FIELD_BYTES;
      } else if (type === ENDING) {
        formEnding = step;
        keepFields(FIELDS, field);
        if (load32(FORM_DEBT) > 0) store32(FORM_DEBT, load32(FORM_DEBT) - 1);
        return value - 1;
      } else {
        end = readRarer(step, value);
        const quotes = type === EMPTY_STRING ? 1 : 0;
        store32(field + TYPE, quotes === 1 ? STRING : type);
        store32(field + VALUE_START, value + quotes);
        store32(field + VALUE_END, end - quotes);
      }
    }
    if (end === 0) {
      step = load32(step + OTHER);
    } else {
      step = load32(step + NEXT);
      field += FIELD_BYTES;
      at = end;
    }
  }
  return 0;
}
