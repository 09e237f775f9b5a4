/** Starting and ending a line of output. Functions take the address `at` and return the next one. */

import { OUTPUT_LIMIT } from "../../kernel/kernel_memory.ts";
import { ask, copy, handOver, handOvers, type int, load32, store8 } from "../../kernel/machine.ts";
import { LF } from "./ascii.ts";
import {
  ASK_MARK,
  HOST_MARKS,
  LINE_LABEL,
  MARKS,
  MAX_RESTYLED_BYTES,
  ROLE_PLAIN,
  STRING_BYTES,
  STRING_LENGTH,
} from "./log_memory.ts";
import { markText } from "./marks.ts";
import { setRole } from "./roles.ts";

let lineStart = 0;
let handOversBefore = 0;

/** Writes a string of the host's. */
export function writeStored(at: int, string: int): int {
  return copy(at, string + STRING_BYTES, load32(string + STRING_LENGTH));
}

/**
 * Leaves room for a line and a slot that may be restyled, so that neither is handed over in part.
 * @inline
 */
export function makeRoomToRestyle(at: int): int {
  return at > OUTPUT_LIMIT - 3 * MAX_RESTYLED_BYTES ? handOver(at) : at;
}

/** @inline */
export function beginLine(at: int): int {
  if (load32(LINE_LABEL) !== 0) at = writeStored(at, load32(LINE_LABEL));
  lineStart = at = makeRoomToRestyle(at);
  handOversBefore = handOvers;
  return at;
}

export function mayRestyle(at: int): boolean {
  return handOvers === handOversBefore && at - lineStart <= MAX_RESTYLED_BYTES;
}

function mark(at: int, marks: int): int {
  if (marks === HOST_MARKS) return mayRestyle(at) ? ask(ASK_MARK, 0, lineStart, at) : at;
  for (; load32(marks) !== 0 && mayRestyle(at); marks += 4) {
    at = markText(lineStart, at, load32(marks));
  }
  return at;
}

export function endLine(at: int): int {
  at = setRole(at, ROLE_PLAIN);
  if (load32(MARKS) !== 0) at = mark(at, load32(MARKS));
  store8(at, LF);
  return at + 1;
}
