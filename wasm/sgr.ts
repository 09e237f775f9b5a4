// Spells the change from one pen to another. `src/render/sgr.ts` is its twin.

import {
  INDEXED,
  PEN_ATTRIBUTES,
  PEN_BACKGROUND,
  PEN_FOREGROUND,
  PEN_UNDERLINE_COLOR,
  TRUE_COLOR,
} from "../src/render/batch_format.ts";
import {
  BLINK,
  BOLD,
  DIM,
  MISREAD,
  RAPID_BLINK,
  UNDERLINE,
  UNDERLINE_SHIFT,
} from "../src/style/attributes.ts";

const INTENSITIES = BOLD | DIM;
const BLINKS = BLINK | RAPID_BLINK;
/**
 * The SGR code that switches each attribute on, and in `OFF_CODES` off, by the number of its bit.
 */
const ON_CODES: usize = memory.data<u8>([1, 2, 3, 5, 6, 7, 8, 9, 53]);
const OFF_CODES: usize = memory.data<u8>([22, 22, 23, 25, 25, 27, 28, 29, 55]);
const BLANK_PEN: usize = memory.data(16, 16);

/** For each number up to 255: its digits and a semicolon in four bytes, then their count. */
const PARAMETERS: usize = memory.data(256 * 8, 8);
for (let value = 0; value < 256; value++) {
  let bytes = 0x3b00 | 0x30 + value % 10;
  if (value >= 10) bytes = bytes << 8 | 0x30 + value / 10 % 10;
  if (value >= 100) bytes = bytes << 8 | 0x30 + value / 100;
  store<i32>(PARAMETERS + (value << 3), bytes);
  store<i32>(PARAMETERS + (value << 3), 4 - (clz<i32>(bytes) >> 3), 4);
}

function writeParameter(at: usize, value: i32): usize {
  store<i32>(at, load<i32>(PARAMETERS + (value << 3)));
  return at + load<i32>(PARAMETERS + (value << 3), 4);
}

/** Writes the parameters of a colour. `base` is 30, 40 or 50 for text, background or underline. */
export function writeColor(at: usize, base: i32, color: i32): usize {
  if (color === 0) return writeParameter(at, base + 9);
  if (color < INDEXED + 16 && base !== 50) {
    return writeParameter(at, base + (color & 7) + select<i32>(60, 0, color & 8));
  }
  const introducer = i64(0x30 + base / 10) | 0x3b003b3800; // ?8;?;
  if (color < TRUE_COLOR) {
    store<i64>(at, introducer | 0x35 << 24);
    return writeParameter(at + 5, color & 255);
  }
  store<i64>(at, introducer | 0x32 << 24);
  at = writeParameter(at + 5, color >> 16 & 255);
  return writeParameter(writeParameter(at, color >> 8 & 255), color & 255);
}

function writeAttributes(at: usize, from: i32, to: i32): usize {
  let lost = from & ~to & ~UNDERLINE;
  while (lost !== 0) {
    const lowest = lost & -lost;
    at = writeParameter(at, load<u8>(OFF_CODES + ctz<i32>(lost)));
    // One code switches off both bold and dim, or both blinks, so one may have to be set again.
    const cleared = lowest & INTENSITIES ? INTENSITIES : lowest & BLINKS ? BLINKS : lowest;
    lost &= ~cleared;
    from &= ~cleared;
  }
  for (let gained = to & ~from & ~UNDERLINE; gained !== 0; gained &= gained - 1) {
    at = writeParameter(at, load<u8>(ON_CODES + ctz<i32>(gained)));
  }
  if (((from ^ to) & UNDERLINE) === 0) return at;
  return writeParameter(at, to & UNDERLINE ? 4 : 24);
}

function writeChanges(at: usize, from: usize, to: usize): usize {
  at = writeAttributes(at, load<i32>(from, PEN_ATTRIBUTES * 4), load<i32>(to, PEN_ATTRIBUTES * 4));
  for (let layer = PEN_FOREGROUND; layer <= PEN_UNDERLINE_COLOR; layer++) {
    const color = load<i32>(to + (layer << 2));
    if (color !== load<i32>(from + (layer << 2))) at = writeColor(at, 30 + 10 * layer, color);
  }
  return at;
}

/** Ends an SGR sequence, with an `m` over its last semicolon, and starts the next. */
function writeBreak(at: usize): usize {
  store<i32>(at - 1, 0x5b1b6d); // m ESC [
  return at + 2;
}

/**
 * Changes to a pen whose underline has a new shape or colour. Some terminals drop or misread a
 * sequence that holds either, so each gets its own, and the rest of the style is set again
 * afterwards.
 */
function writeGuarded(at: usize, from: usize, to: usize): usize {
  const attributes = load<i32>(to, PEN_ATTRIBUTES * 4), shape = attributes >> UNDERLINE_SHIFT;
  const color = load<i32>(to, PEN_UNDERLINE_COLOR * 4);
  if (color !== load<i32>(from, PEN_UNDERLINE_COLOR * 4)) {
    at = writeBreak(writeColor(at, 50, color));
  }
  at = writeParameter(at, shape === 0 ? 24 : 4);
  if (shape > 1) {
    at = writeParameter(writeBreak(at), 4);
    store<u8>(at - 1, 0x3a);
    at = writeBreak(writeParameter(at, shape));
  }
  at = writeAttributes(at, (load<i32>(from, PEN_ATTRIBUTES * 4) | MISREAD) & ~UNDERLINE, 0);
  at = writeAttributes(at, 0, attributes & ~UNDERLINE);
  at = writeColor(at, 30, load<i32>(to, PEN_FOREGROUND * 4));
  return writeColor(at, 40, load<i32>(to, PEN_BACKGROUND * 4));
}

/** Whether the change switches anything off. If not, a reset cannot make it shorter. */
function losesAnything(from: v128, to: v128): bool {
  const kept = v128.bitselect(to, i32x4.ne(to, i32x4.splat(0)), i32x4(0, 0, 0, -1));
  return v128.any_true(v128.andnot(from, kept));
}

/**
 * Writes the shorter of "change what differs" and "reset, then set", and returns where it ends.
 * `from` and `to` are the addresses of quantized pens.
 */
export function writeSgr(at: usize, from: usize, to: usize): usize {
  const before = v128.load(from);
  const after = v128.load(to);
  if (!v128.any_true(v128.xor(before, after))) return at;
  store<i32>(at, 0x6d305b1b); // ESC [ 0 m
  if (!v128.any_true(after)) return at + 4;
  const start = at + 2;
  const shape = load<i32>(to, PEN_ATTRIBUTES * 4) >> UNDERLINE_SHIFT;
  const color = load<i32>(to, PEN_UNDERLINE_COLOR * 4);
  const isNew = (shape > 1 && shape !== load<i32>(from, PEN_ATTRIBUTES * 4) >> UNDERLINE_SHIFT) ||
    (color !== 0 && color !== load<i32>(from, PEN_UNDERLINE_COLOR * 4));
  let end = isNew ? writeGuarded(start, from, to) : writeChanges(start, from, to);
  if (shape < 2 && color === 0 && losesAnything(before, after)) {
    const length = writeChanges(writeParameter(end, 0), BLANK_PEN, to) - end;
    if (length < end - start) {
      for (let i: usize = 0; i < length; i++) store<u8>(start + i, load<u8>(end + i));
      end = start + length;
    }
  }
  store<u8>(end - 1, 0x6d);
  return end;
}
