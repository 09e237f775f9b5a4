/** Starting and ending a line of output. A whole line stays in the output until it has been marked. */

import { OUTPUT_LIMIT } from "../../kernel/kernel_memory.ts";
import { ask, countHandOvers, handOver, type int, store8 } from "../../kernel/machine.ts";
import { Char } from "../memory/characters.ts";
import { type Address, MAX_RESTYLED_BYTES, Question, Role } from "../memory/codes.ts";
import { writeLiteral } from "../memory/literal_access.ts";
import { List, look } from "../memory/schema.ts";
import { markLiteral } from "./kernel_marks.ts";
import { setRole } from "./role_changes.ts";

/** Where the current line starts in the output, and how many hand-overs there had been then. */
let lineStart: Address = 0;
let handOversBefore: int = 0;

/**
 * Leaves room for a line and a slot that may be restyled, so that neither is handed over in part.
 * @inline
 */
export function makeRoomToRestyle(at: Address): Address {
  return at > OUTPUT_LIMIT - 3 * MAX_RESTYLED_BYTES ? handOver(at) : at;
}

/** @inline */
export function beginLine(at: Address): Address {
  if (look.fileTag !== 0) at = writeLiteral(at, look.fileTag);
  lineStart = at = makeRoomToRestyle(at);
  handOversBefore = countHandOvers();
  return at;
}

/** Whether the line so far is still whole in the output, and short enough to be marked. */
export function mayRestyle(at: Address): boolean {
  return countHandOvers() === handOversBefore && at - lineStart <= MAX_RESTYLED_BYTES;
}

export function endLine(at: Address): Address {
  at = setRole(at, Role.Plain);
  if (look.isMarkedByHost && mayRestyle(at)) at = ask(Question.Mark, 0, lineStart, at);
  for (let marks = look.marks; marks !== 0 && mayRestyle(at); marks = List.rest(marks)) {
    at = markLiteral(lineStart, at, List.first(marks));
  }
  store8(at, Char.Lf);
  return at + 1;
}
