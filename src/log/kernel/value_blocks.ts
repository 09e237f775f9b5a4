/** Writing values of many lines, below their record. Functions take `at` and return the next address. */

import { findEither, type int, load32, load8, store32 } from "../../kernel/machine.ts";
import { COLON, endOfText, LF, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "./ascii.ts";
import {
  HAS_ESCAPES,
  hasFlag,
  INLINE,
  IS_LIST,
  IS_TEXT,
  KEY_END,
  KEY_START,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { messageMode, messageRole } from "./heads.ts";
import { forgetInputStyle } from "./input_style.ts";
import { firstItem, nextItem, skipValue } from "./json.ts";
import {
  ERROR_PARTS,
  ERROR_STACK,
  KEYS,
  ROLE_BLOCK,
  ROLE_KEY,
  ROLE_PUNCTUATION,
  VALUE_MODE,
} from "./log_memory.ts";
import { lookUp } from "./dictionary.ts";
import { writePath } from "./paths.ts";
import { writePlain } from "./plain.ts";
import { beginLine, endLine } from "./line_edges.ts";
import { setRole, writeByte, writeSpace } from "./roles.ts";
import { DECODES, ONE_LINE, skipLine, textEnd, writeText } from "./text.ts";
import { traceLineEnd, writeTraceLine } from "./traces.ts";
import { writeJson } from "./values.ts";

function writeIndent(at: int): int {
  at = beginLine(at);
  store32(at, 0x20202020);
  return at + 4;
}

/** Each line stands behind an indent and a bar, so that none can pass for a record. */
function writeBar(at: int): int {
  at = setRole(writeIndent(at), ROLE_PUNCTUATION);
  store32(at, 0x8294e2); // │
  return writeSpace(at + 3);
}

function writeLines(at: int, start: int, end: int, role: int, mode: int): int {
  while (start < end) {
    at = writeBar(at);
    const traced = writeTraceLine(at, start, end, role, mode);
    at = traced !== 0 ? traced : writeText(setRole(at, role), start, end, mode);
    start = traced !== 0 ? traceLineEnd : textEnd;
    at = endLine(at);
  }
  forgetInputStyle();
  return at;
}

/** Whether a field is a stack that comes as an array of frames. */
export function isList(field: int): boolean {
  const array = load32(field + VALUE_START);
  if (load8(array) !== OPEN_BRACKET || firstItem(array) === 0) return false;
  const first = load8(firstItem(array));
  if (first !== QUOTE && first !== OPEN_BRACE) return false;
  const known = lookUp(KEYS, load32(field + KEY_START), load32(field + KEY_END));
  return hasFlag(field, IS_LIST) || (known & ERROR_PARTS) === ERROR_STACK;
}

function writeItems(at: int, array: int): int {
  const mode = ONE_LINE | DECODES | load32(VALUE_MODE);
  for (let item = firstItem(array); item !== 0; item = nextItem(item)) {
    const end = skipValue(item, 0);
    at = load8(item) === QUOTE && end > item + 2
      ? writeLines(at, item + 1, end - 1, ROLE_BLOCK, mode)
      : endLine(writeJson(writeBar(at), item, end));
  }
  return at;
}

function escapesOf(field: int): int {
  return hasFlag(field, HAS_ESCAPES) ? DECODES : 0;
}

/** Writes a field's path, and its value below that. */
export function writeBlock(at: int, field: int): int {
  at = endLine(writeByte(writePath(setRole(writeIndent(at), ROLE_KEY), field), ROLE_KEY, COLON));
  const start = load32(field + VALUE_START),
    mode = ONE_LINE | escapesOf(field) | load32(VALUE_MODE);
  if (load32(field + TYPE) === INLINE) return writeItems(at, start);
  return writeLines(at, start, load32(field + VALUE_END), ROLE_BLOCK, mode);
}

/** Writes all but the first line of a message. */
export function writeRestOfMessage(at: int, message: int): int {
  const end = load32(message + VALUE_END);
  let start = skipLine(load32(message + VALUE_START), end, escapesOf(message));
  if (!hasFlag(message, IS_TEXT)) {
    return writeLines(at, start, end, messageRole(message), messageMode() | escapesOf(message));
  }
  while (start < end) {
    const feed = findEither(start, LF, LF);
    at = endLine(writePlain(writeBar(at), start, endOfText(start, feed)));
    start = feed + 1;
  }
  forgetInputStyle();
  return at;
}
