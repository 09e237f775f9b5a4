/** Reads JSON into fields. Functions give the address after what they read, or 0. */

import { findSpecial, type int, load32, load8, skipRange, store32 } from "../../kernel/machine.ts";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  DOT,
  EQUALS,
  isDigit,
  LF,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
  readDigits,
  SPACE,
  TAB,
  ZERO,
} from "./ascii.ts";
import {
  addField,
  addFlags,
  BOOLEAN,
  EXTRA,
  fieldsEnd,
  HAS_ESCAPES,
  INLINE,
  IS_BARE,
  IS_MIXED,
  IS_MULTILINE,
  NULL,
  NUMBER,
  OBJECT,
  setValue,
  STRING,
} from "./fields.ts";
import { MAX_DEPTH, MAX_PATH_BYTES } from "./log_memory.ts";
import { simpleEscape } from "./text.ts";

/** The flags of the last string that was read. */
export let stringFlags = 0;
/** The type of the last scalar that was read. */
export let scalarType = STRING;

/** JSON may run on over lines that start before this address. */
let spanEnd = 0;
/** Whether reading has stopped at the end of the last line that it may span. */
export let hasRunOut = false;

/** Whether any string of this reading has had several lines. */
export let hasMultiline = false;

/** Starts a reading. With 0, JSON has to be on one line. */
export function allowSpan(end: int): void {
  spanEnd = end;
  hasRunOut = hasMultiline = false;
}

function skipSomeSpace(at: int): int {
  for (let byte = load8(at); byte <= SPACE; byte = load8(++at)) {
    if (byte === LF && at + 1 >= spanEnd) {
      hasRunOut = true;
      break;
    }
    if (byte !== SPACE && byte !== TAB && byte !== CR && byte !== LF) break;
  }
  return at;
}

/** @inline */
export function skipSpace(at: int): int {
  return load8(at) > SPACE ? at : skipSomeSpace(at);
}

function readRestOfString(at: int, isStrict: boolean): int {
  stringFlags = 0;
  at = findSpecial(at, SPACE, QUOTE, BACKSLASH, BACKSLASH);
  for (let byte = load8(at); byte !== QUOTE; byte = load8(at)) {
    if (byte === LF || (byte < SPACE && isStrict)) return 0;
    stringFlags |= IS_MIXED;
    at++;
    if (byte === BACKSLASH) {
      stringFlags |= HAS_ESCAPES;
      const unit = load8(at) === 0x75 ? readDigits(at + 1, 4, 16) : simpleEscape(load8(at));
      if (unit >= 0) at += load8(at) === 0x75 ? 5 : 1;
      else if (isStrict) return 0;
      if (unit < 0 && load8(at) === 0x78 && readDigits(at + 1, 2, 16) === LF) {
        stringFlags |= IS_MULTILINE;
      }
      if (unit === LF && load8(at) !== QUOTE) stringFlags |= IS_MULTILINE;
    }
    if (load8(at) < 0x80) at = findSpecial(at, SPACE, QUOTE, BACKSLASH, BACKSLASH);
  }
  if ((stringFlags & IS_MULTILINE) !== 0) hasMultiline = true;
  return at + 1;
}

/**
 * Reads the string whose opening quote is at `start`. Unless strict, it takes any byte or escape.
 * @inline
 */
export function readString(start: int, isStrict: boolean): int {
  const at = findSpecial(start + 1, SPACE + 1, QUOTE, BACKSLASH, EQUALS);
  stringFlags = at > start + 1 ? IS_BARE : 0;
  return load8(at) === QUOTE ? at + 1 : readRestOfString(at, isStrict);
}

/** @inline */
function readSomeDigits(at: int): int {
  return isDigit(load8(at)) ? skipRange(at, ZERO, 0x39) : 0;
}

/** Reads `NaN` or `Infinity`, which Python writes although JSON has neither. */
function readNonFinite(at: int): int {
  scalarType = NUMBER;
  if ((load32(at) & 0xffffff) === 0x4e614e) return at + 3; // NaN
  return load32(at) === 0x69666e49 && load32(at + 4) === 0x7974696e ? at + 8 : 0; // Infinity
}

