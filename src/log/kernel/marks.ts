/** Marks some strings in a line that has been written. Functions take its end, and give the new one. */

import { BLANK_PEN } from "../../kernel/kernel_memory.ts";
import {
  changePen,
  copy,
  findEither,
  type int,
  load32,
  load8,
  makeRoom,
  skipRange,
  store32,
  store8,
} from "../../kernel/machine.ts";
import {
  ATTRIBUTES,
  copyStyle,
  FOREGROUND,
  quantizePen,
  UNDERLINE_COLOR,
} from "../../kernel/kernel_pens.ts";
import { filterCsi, filterEnd } from "../../text/csi_filter.ts";
import { ESC } from "../../text/grammar.ts";
import { applySgr } from "../../text/sgr_reader.ts";
import { LF, ZERO } from "./ascii.ts";
import {
  MARK_DECIDED,
  MARK_PEN,
  ROLE_PEN_BYTES,
  SPARE_PENS,
  STRING_LENGTH,
  UNMARKED,
  UNSTYLED,
} from "./log_memory.ts";
import { findText } from "./search.ts";

/** The style that the line had at the place in hand, that with the mark on it, and the one written. */
const LINE_PEN = SPARE_PENS;
const MARKED_PEN = LINE_PEN + ROLE_PEN_BYTES;
const WRITTEN_PEN = MARKED_PEN + ROLE_PEN_BYTES;
/** In what a style decides, a bit for each colour lies above those of the attributes. */
const ATTRIBUTE_BITS = 12;

/**
 * The kernel wrote the line, so an ESC in it starts an SGR.
 * @inline
 */
function endOfStyle(escape: int): int {
  return findEither(escape + 2, 0x6d, 0x6d);
}

/** Copies a line's text to `UNSTYLED`, and gives the end of the copy. */
function removeStyles(from: int, end: int): int {
  let to = UNSTYLED;
  // An ESC that starts no sequence stops the filter.
  store32(end, ESC);
  for (; from < end; from++) {
    to = filterCsi(to, from);
    from = filterEnd;
    if (from >= end) break;
    if (load8(from) === ESC) from = endOfStyle(from);
    else store8(to++, load8(from));
  }
  return to;
}

/** Whether a sequence sets the colour of text and nothing else, as most do. */
function isForegroundOnly(escape: int, final: int): boolean {
  const first = load8(escape + 2);
  if (final === escape + 4) return first === 0x33 || first === 0x39;
  const lead = load32(escape + 2);
  let at = skipRange(escape + 7, ZERO, 0x39);
  if (lead === 0x323b3833) at = skipRange(skipRange(at + 1, ZERO, 0x39) + 1, ZERO, 0x39); // 38;2
  return at === final && (lead === 0x323b3833 || lead === 0x353b3833); // 38;5
}

function obey(escape: int): void {
  if (escape !== 0) applySgr(LINE_PEN, escape + 2, endOfStyle(escape));
}

/** Passes so many bytes of text, and stops before any styles that follow them. */
function skipText(from: int, count: int): int {
  // A colour is read only if no other replaces it.
  let color = 0;
  while (count > 0) {
    const run = findEither(from, ESC, LF) - from;
    if (run >= count) break;
    count -= run;
    from += run;
    const final = endOfStyle(from);
    if (isForegroundOnly(from, final)) {
      color = from;
    } else {
      if (load8(from + 2) !== ZERO) obey(color);
      obey(from);
      color = 0;
    }
    from = final + 1;
  }
  obey(color);
  return from + count;
}

function skipStyles(from: int): int {
  for (; load8(from) === ESC; from = endOfStyle(from) + 1) obey(from);
  return from;
}

function useMarkedPen(at: int): int {
  const decided = load32(MARK_DECIDED);
  for (let layer = FOREGROUND; layer <= UNDERLINE_COLOR; layer += 4) {
    const isDecided = (decided >> ATTRIBUTE_BITS + (layer - FOREGROUND >> 2) & 1) !== 0;
    store32(MARKED_PEN + layer, load32((isDecided ? MARK_PEN : LINE_PEN) + layer));
  }
  const kept = load32(LINE_PEN + ATTRIBUTES) & ~decided;
  store32(MARKED_PEN + ATTRIBUTES, kept | load32(MARK_PEN + ATTRIBUTES));
  quantizePen(MARKED_PEN);
  at = changePen(at, WRITTEN_PEN, MARKED_PEN);
  copyStyle(WRITTEN_PEN, MARKED_PEN);
  return at;
}

/** Marks each place where a string stands in the line's text, across its styles. */
export function markText(start: int, at: int, string: int): int {
  const textEnd = removeStyles(start, at), length = load32(string + STRING_LENGTH);
  let match = findText(UNSTYLED, textEnd, string);
  if (match === textEnd) return at;
  const end = copy(UNMARKED, start, at - start);
  store8(end, LF);
  copyStyle(LINE_PEN, BLANK_PEN);
  let from = UNMARKED;
  at = start;
  for (let passed = UNSTYLED; match < textEnd;) {
    const place = skipText(from, match - passed);
    at = copy(makeRoom(at), from, place - from);
    from = place;
    copyStyle(WRITTEN_PEN, LINE_PEN);
    // Matches that touch are one mark.
    for (
      passed = match;
      match === passed && match < textEnd;
      match = findText(passed, textEnd, string)
    ) {
      for (let i = 0; i < length; i++) {
        if (i === 0 || load8(from) === ESC) {
          from = skipStyles(from);
          at = useMarkedPen(makeRoom(at));
        }
        store8(at++, load8(from++));
      }
      passed += length;
    }
    from = skipStyles(from);
    at = changePen(at, WRITTEN_PEN, LINE_PEN);
  }
  return copy(at, from, end - from);
}
