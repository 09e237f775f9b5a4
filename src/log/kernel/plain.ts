/** Highlighting plain text. Functions take the output address `at` and return the next one. */

import { LEVEL } from "../../kernel/kernel_memory.ts";
import {
  copy,
  findSpecial,
  type int,
  load32,
  load8,
  makeRoom,
  store8,
} from "../../kernel/machine.ts";
import { LF, SPACE } from "./ascii.ts";
import { endOfSequence, findSequence, hasInputStyle, obeySequence } from "./input_style.ts";
import { ROLE_PLAIN } from "./log_memory.ts";
import { setRole, useInputStyle } from "./roles.ts";
import { findToken, startLine, tokenEnd, tokenRole } from "./scanner.ts";
import { writeText } from "./text.ts";

/** @inline */
function writePiece(at: int, role: int, start: int, end: int, isPrintable: boolean): int {
  if (start === end) return at;
  at = setRole(makeRoom(at), role);
  return isPrintable ? copy(at, start, end - start) : writeText(at, start, end, 0);
}

/** Writes text without SGR, which a newline follows. */
function writeHighlighted(at: int, start: int, end: int, isPrintable: boolean): int {
  if (load32(LEVEL) === 0) return writePiece(at, ROLE_PLAIN, start, end, isPrintable);
  for (let token = findToken(start); token < end; token = findToken(start)) {
    at = writePiece(at, ROLE_PLAIN, start, token, isPrintable);
    at = writePiece(at, tokenRole, token, tokenEnd, isPrintable);
    start = tokenEnd;
  }
  return writePiece(at, ROLE_PLAIN, start, end, isPrintable);
}

function writeStretches(at: int, start: int, end: int): int {
  while (start < end) {
    // No token reaches past a newline, so one stands in for the byte on each side of a stretch.
    const before = load8(start - 1), last = load8(end);
    store8(end, LF);
    const stop = findSequence(start), final = endOfSequence(stop), after = load8(stop);
    store8(start - 1, LF);
    store8(stop, LF);
    if (start < stop) {
      at = hasInputStyle()
        ? writeText(useInputStyle(makeRoom(at)), start, stop, 0)
        : writeHighlighted(at, start, stop, findSpecial(start, SPACE, LF, LF, LF) === stop);
    }
    store8(start - 1, before);
    store8(stop, after);
    store8(end, last);
    if (final === 0) break;
    obeySequence(stop, final);
    start = final + 1;
  }
  return at;
}

/** Writes part of a line. Its own colours are kept, and the rest highlighted. */
export function writePlain(at: int, start: int, end: int): int {
  startLine();
  const last = load8(end);
  const isSimple = load8(start - 1) === LF && !hasInputStyle() &&
    findSpecial(start, SPACE, LF, LF, LF) === end;
  if (!isSimple) return writeStretches(at, start, end);
  if (last !== LF) store8(end, LF);
  at = writeHighlighted(at, start, end, true);
  if (last !== LF) store8(end, last);
  return at;
}
