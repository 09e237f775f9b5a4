/** Spells the change from one pen to another. `wasm/sgr.ts` is its twin. */

import * as bit from "../style/attributes.ts";
import {
  DEFAULT_PEN,
  INDEXED,
  PEN_ATTRIBUTES,
  PEN_BACKGROUND,
  PEN_FOREGROUND,
  PEN_UNDERLINE_COLOR,
  TRUE_COLOR,
} from "./batch_format.ts";

/** Room for the longest SGR sequence and the alternative that is tried after it. */
export const SGR_SCRATCH_BYTES = 256;

const INTENSITIES = bit.BOLD | bit.DIM;
const BLINKS = bit.BLINK | bit.RAPID_BLINK;
/**
 * The SGR code that switches each attribute on, and in `OFF_CODES` off, by the number of its bit.
 */
export const ON_CODES = [1, 2, 3, 5, 6, 7, 8, 9, 53];
export const OFF_CODES = [22, 22, 23, 25, 25, 27, 28, 29, 55];

/** Writes a number up to 255 and a semicolon. It has no branch to mispredict on a picture's colours. */
function writeParameter(out: Uint8Array, at: number, value: number): number {
  const hundreds = value * 41 >> 12;
  const tens = value * 205 >> 11;
  out[at] = 0x30 + hundreds;
  at += 0 - hundreds >>> 31;
  out[at] = 0x30 + tens - hundreds * 10;
  at += 0 - tens >>> 31;
  out[at] = 0x30 + value - tens * 10;
  out[at + 1] = 0x3b;
  return at + 2;
}

/** Writes the parameters of a colour. `base` is 30, 40 or 50 for text, background or underline. */
export function writeColor(out: Uint8Array, at: number, base: number, color: number): number {
  if (color === 0) return writeParameter(out, at, base + 9);
  if (color < INDEXED + 16 && base !== 50) {
    return writeParameter(out, at, base + (color & 7) + (color & 8 ? 60 : 0));
  }
  at = writeParameter(out, at, base + 8);
  if (color < TRUE_COLOR) return writeParameter(out, writeParameter(out, at, 5), color & 255);
  at = writeParameter(out, writeParameter(out, at, 2), color >> 16 & 255);
  return writeParameter(out, writeParameter(out, at, color >> 8 & 255), color & 255);
}

function writeAttributes(out: Uint8Array, at: number, from: number, to: number): number {
  let lost = from & ~to & ~bit.UNDERLINE;
  while (lost !== 0) {
    const lowest = lost & -lost;
    at = writeParameter(out, at, OFF_CODES[31 - Math.clz32(lowest)]!);
    // One code switches off both bold and dim, or both blinks, so one may have to be set again.
    const cleared = lowest & INTENSITIES ? INTENSITIES : lowest & BLINKS ? BLINKS : lowest;
    lost &= ~cleared;
    from &= ~cleared;
  }
  for (let gained = to & ~from & ~bit.UNDERLINE; gained !== 0; gained &= gained - 1) {
    at = writeParameter(out, at, ON_CODES[31 - Math.clz32(gained & -gained)]!);
  }
  if (((from ^ to) & bit.UNDERLINE) === 0) return at;
  return writeParameter(out, at, to & bit.UNDERLINE ? 4 : 24);
}

function writeChanges(
  out: Uint8Array,
  at: number,
  pens: Int32Array,
  from: number,
  to: number,
): number {
  at = writeAttributes(out, at, pens[from + PEN_ATTRIBUTES]!, pens[to + PEN_ATTRIBUTES]!);
  for (let layer = PEN_FOREGROUND; layer <= PEN_UNDERLINE_COLOR; layer++) {
    const color = pens[to + layer]!;
    if (color !== pens[from + layer]) at = writeColor(out, at, 30 + 10 * layer, color);
  }
  return at;
}

/** Ends an SGR sequence, with an `m` over its last semicolon, and starts the next. */
function writeBreak(out: Uint8Array, at: number): number {
  out.set([0x6d, 0x1b, 0x5b], at - 1);
  return at + 2;
}

/**
 * Changes to a pen whose underline has a new shape or colour. Some terminals drop a sequence that
 * holds either, and some take its numbers for other codes. So each gets a sequence of its own, and
 * the rest of the style is set again afterwards.
 */
function writeGuarded(
  out: Uint8Array,
  at: number,
  pens: Int32Array,
  from: number,
  to: number,
): number {
  const attributes = pens[to + PEN_ATTRIBUTES]!, shape = attributes >> bit.UNDERLINE_SHIFT;
  const color = pens[to + PEN_UNDERLINE_COLOR]!;
  if (color !== pens[from + PEN_UNDERLINE_COLOR]) {
    at = writeBreak(out, writeColor(out, at, 50, color));
  }
  at = writeParameter(out, at, shape === 0 ? 24 : 4);
  if (shape > 1) {
    at = writeParameter(out, writeBreak(out, at), 4);
    out[at - 1] = 0x3a;
    at = writeBreak(out, writeParameter(out, at, shape));
  }
  at = writeAttributes(out, at, (pens[from + PEN_ATTRIBUTES]! | bit.MISREAD) & ~bit.UNDERLINE, 0);
  at = writeAttributes(out, at, 0, attributes & ~bit.UNDERLINE);
  at = writeColor(out, at, 30, pens[to + PEN_FOREGROUND]!);
  return writeColor(out, at, 40, pens[to + PEN_BACKGROUND]!);
}

/** Whether the change switches anything off. If not, a reset cannot make it shorter. */
function losesAnything(pens: Int32Array, from: number, to: number): boolean {
  return (pens[from + PEN_ATTRIBUTES]! & ~pens[to + PEN_ATTRIBUTES]!) !== 0 ||
    (pens[to + PEN_FOREGROUND] === 0 && pens[from + PEN_FOREGROUND] !== 0) ||
    (pens[to + PEN_BACKGROUND] === 0 && pens[from + PEN_BACKGROUND] !== 0) ||
    (pens[to + PEN_UNDERLINE_COLOR] === 0 && pens[from + PEN_UNDERLINE_COLOR] !== 0);
}

/**
 * Writes the shorter of "change what differs" and "reset, then set", and returns where it ends. The
 * pens are quantized, and `pens` starts with the default one.
 */
export function writeSgr(
  out: Uint8Array,
  at: number,
  pens: Int32Array,
  from: number,
  to: number,
): number {
  const start = at + 2;
  const shape = pens[to + PEN_ATTRIBUTES]! >> bit.UNDERLINE_SHIFT;
  const color = pens[to + PEN_UNDERLINE_COLOR]!;
  const isNew = (shape > 1 && shape !== pens[from + PEN_ATTRIBUTES]! >> bit.UNDERLINE_SHIFT) ||
    (color !== 0 && color !== pens[from + PEN_UNDERLINE_COLOR]);
  let end = (isNew ? writeGuarded : writeChanges)(out, start, pens, from, to);
  if (end === start) return at;
  if (shape < 2 && color === 0 && losesAnything(pens, from, to)) {
    const length = writeChanges(out, writeParameter(out, end, 0), pens, DEFAULT_PEN, to) - end;
    if (length < end - start) {
      for (let i = 0; i < length; i++) out[start + i] = out[end + i]!;
      end = start + length;
    }
  }
  out[at] = 0x1b;
  out[at + 1] = 0x5b;
  out[end - 1] = 0x6d;
  return end;
}
