/** Kernel code that finds the end of an escape sequence in UTF-8. */

import { type int, load8 } from "../kernel/machine.ts";
import {
  advance,
  CSI,
  endOfBody,
  ENDS_WITH,
  ESC,
  ESCAPE,
  keepsBody,
  kindOf,
  MAX_SEQUENCE_LENGTH,
  opens,
  UNFINISHED,
} from "./grammar.ts";

/** The first byte of every C1 control. */
export const C1_LEAD = 0xc2;
/** What a scan gives when only more input can tell. */
export const UNDECIDED = -1;

/**
 * The kind of the last sequence scanned, or 0 if it was broken off or unfinished. After
 * `UNDECIDED`, the state that the scan had reached.
 */
export let kind = 0;
/**
 * The address of the last sequence's final byte or terminator. After `UNDECIDED`, the address that
 * the scan had reached.
 */
export let bodyEnd = 0;

/**
 * The grammar's state after the introducer at `start`, or 0 if there is none. An introducer is a
 * lone ESC, or the two bytes of a C1 control.
 */
export function opensAt(start: int, end: int): int {
  if (load8(start) === ESC) return ESCAPE;
  if (load8(start) !== C1_LEAD || start + 1 >= end) return 0;
  return load8(start + 1) === ESC ? 0 : opens(load8(start + 1));
}

/** Scans the sequence that opens at `start`, and gives its end. */
export function scan(start: int, end: int, isLast: boolean): int {
  const state = opensAt(start, end);
  return resumeScan(start, state === ESCAPE ? start + 1 : start + 2, state, end, isLast);
}

/** Goes on with a scan that was undecided at `at` in `state`. */
export function resumeScan(start: int, at: int, state: int, end: int, isLast: boolean): int {
  let ending = UNFINISHED;
  let size = 1;
  for (; at < start + MAX_SEQUENCE_LENGTH; at += size) {
    // A lead byte at the very end may yet be that of a C1 control.
    if (!isLast && (at >= end || (at + 1 === end && load8(at) === C1_LEAD))) {
      kind = state;
      bodyEnd = at;
      return UNDECIDED;
    }
    if (at >= end) break;
    size = load8(at) === C1_LEAD && at + 1 < end && load8(at + 1) >> 5 === 4 ? 2 : 1;
    // To the grammar, any other byte beyond ASCII is just a letter, for which 0xff stands.
    const next = advance(state, size === 2 ? load8(at + 1) : load8(at) < 0x80 ? load8(at) : 0xff);
    if (next < 0) {
      ending = next;
      break;
    }
    state = next;
  }
  kind = kindOf(state, ending);
  bodyEnd = endOfBody(state, at);
  return keepsBody(state, ending) ? start + 2 : ending === ENDS_WITH ? at + size : bodyEnd;
}

/** Whether the last sequence is a CSI that ends in `m`. */
export function isSgr(): boolean {
  return kind === CSI && load8(bodyEnd) === 0x6d;
}
