/** Writing the item in hand. Functions take the output address `at` and return the next one. */

import { ask, copy, handOver, type int, load32, store8 } from "../../kernel/machine.ts";
import { endOfText, LF, skipBlanks } from "./ascii.ts";
import { elementStart } from "./batches.ts";
import { forgetInputStyle, obeyLine } from "./input_style.ts";
import {
  isInBatch,
  isWholeLine,
  itemAfter,
  itemEnd,
  itemStart,
  kind,
  lineStart,
  PLAIN,
  prefixEnd,
  prefixStart,
} from "./items.ts";
import { skipValue } from "./json.ts";
import {
  ASK_ENTRY,
  RAW_EXACT,
  RAW_MODE,
  ROLE_PLAIN,
  TELLS_ENTRIES,
  TEMPLATE_END,
} from "./log_memory.ts";
import { beginLine, endLine } from "./line_edges.ts";
import { applySelectors } from "./paths.ts";
import { writePlain } from "./plain.ts";
import { writeRecord } from "./record.ts";
import { setRole } from "./roles.ts";
import { findByte } from "./search.ts";
import { writeSlots } from "./slots.ts";
import { writeText } from "./text.ts";

/** Comes before the first item of each entry that is shown. */
export function beginEntry(at: int): int {
  if (load32(TELLS_ENTRIES) === 0) return at;
  at = handOver(at);
  ask(ASK_ENTRY, 0, 0, 0);
  return at;
}

/** Writes part of a line, with or without its CR: as plain text, or as it came. */
export function writePart(at: int, start: int, end: int): int {
  const mode = load32(RAW_MODE);
  if (mode === RAW_EXACT) return copy(at, start, end - start);
  return mode === 0
    ? setRole(writePlain(at, start, end), ROLE_PLAIN)
    : writeText(at, start, end, 0);
}

/** Writes the end of a line that ends in the LF at `feed`. */
export function writeRest(at: int, start: int, feed: int): int {
  const isExact = load32(RAW_MODE) === RAW_EXACT;
  at = writePart(at, start, isExact ? feed : endOfText(start, feed));
  store8(at, LF);
  return at + 1;
}

function writeRaw(at: int): int {
  const isElement = kind !== PLAIN && isInBatch;
  let start = isWholeLine ? lineStart : isElement ? elementStart : itemStart;
  const end = isWholeLine ? itemAfter - 1 : isElement ? skipValue(start, 0) : itemEnd;
  while (start <= end) {
    const feed = findByte(start, end, LF);
    at = writeRest(beginLine(at), start, feed < end ? feed : end);
    start = feed < end ? feed + 1 : end + 1;
  }
  return at;
}

export function writeItem(at: int): int {
  if (load32(RAW_MODE) !== 0) return writeRaw(at);
  at = beginLine(at);
  if (kind === PLAIN) return endLine(writePlain(at, itemStart, itemEnd));
  if (skipBlanks(prefixStart) < prefixEnd) at = writePlain(at, prefixStart, prefixEnd);
  // A colour that the input never switched off reaches no further than the next record.
  forgetInputStyle();
  applySelectors();
  return load32(TEMPLATE_END) !== 0 ? writeSlots(at) : writeRecord(at);
}

/** Does to the input's colours what writing the item would. */
export function omitItem(): void {
  if (kind === PLAIN) obeyLine(itemStart);
  else forgetInputStyle();
}
