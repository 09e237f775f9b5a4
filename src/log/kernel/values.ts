/** Writing a field's value. Functions take the output address `at` and return the next one. */

import {
  copy,
  findSpecial,
  type int,
  load32,
  load8,
  makeRoom,
  skipRange,
  store8,
} from "../../kernel/machine.ts";
import { BACKSLASH, COLON, EQUALS, PLUS, QUOTE, SPACE } from "./ascii.ts";
import {
  BOOLEAN,
  FLAGS,
  HAS_ESCAPES,
  INLINE,
  IS_MIXED,
  NUMBER,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { forgetInputStyle } from "./input_style.ts";
import { readScalar, readString, scalarType, skipSpace } from "./json.ts";
import {
  COLORED,
  ROLE_BOOLEAN,
  ROLE_KEY,
  ROLE_NULL,
  ROLE_NUMBER,
  ROLE_PUNCTUATION,
  ROLE_STRING,
  VALUE_MODE,
} from "./log_memory.ts";
import { setRole, writeByte } from "./roles.ts";
import { DECODES, QUOTED, writeText } from "./text.ts";

/** A value's own colours end with it. */
function writeMixed(at: int, start: int, end: int, mode: int): int {
  at = writeText(at, start, end, mode);
  if ((mode & COLORED) !== 0) forgetInputStyle();
  return at;
}

/**
 * Writes a string with a field's flags.
 * @inline
 */
export function writeString(at: int, start: int, end: int, flags: int, mode: int): int {
  if ((flags & IS_MIXED) === 0) return copy(at, start, end - start);
  return writeMixed(at, start, end, (flags & HAS_ESCAPES) !== 0 ? mode | DECODES : mode);
}

export function writeQuoted(at: int, start: int, end: int, flags: int, mode: int): int {
  store8(at, QUOTE);
  at = writeString(at + 1, start, end, flags, mode | QUOTED);
  store8(at, QUOTE);
  return at + 1;
}

/**
 * Whether a string can stand without quotes and not be taken for two fields.
 * @inline
 */
export function isOneWord(start: int, end: int): boolean {
  let stop = findSpecial(start, SPACE + 1, EQUALS, QUOTE, BACKSLASH);
  while (stop < end && load8(stop) >= 0x80) {
    stop = findSpecial(stop + 1, SPACE + 1, EQUALS, QUOTE, BACKSLASH);
  }
  return stop >= end && end > start;
}

/** @inline */
export function looksLikeScalar(start: int, end: int): boolean {
  // A test of the first and last bytes would be a coin toss for the processor on hexadecimal ids.
  const mayBeNumber = skipRange(skipRange(start, PLUS, 0x39) + 1, PLUS, 0x39) >= end;
  const ending = load32(end - 2) & 0xffff;
  const mayBeWord = ending === 0x6575 || ending === 0x6573 || ending === 0x6c6c || // ue, se, ll
    ending === 0x4e61 || ending === 0x7974; // aN, ty
  return (mayBeNumber || mayBeWord) && readScalar(start) === end;
}

function roleOfScalar(type: int): int {
  return type === NUMBER ? ROLE_NUMBER : type === BOOLEAN ? ROLE_BOOLEAN : ROLE_NULL;
}

/** Writes valid JSON without its blanks. */
export function writeJson(at: int, start: int, end: int): int {
  for (; start < end; start = skipSpace(start)) {
    at = makeRoom(at);
    const byte = load8(start);
    const next = byte === QUOTE ? readString(start, true) : readScalar(start);
    if (next === 0) {
      at = writeByte(at, ROLE_PUNCTUATION, byte);
    } else if (byte === QUOTE) {
      at = setRole(at, load8(skipSpace(next)) === COLON ? ROLE_KEY : ROLE_STRING);
      at = writeQuoted(at, start + 1, next - 1, IS_MIXED | HAS_ESCAPES, load32(VALUE_MODE));
    } else {
      at = copy(setRole(at, roleOfScalar(scalarType)), start, next - start);
    }
    start = next === 0 ? start + 1 : next;
  }
  return at;
}

/** Writes a value on one line. With `quotes`, a string that could be misread gets them. */
export function writeValue(at: int, field: int, quotes: boolean): int {
  const type = load32(field + TYPE);
  const start = load32(field + VALUE_START);
  const end = load32(field + VALUE_END);
  if (type === INLINE) return writeJson(at, start, end);
  at = setRole(at, type === STRING ? ROLE_STRING : roleOfScalar(type));
  const flags = load32(field + FLAGS);
  if (quotes && type === STRING && (!isOneWord(start, end) || looksLikeScalar(start, end))) {
    return writeQuoted(at, start, end, flags, load32(VALUE_MODE));
  }
  return writeString(at, start, end, flags, load32(VALUE_MODE));
}
