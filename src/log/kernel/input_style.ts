/** The style that the input's own escapes ask for. */

import { BLANK_PEN, LEVEL } from "../../kernel/kernel_memory.ts";
import { findEither, type int, load32, load8, skipRange, store32 } from "../../kernel/machine.ts";
import {
  ATTRIBUTES,
  BACKGROUND,
  copyStyle,
  FOREGROUND,
  quantizePen,
} from "../../kernel/kernel_pens.ts";
import { HIDDEN } from "../../style/attributes.ts";
import { ESC } from "../../text/grammar.ts";
import { applySgr } from "../../text/sgr_reader.ts";
import { COLON, LF, OPEN_BRACKET, ZERO } from "./ascii.ts";
import { ASKED_STYLE, INPUT_PEN } from "./log_memory.ts";
import { setRole, useInputStyle } from "./roles.ts";

/** Longer parameters are not those of any real SGR. */
const MAX_SEQUENCE_BYTES = 256;
const SGR = 0x6d;
const ERASE_IN_LINE = 0x4b;

/** `endOfSequence` for what follows an ESC. */
export function endOfParameters(bracket: int): int {
  if (load8(bracket) !== OPEN_BRACKET) return 0;
  const final = skipRange(bracket + 1, ZERO, COLON + 1);
  if (load8(final) === ERASE_IN_LINE) return final <= bracket + 2 ? final : 0;
  return load8(final) === SGR && final - bracket < MAX_SEQUENCE_BYTES ? final : 0;
}

/**
 * The last byte of the sequence at `start`, if it sets a style or erases within the line, which in
 * a log has nothing to erase. Otherwise 0.
 */
export function endOfSequence(start: int): int {
  return load8(start) === ESC ? endOfParameters(start + 1) : 0;
}

/** The next such sequence, or the line's end. */
export function findSequence(at: int): int {
  at = findEither(at, ESC, LF);
  while (load8(at) === ESC && endOfSequence(at) === 0) at = findEither(at + 1, ESC, LF);
  return at;
}

export function hasInputStyle(): boolean {
  return (load32(INPUT_PEN + FOREGROUND) | load32(INPUT_PEN + BACKGROUND) |
    load32(INPUT_PEN + ATTRIBUTES)) !== 0;
}

export function obeySequence(start: int, final: int): void {
  if (load32(LEVEL) === 0 || load8(final) !== SGR) return;
  applySgr(ASKED_STYLE, start + 2, final);
  copyStyle(INPUT_PEN, ASKED_STYLE);
  quantizePen(INPUT_PEN);
  // A log must not be able to hide part of itself.
  store32(INPUT_PEN + ATTRIBUTES, load32(INPUT_PEN + ATTRIBUTES) & ~HIDDEN);
}

/** Follows the colours of a line that is not shown, since they may reach into one that is. */
export function obeyLine(at: int): void {
  if (load32(LEVEL) === 0) return;
  for (at = findSequence(at); load8(at) === ESC; at = findSequence(at + 1)) {
    obeySequence(at, endOfSequence(at));
  }
}

/** @inline */
export function forgetInputStyle(): void {
  copyStyle(ASKED_STYLE, BLANK_PEN);
  copyStyle(INPUT_PEN, BLANK_PEN);
}

export function useInputStyleOr(at: int, role: int): int {
  return hasInputStyle() ? useInputStyle(at) : setRole(at, role);
}
