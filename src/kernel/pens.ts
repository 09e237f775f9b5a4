/** Kernel code for pens, which are laid out as in a batch and named by their addresses. */

import {
  INDEXED,
  PEN_ATTRIBUTES,
  PEN_BACKGROUND,
  PEN_FOREGROUND,
  PEN_LINK_LENGTH,
  PEN_UNDERLINE_COLOR,
  PEN_WORDS,
  TRUE_COLOR,
} from "../render/layout.ts";
import { INDEX_COLORS } from "./layout.ts";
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

/** Brings a pen's colours down to the session's level. */
export function quantizePen(pen: int): void {
  for (let layer = pen + FOREGROUND; layer <= pen + UNDERLINE_COLOR; layer += 4) {
    let color = load32(layer);
    if ((color & INDEXED) !== 0) color = load32(INDEX_COLORS + (color & 255) * 4);
    store32(layer, color < TRUE_COLOR ? color : quantize(color));
  }
}
