/** Rules a line of JSON out before it is parsed, by one test that `where` cannot do without. */

import { findEither, findEnds, type int, load32, load8, store32 } from "../../kernel/machine.ts";
import {
  BACKSLASH,
  CLOSE_BRACE,
  COLON,
  endOfText,
  EQUALS,
  LF,
  OPEN_BRACE,
  QUOTE,
  skipBlanks,
  toLower,
} from "./ascii.ts";
import { FLAGS, setValue, STRING } from "./fields.ts";
import { readScalar, readString, scalarType } from "./json.ts";
import {
  LOOSE_FIELD,
  REQUIRED_KEY,
  REQUIRED_TEST,
  STRING_BYTES,
  STRING_LENGTH,
} from "./log_memory.ts";
import { holdsFor } from "./where.ts";

function isKey(at: int, key: int, length: int): boolean {
  while (length > 0 && toLower(load8(at++)) === load8(key++)) length--;
  return length === 0;
}

/** Whether the test may hold for what follows one mention of its key. */
function mayHold(after: int): boolean {
  // It may be a key of logfmt inside an envelope, or the value of one of OpenTelemetry's keys.
  if (load8(after) !== QUOTE) return load8(after) === EQUALS;
  const colon = skipBlanks(after + 1);
  if (load8(colon) !== COLON) return true;
  const value = skipBlanks(colon + 1), isString = load8(value) === QUOTE;
  const end = isString ? readString(value, true) : readScalar(value);
  if (end === 0) return true;
  store32(LOOSE_FIELD + FLAGS, 0);
  if (isString) setValue(LOOSE_FIELD, STRING, value + 1, end - 1);
  else setValue(LOOSE_FIELD, scalarType, value, end);
  return holdsFor(load32(REQUIRED_TEST), LOOSE_FIELD);
}

/** The start of the next line, if the one at `start` is in braces and cannot match; or else 0. */
export function ruleOut(start: int): int {
  if (load8(start) !== OPEN_BRACE) return 0;
  // An escape could hide the key.
  const feed = findEither(start, LF, BACKSLASH);
  if (load8(feed) !== LF || load8(endOfText(start, feed) - 1) !== CLOSE_BRACE) return 0;
  const key = load32(REQUIRED_KEY) + STRING_BYTES;
  const length = load32(load32(REQUIRED_KEY) + STRING_LENGTH);
  const first = load8(key) | 0x20, last = load8(key + length - 1) | 0x20;
  for (let at = start; at < feed; at++) {
    at = findEnds(at, feed, first, last, length - 1, 0x20);
    if (at < feed && isKey(at, key, length) && mayHold(at + length)) return 0;
  }
  return feed + 1;
}
