/** Marks a string in a line that has been written, for the `highlight` option. */

import { BLANK_PEN } from "../../kernel/kernel_memory.ts";
import {
  ATTRIBUTES,
  copyStyle,
  FOREGROUND,
  quantizePen,
  UNDERLINE_COLOR,
} from "../../kernel/kernel_pens.ts";
import {
  changePen,
  copy,
  findEither,
  type int,
  load32,
  load8,
  makeRoom,
  store32,
  store8,
} from "../../kernel/machine.ts";
import { filterCsi, filterEnd } from "../../text/csi_filter.ts";
import { applySgr } from "../../text/sgr_reader.ts";
import { Char, findInLine } from "../memory/characters.ts";
import type { Address } from "../memory/codes.ts";
import { findLiteral } from "../memory/literal_access.ts";
import { Literal, look, marking, work } from "../memory/schema.ts";

/** How many bits of `look.markDecided` are for attributes. Those for the colours come next. */
const ATTRIBUTE_BITS = 12;

/**
 * The `m` of the sequence at `escape`. The kernel wrote the line, so each ESC in it starts a style.
 * @inline
 */
function endOfStyle(escape: Address): Address {
  return findEither(escape + 2, Char.LowerM, Char.LowerM);
}

/** Copies a line's text to `marking.unstyled`, and gives the end of the copy. */
function removeStyles(from: Address, end: Address): Address {
  let to = marking.unstyled;
  // `filterCsi` stops at an ESC that starts no sequence.
  store32(end, Char.Escape);
  for (; from < end; from++) {
    to = filterCsi(to, from);
    from = filterEnd;
    if (from >= end) break;
    if (load8(from) === Char.Escape) from = endOfStyle(from);
    else store8(to++, load8(from));
  }
  return to;
}

/** Applies the sequence at `escape` to `work.linePen`, and gives the address after it. */
function obey(escape: Address): Address {
  const final = endOfStyle(escape);
  applySgr(work.linePen, escape + 2, final);
  return final + 1;
}

/** Skips so many bytes of text and the styles among them, but no styles that follow them. */
function skipText(from: Address, count: int): Address {
  while (count > 0) {
    const run = findInLine(from, Char.Escape) - from;
    if (run >= count) break;
    count -= run;
    from = obey(from + run);
  }
  return from + count;
}

function skipStyles(from: Address): Address {
  while (load8(from) === Char.Escape) from = obey(from);
  return from;
}

/** Changes to the line's own style with the mark's laid over it. */
function useMarkedPen(at: Address): Address {
  const decided = look.markDecided, marked = work.markedPen;
  for (let layer = FOREGROUND; layer <= UNDERLINE_COLOR; layer += 4) {
    const isDecided = (decided >> ATTRIBUTE_BITS + (layer - FOREGROUND >> 2) & 1) !== 0;
    store32(marked + layer, load32((isDecided ? look.markPen : work.linePen) + layer));
  }
  const kept = load32(work.linePen + ATTRIBUTES) & ~decided;
  store32(marked + ATTRIBUTES, kept | load32(look.markPen + ATTRIBUTES));
  quantizePen(marked);
  at = changePen(at, work.writtenPen, marked);
  copyStyle(work.writtenPen, marked);
  return at;
}

/** Marks a literal wherever the line from `start` to `at` has it, across styles. Gives the new end. */
export function markLiteral(start: Address, at: Address, literal: Literal): Address {
  const textEnd = removeStyles(start, at), length = Literal.length(literal);
  let match = findLiteral(marking.unstyled, textEnd, literal);
  if (match === textEnd) return at;
  let from = marking.styled;
  const end = copy(from, start, at - start);
  store8(end, Char.Lf);
  copyStyle(work.linePen, BLANK_PEN);
  at = start;
  for (let done = marking.unstyled; match < textEnd;) {
    const place = skipText(from, match - done);
    at = copy(makeRoom(at), from, place - from);
    from = place;
    copyStyle(work.writtenPen, work.linePen);
    // Matches that touch are one mark.
    for (
      done = match;
      match === done && match < textEnd;
      match = findLiteral(done, textEnd, literal)
    ) {
      for (let i = 0; i < length; i++) {
        if (i === 0 || load8(from) === Char.Escape) {
          from = skipStyles(from);
          at = useMarkedPen(makeRoom(at));
        }
        store8(at++, load8(from++));
      }
      done += length;
    }
    from = skipStyles(from);
    at = changePen(at, work.writtenPen, work.linePen);
  }
  return copy(at, from, end - from);
}
