/**
 * The grammar of ECMA-48 escape sequences, as steps from state to state. It is kernel code, so the
 * scanners of strings and of bytes, on both backends, all follow this one definition.
 */

import type { int } from "../runtime/int.ts";

export const ESC = 0x1b;

/** A sequence that has not ended after this many bytes, or UTF-16 units, is unfinished. */
export const MAX_SEQUENCE_LENGTH = 1 << 16;

// The states of a scan. The state in which a sequence ends is also its kind.
/** Right after ESC. A sequence that ends here has two bytes. */
export const ESCAPE = 1;
/** After ESC and intermediate bytes, as when choosing a character set. */
const INTERMEDIATE = 2;
export const CSI = 3;
export const OSC = 4;
/** In a DCS, SOS, PM or APC string. */
export const STRING = 5;
/**
 * Added to `OSC` or `STRING` after an ESC, which either begins the terminator or starts another
 * sequence.
 */
const AFTER_ESC = 2;

// The ways in which a sequence ends. They are negative, to tell them from states.
/** The code point just read is the sequence's last. */
export const ENDS_WITH = -1;
/**
 * The code point just read breaks the sequence off and is not part of it. In a string, neither is
 * an ESC right before it.
 */
const ENDS_BEFORE = -2;
/** The line or the input ended, or the length limit was reached, before the sequence ended. */
export const UNFINISHED = -3;

/** The state that ESC and then `unit` open, or 0 if `unit` introduces nothing longer. */
function afterEscape(unit: int): int {
  if (unit === 0x5b) return CSI;
  if (unit === 0x5d) return OSC;
  return unit === 0x50 || unit === 0x58 || unit === 0x5e || unit === 0x5f ? STRING : 0;
}

/** The state that a code point opens: ESC, or the C1 form of an introducer. Otherwise 0. */
export function opens(unit: int): int {
  if (unit === ESC) return ESCAPE;
  return unit >> 4 === 9 ? afterEscape(unit - 0x40) : 0;
}

/** The state after a code point, or how the sequence ends. */
export function advance(state: int, unit: int): int {
  if (state > STRING) return unit === 0x5c ? ENDS_WITH : ENDS_BEFORE;
  if (state >= OSC) {
    if (unit === 0x9c || (unit === 0x07 && state === OSC)) return ENDS_WITH;
    if (unit === ESC) return state + AFTER_ESC;
    if (unit === 0x0a) return UNFINISHED;
    // A terminal discards the string at CAN, SUB or a C1 control.
    return unit === 0x18 || unit === 0x1a || unit >> 5 === 4 ? ENDS_BEFORE : state;
  }
  if (unit < 0x20 || unit > 0x7e) return ENDS_BEFORE;
  if (state === CSI) return unit < 0x40 ? CSI : ENDS_WITH;
  if (unit < 0x30) return INTERMEDIATE;
  return state === ESCAPE && afterEscape(unit) !== 0 ? afterEscape(unit) : ENDS_WITH;
}

/** Whether the body of a sequence is text after all, so that a lost terminator swallows nothing. */
export function keepsBody(state: int, ending: int): boolean {
  return (state === OSC || state === STRING) && ending === UNFINISHED;
}

/** The kind of a sequence, given its last state and how it ended; 0 if it is not whole. */
export function kindOf(state: int, ending: int): int {
  return ending !== ENDS_WITH ? 0 : state > STRING ? state - AFTER_ESC : state;
}

/** Where a sequence's body ends, given the state and the position at which its scan stopped. */
export function endOfBody(state: int, at: int): int {
  return state > STRING ? at - 1 : at;
}
