/** Writes a field's value on one line. */

import { copy, endsIn, load8, makeRoom, skipRange, store8 } from "../../kernel/machine.ts";
import { Char, skipVisible } from "../memory/characters.ts";
import { type Address, Flag, type Flags, Role, ValueType } from "../memory/codes.ts";
import { Field, look } from "../memory/schema.ts";
import { json } from "../parsing/json_reader.ts";
import { Mode, writeText } from "./inert_text.ts";
import { forgetInputStyle } from "./input_style.ts";
import { setRole, writeByte } from "./role_changes.ts";

/** The mode that the options give to every value. */
export function valueMode(): Flags {
  return look.keepsColors ? Mode.Colored : 0;
}

function writeMixed(at: Address, start: Address, end: Address, flags: Flags, mode: Flags): Address {
  at = writeText(at, start, end, (flags & Flag.Escaped) !== 0 ? mode | Mode.Decodes : mode);
  // A value's own colours end with it.
  if ((mode & Mode.Colored) !== 0) forgetInputStyle();
  return at;
}

/**
 * Writes a key or a value that has these `Flag`s, in a `Mode`.
 * @inline
 */
export function writeString(
  at: Address,
  start: Address,
  end: Address,
  flags: Flags,
  mode: Flags,
): Address {
  if ((flags & Flag.Mixed) === 0) return copy(at, start, end - start);
  return writeMixed(at, start, end, flags, mode);
}

export function writeQuoted(
  at: Address,
  start: Address,
  end: Address,
  flags: Flags,
  mode: Flags,
): Address {
  store8(at, Char.Quote);
  at = writeString(at + 1, start, end, flags, mode | Mode.Quoted);
  store8(at, Char.Quote);
  return at + 1;
}

/**
 * Whether a string can stand without quotes and not be taken for two fields.
 * @inline
 */
export function isOneWord(start: Address, end: Address): boolean {
  return skipVisible(start, Char.Equals, Char.Quote, Char.Backslash) >= end && end > start;
}

/**
 * Whether a string without its quotes would read as a number, a boolean or null.
 * @inline
 */
export function looksLikeScalar(start: Address, end: Address): boolean {
  // These two tests spare most strings from being read as a scalar. Testing just the first byte
  // would be mispredicted on hexadecimal ids.
  const mayBeNumber =
    skipRange(skipRange(start, Char.Plus, Char.Nine) + 1, Char.Plus, Char.Nine) >= end;
  const mayBeWord = endsIn(end, "ue") || endsIn(end, "se") || endsIn(end, "ll") ||
    endsIn(end, "aN") ||
    endsIn(end, "ty");
  return (mayBeNumber || mayBeWord) && json.readScalar(start) === end;
}

function roleOfScalar(type: ValueType): Role {
  return type === ValueType.Number
    ? Role.Number
    : type === ValueType.Boolean
    ? Role.Boolean
    : Role.Null;
}

/** Writes valid JSON without its blanks. */
export function writeJson(at: Address, start: Address, end: Address): Address {
  for (; start < end; start = json.skipSpace(start)) {
    at = makeRoom(at);
    const byte = load8(start);
    const next = byte === Char.Quote ? json.readString(start, true) : json.readScalar(start);
    if (next === 0) {
      at = writeByte(at, Role.Punctuation, byte);
    } else if (byte === Char.Quote) {
      at = setRole(at, load8(json.skipSpace(next)) === Char.Colon ? Role.Key : Role.String);
      at = writeQuoted(at, start + 1, next - 1, Flag.Mixed | Flag.Escaped, valueMode());
    } else {
      at = copy(setRole(at, roleOfScalar(json.scalarType)), start, next - start);
    }
    start = next === 0 ? start + 1 : next;
  }
  return at;
}

/** With `mayQuote`, a string that could be misread gets quotes. */
export function writeValue(at: Address, field: Field, mayQuote: boolean): Address {
  const type = Field.type(field), start = Field.start(field), end = Field.end(field);
  if (type === ValueType.Inline) return writeJson(at, start, end);
  at = setRole(at, type === ValueType.String ? Role.String : roleOfScalar(type));
  if (
    mayQuote && type === ValueType.String && (!isOneWord(start, end) || looksLikeScalar(start, end))
  ) {
    return writeQuoted(at, start, end, Field.flags(field), valueMode());
  }
  return writeString(at, start, end, Field.flags(field), valueMode());
}
