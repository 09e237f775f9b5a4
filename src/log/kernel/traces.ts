/** Highlighting the stack traces in a record's values, a line at a time. */

import { LEVEL } from "../../kernel/kernel_memory.ts";
import {
  copy,
  findEither,
  type int,
  load32,
  load8,
  makeRoom,
  store32,
  store8,
} from "../../kernel/machine.ts";
import { ESC } from "../../text/grammar.ts";
import { BACKSLASH, COLON, endOfText, LF } from "./ascii.ts";
import { hasInputStyle } from "./input_style.ts";
import { ROLE_EXCEPTION, ROLE_LOCATION, SEARCHED } from "./log_memory.ts";
import { setRole } from "./roles.ts";
import { findToken, startLine, tokenEnd, tokenRole } from "./scanner.ts";
import { DECODES, decodeText, skipLine, writeText } from "./text.ts";

/** The line without its escapes. No search is under way while a record is written. */
const LINE = SEARCHED + 16;

/** Where the line that was last written ends in its value. */
export let traceLineEnd = 0;

/** Bytes that were spelled as `\xc3` could join into a character once they are decoded. */
function hasByteEscape(start: int, end: int): boolean {
  for (; start < end; start++) {
    if (load8(start) === BACKSLASH && load8(++start) === 0x78) return true;
  }
  return false;
}

function writePiece(at: int, role: int, start: int, end: int): int {
  return start === end ? at : writeText(setRole(makeRoom(at), role), start, end, 0);
}

/** Whether the line starts with JavaScript's `Error:`, which in plain text passes for a level. */
function startsWithError(): boolean {
  return load32(LINE) === 0x6f727245 && load8(LINE + 4) === 0x72 &&
    (load8(LINE + 5) === COLON || load8(LINE + 5) === LF);
}

/**
 * Writes the first line from `start` on, in `role` but for exceptions and locations, and gives the
 * next address. Gives 0, with nothing written, if the line has none, or has colours of its own.
 */
export function writeTraceLine(at: int, start: int, end: int, role: int, mode: int): int {
  if (load32(LEVEL) === 0 || hasInputStyle()) return 0;
  const decodes = (mode & DECODES) !== 0;
  traceLineEnd = skipLine(start, end, mode);
  if (decodes && hasByteEscape(start, traceLineEnd)) return 0;
  let stop = decodes
    ? decodeText(LINE, start, traceLineEnd)
    : copy(LINE, start, traceLineEnd - start);
  if (load8(stop - 1) === LF) stop = endOfText(LINE, stop - 1);
  store32(LINE - 4, 0x0a0a0a0a);
  store8(stop, LF);
  if (findEither(LINE, ESC, LF) !== stop) return 0;

  let written = startsWithError() ? LINE + 5 : LINE;
  at = writePiece(at, ROLE_EXCEPTION, LINE, written);
  startLine();
  for (let token = findToken(written); token < stop; token = findToken(tokenEnd)) {
    if (tokenRole !== ROLE_EXCEPTION && tokenRole !== ROLE_LOCATION) continue;
    at = writePiece(writePiece(at, role, written, token), tokenRole, token, tokenEnd);
    written = tokenEnd;
  }
  return written === LINE ? 0 : writePiece(at, role, written, stop);
}