/** Reads a number, `true`, `false` or `null`. */
export function readScalar(at: int): int {
  if (load8(at) > 0x39) {
    if (load8(at) < 0x61) return readNonFinite(at);
    const four = load32(at);
    scalarType = four === 0x6c6c756e ? NULL : BOOLEAN; // null
    if (scalarType === NULL || four === 0x65757274) return at + 4; // true
    return four === 0x736c6166 && load8(at + 4) === 0x65 ? at + 5 : 0; // false
  }
  scalarType = NUMBER;
  if (load8(at) === MINUS && load8(++at) === 0x49) return readNonFinite(at);
  at = load8(at) === ZERO ? at + 1 : readSomeDigits(at);
  if (at !== 0 && load8(at) === DOT) at = readSomeDigits(at + 1);
  if (at === 0 || (load8(at) | 0x20) !== 0x65) return at;
  return readSomeDigits(load8(at + 1) === PLUS || load8(at + 1) === MINUS ? at + 2 : at + 1);
}

/** Passes over any value, and adds no fields. */
export function skipValue(at: int, depth: int): int {
  const opener = load8(at);
  if (opener === QUOTE) return readString(at, true);
  if (opener !== OPEN_BRACE && opener !== OPEN_BRACKET) return readScalar(at);
  if (depth >= MAX_DEPTH) return 0;
  const closer = opener === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
  if (load8(skipSpace(at + 1)) === closer) return skipSpace(at + 1) + 1;
  do {
    at = skipSpace(at + 1);
    if (opener === OPEN_BRACE) {
      at = load8(at) === QUOTE ? readString(at, true) : 0;
      if (at === 0 || load8(skipSpace(at)) !== COLON) return 0;
      at = skipSpace(skipSpace(at) + 1);
    }
    at = skipValue(at, depth + 1);
    if (at === 0) return 0;
    at = skipSpace(at);
  } while (load8(at) === COMMA);
  return load8(at) === closer ? at + 1 : 0;
}

/** Reads an object that is not empty, and adds its fields. */
export function readObject(at: int, depth: int, pathLength: int): int {
  if (depth >= MAX_DEPTH) return 0;
  do {
    const key = skipSpace(at + 1);
    at = load8(key) === QUOTE ? readString(key, true) : 0;
    const path = pathLength + at - key - 1;
    if (at === 0 || path > MAX_PATH_BYTES) return 0;
    const field = addField(key + 1, at - 1, stringFlags, depth);
    at = skipSpace(at);
    if (field === 0 || load8(at) !== COLON) return 0;

    const value = skipSpace(at + 1);
    const opener = load8(value);
    if (opener === QUOTE) {
      at = readString(value, true);
      setValue(field, STRING, value + 1, at - 1);
      addFlags(field, stringFlags);
    } else if (opener === OPEN_BRACE && load8(skipSpace(value + 1)) !== CLOSE_BRACE) {
      at = readObject(value, depth + 1, path);
      setValue(field, OBJECT, value, at);
      store32(field + EXTRA, fieldsEnd);
    } else if (opener === OPEN_BRACE || opener === OPEN_BRACKET) {
      at = skipValue(value, depth + 1);
      setValue(field, INLINE, value, at);
    } else if (
      opener > ZERO && opener <= 0x39 && load8(at = skipRange(value, ZERO, 0x39)) === COMMA
    ) {
      setValue(field, NUMBER, value, at);
    } else {
      at = readScalar(value);
      setValue(field, scalarType, value, at);
    }
    if (at === 0) return 0;
    at = skipSpace(at);
  } while (load8(at) === COMMA);
  return load8(at) === CLOSE_BRACE ? at + 1 : 0;
}

/** Reads the object that starts at a brace and ends its line, and gives the LF. */
export function readJson(start: int): int {
  const end = readObject(start, 0, 0);
  return end !== 0 && load8(skipSpace(end)) === LF ? skipSpace(end) : 0;
}

/** The first item or key inside the bracket or brace of valid JSON, or 0. */
export function firstItem(opener: int): int {
  const item = skipSpace(opener + 1);
  return load8(item) === CLOSE_BRACKET || load8(item) === CLOSE_BRACE ? 0 : item;
}

/** The item or key after a value of valid JSON, or 0. */
export function nextItem(value: int): int {
  const after = skipSpace(skipValue(value, 0));
  return load8(after) === COMMA ? skipSpace(after + 1) : 0;
}

/** The value after a key of valid JSON. */
export function valueAfter(key: int): int {
  return skipSpace(skipSpace(readString(key, true)) + 1);
}
