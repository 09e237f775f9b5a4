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

/** The last sequence's kind, or 0 if it was broken off or unfinished; if undecided, its state. */
export let kind = 0;
/** The address of its final byte or terminator; if undecided, where the scan has got to. */
export let bodyEnd = 0;

/** The state that the bytes at `start` open, or 0. Every introducer but a lone ESC has two bytes. */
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
    // Any other byte of a longer character is as good as any letter beyond ASCII.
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
