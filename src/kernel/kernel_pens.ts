/** Kernel code for pens, which are laid out as in a batch and named by their addresses. */

import { indexApart } from "../color/contrast.ts";
import {
  INDEXED,
  PEN_ATTRIBUTES,
  PEN_BACKGROUND,
  PEN_FOREGROUND,
  PEN_LINK_LENGTH,
  PEN_UNDERLINE_COLOR,
  PEN_WORDS,
  TRUE_COLOR,
} from "../render/batch_format.ts";
import { UNDERLINE, UNDERLINE_SHIFT } from "../style/attributes.ts";
import { INDEX_COLORS, LEVEL } from "./kernel_memory.ts";
import { copy, type int, load32, quantize, store32 } from "./machine.ts";

// Offsets in bytes.
export const FOREGROUND = PEN_FOREGROUND * 4;
export const BACKGROUND = PEN_BACKGROUND * 4;
export const UNDERLINE_COLOR = PEN_UNDERLINE_COLOR * 4;
export const ATTRIBUTES = PEN_ATTRIBUTES * 4;
export const LINK_LENGTH = PEN_LINK_LENGTH * 4;
export const LINK = PEN_WORDS * 4;

/** Copies a pen's colours and attributes, but not its link. */
export function copyStyle(to: int, from: int): void {
  copy(to, from, 16);
}

export function copyPen(to: int, from: int): void {
  copyStyle(to, from);
  const length = load32(from + LINK_LENGTH);
  store32(to + LINK_LENGTH, length);
  if (length > 0) copy(to + LINK, from + LINK, length);
}

/** A colour as this level's index, or as a true colour that is still to be quantized. */
function colorAt(address: int): int {
  const color = load32(address);
  return (color & INDEXED) !== 0 ? load32(INDEX_COLORS + (color & 255) * 4) : color;
}

/** Brings a pen down to the session's level, by the rules of `Target.store`. */
export function quantizePen(pen: int): void {
  const front = colorAt(pen + FOREGROUND), back = colorAt(pen + BACKGROUND);
  for (let layer = pen + FOREGROUND; layer <= pen + UNDERLINE_COLOR; layer += 4) {
    const color = colorAt(layer);
    store32(layer, color < TRUE_COLOR ? color : quantize(color));
  }
  if (load32(LEVEL) !== 1) return;
  const attributes = load32(pen + ATTRIBUTES), shown = load32(pen + FOREGROUND);
  if ((attributes & UNDERLINE) !== 0) {
    store32(pen + ATTRIBUTES, attributes & ~UNDERLINE | 1 << UNDERLINE_SHIFT);
  }
  store32(pen + UNDERLINE_COLOR, 0);
  if (shown === 0 || shown !== load32(pen + BACKGROUND)) return;
  const moved = front < TRUE_COLOR ? BACKGROUND : FOREGROUND;
  store32(pen + moved, INDEXED | indexApart(shown & 15, front, back));
}
