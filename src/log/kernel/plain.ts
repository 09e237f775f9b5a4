/** Highlighting plain text. Functions take the output address `at` and return the next one. */

import { LEVEL, SCRATCH } from "../../kernel/layout.ts";
import {
  copy,
  findEither,
  findSpecial,
  type int,
  load32,
  load8,
  makeRoom,
  skipRange,
  store32,
  store8,
} from "../../kernel/machine.ts";
import { ATTRIBUTES, BACKGROUND, copyStyle, FOREGROUND, quantizePen } from "../../kernel/pens.ts";
import { HIDDEN } from "../../style/attributes.ts";
import { ESC } from "../../text/grammar.ts";
import { applySgr } from "../../text/sgr_reader.ts";
import { COLON, LF, OPEN_BRACKET, SPACE } from "./ascii.ts";
import { ASKED_STYLE, INPUT_PEN, ROLE_PLAIN } from "./layout.ts";
import { setRole, useInputStyle } from "./roles.ts";
import { findToken, lineLevel, startLine, tokenEnd, tokenRole } from "./scanner.ts";
import { writeText } from "./text.ts";

/** Longer parameters are not those of any real SGR. */
const MAX_SGR_BYTES = 256;
/** How far into a line its level is looked for. */
const HEADER_BYTES = 256;

/** The `m` of the SGR sequence at `start`, or 0 if there is none. */
export function endOfSgr(start: int): int {
  if (load8(start) !== ESC || load8(start + 1) !== OPEN_BRACKET) return 0;
  const final = skipRange(start + 2, 0x30, COLON + 1);
  return load8(final) === 0x6d && final - start <= MAX_SGR_BYTES ? final : 0;
}

/** The next SGR sequence, or the line's end. */
function findSgr(at: int): int {
  at = findEither(at, ESC, LF);
  while (load8(at) === ESC && endOfSgr(at) === 0) at = findEither(at + 1, ESC, LF);
  return at;
}

/** @inline */
function writePiece(at: int, role: int, start: int, end: int, isPrintable: boolean): int {
  if (start === end) return at;
  at = setRole(makeRoom(at), role);
  return isPrintable ? copy(at, start, end - start) : writeText(at, start, end, 0);
}

/** Writes text without SGR, which a newline follows. */
function writeHighlighted(at: int, start: int, end: int): int {
  const isPrintable = findSpecial(start, SPACE, LF, LF, LF) === end;
  if (load32(LEVEL) === 0) return writePiece(at, ROLE_PLAIN, start, end, isPrintable);
  for (let token = findToken(start); token < end; token = findToken(start)) {
    at = writePiece(at, ROLE_PLAIN, start, token, isPrintable);
    at = writePiece(at, tokenRole, token, tokenEnd, isPrintable);
    start = tokenEnd;
  }
  return writePiece(at, ROLE_PLAIN, start, end, isPrintable);
}

function hasInputStyle(): boolean {
  return (load32(INPUT_PEN + FOREGROUND) | load32(INPUT_PEN + BACKGROUND) |
    load32(INPUT_PEN + ATTRIBUTES)) !== 0;
}

function obeySgr(start: int, final: int): void {
  if (load32(LEVEL) === 0) return;
  applySgr(ASKED_STYLE, start + 2, final);
  copyStyle(INPUT_PEN, ASKED_STYLE);
  quantizePen(INPUT_PEN);
  // A log must not be able to hide part of itself.
  store32(INPUT_PEN + ATTRIBUTES, load32(INPUT_PEN + ATTRIBUTES) & ~HIDDEN);
}

/** Writes part of a line, unless `isShown` is false. Its own colours are kept, and the rest highlighted. */
export function writePlain(at: int, start: int, end: int, isShown: boolean): int {
  // No token reaches past a newline, so one stands in for the byte after each stretch.
  const after = load8(end);
  store8(end, LF);
  startLine();
  while (start < end) {
    const stop = findSgr(start);
    const final = endOfSgr(stop);
    store8(stop, LF);
    if (isShown && start < stop) {
      at = hasInputStyle()
        ? writeText(useInputStyle(makeRoom(at)), start, stop, 0)
        : writeHighlighted(at, start, stop);
    }
    if (final === 0) break;
    obeySgr(stop, final);
    // Its `m` is not the end of a word.
    store8(final, SPACE);
    start = final + 1;
  }
  store8(end, after);
  return at;
}

/** The level that the header of some text names, or 0. */
export function levelOfText(start: int, limit: int): int {
  // The header is copied without its colours, which often surround the level.
  let end = SCRATCH + 1;
  store8(SCRATCH, LF);
  for (; start < limit && end < SCRATCH + HEADER_BYTES; start++) {
    if (endOfSgr(start) !== 0) start = endOfSgr(start);
    else store8(end++, load8(start));
  }
  store8(end, LF);
  startLine();
  for (let at = SCRATCH + 1; lineLevel === 0 && findToken(at) < end;) at = tokenEnd;
  return lineLevel;
}
