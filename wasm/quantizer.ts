// Finds the perceptually nearest swatch. `src/color/quantizer.ts` is its twin.

import {
  AZURE,
  BLUE,
  CELL_COUNT,
  CELL_EXACT,
  CELL_UNKNOWN,
  FACTOR_COUNT,
  GREY_CELLS,
  HUE_TOLERANCE,
  MAX_SWATCHES,
  POINT_SCALE,
  STRONG,
  WRONG_HUE,
} from "../src/color/quantizer_memory.ts";
import { INDEXED } from "../src/render/batch_format.ts";

/** The numbers that place a colour in weighted OKLab. The host stores `placementFactors()` here. */
export const FACTORS: usize = memory.data(FACTOR_COUNT * 8, 16);
/** The swatches, greys first. The host stores each here as `index << 24 | rgb`. */
export const SWATCHES: usize = memory.data(MAX_SWATCHES * 4, 16);

// The swatches' places in weighted OKLab. A swatch's a and b are two 16-bit lanes, so one dot
// product serves four swatches.
const LIGHTNESSES: usize = memory.data(MAX_SWATCHES * 4, 16);
const A_AND_B: usize = memory.data(MAX_SWATCHES * 4, 16);
/**
 * The answer for each cell of colour space. A known cell holds its swatch's terminal index plus
 * one, and not its position as in the TypeScript twin, which saves a load.
 */
const CELLS: usize = memory.data(CELL_COUNT * 2, 16);

let swatchCount = 0;
let greyCount = 0;
let keepsHue = false;
let discountsChroma = false;

function factor(position: i32): f64 {
  return load<f64>(FACTORS + (position << 3));
}

/** A triple multiplied by the matrix row that starts at the position `row` of `FACTORS`. */
function mix(row: i32, x: f64, y: f64, z: f64): f64 {
  return factor(row) * x + factor(row + 1) * y + factor(row + 2) * z;
}

function cubeRoot(value: f64): f64 {
  if (value === 0) return 0;
  let root = sqrt<f64>(sqrt<f64>(value));
  for (let step = 0; step < 3; step++) {
    const cube = root * root * root;
    root *= (cube + value + value) / (cube + cube + value);
  }
  return root;
}

/** The position of `rgb` in weighted OKLab, as three 16-bit fields. */
function place(rgb: i32): u64 {
  const r = factor(rgb >> 16), g = factor(rgb >> 8 & 255), b = factor(rgb & 255);
  const long = cubeRoot(mix(256, r, g, b));
  const medium = cubeRoot(mix(259, r, g, b));
  const short = cubeRoot(mix(262, r, g, b));
  const x = mix(265, long, medium, short);
  const y = mix(268, long, medium, short), z = mix(271, long, medium, short);
  let point: u64 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const value = i32(floor<f64>(mix(274 + axis * 3, x, y, z) * POINT_SCALE + 0.5));
    point |= u64(value & 0xffff) << u64(axis * 16);
  }
  return point;
}

function isGrey(rgb: i32): bool {
  return rgb >> 8 === (rgb & 0xffff);
}

function cellOf(rgb: i32): i32 {
  return select<i32>(
    GREY_CELLS + (rgb & 255),
    rgb >> 9 & 0x7c00 | rgb >> 6 & 0x3e0 | rgb >> 3 & 0x1f,
    isGrey(rgb),
  );
}

/** Starts to use the swatches that the host has stored, and forgets all earlier answers. */
export function useSwatches(count: i32, greys: i32, hues: bool, discounts: bool): void {
  discountsChroma = discounts;
  keepsHue = hues;
  swatchCount = count;
  greyCount = greys;
  memory.fill(CELLS, CELL_UNKNOWN as u8, CELL_COUNT * 2);
  for (let position = 0; position < count; position++) {
    const rgb = load<i32>(SWATCHES + (position << 2)) & 0xffffff;
    const point = place(rgb);
    store<i32>(LIGHTNESSES + (position << 2), i16(point));
    store<u32>(A_AND_B + (position << 2), u32(point >> 16));
    if (!isGrey(rgb)) store<u16>(CELLS + (cellOf(rgb) << 1), CELL_EXACT);
  }
}

/** How far apart a colour's channels are. */
function spreadOf(rgb: i32): i32 {
  const r = rgb >> 16, g = rgb >> 8 & 255, b = rgb & 255;
  return max(r, max(g, b)) - min(r, min(g, b));
}

/** The hue of a colour that is not grey, rounded at each step as `hueAndRange` rounds it. */
function hueOf(rgb: i32): f64 {
  const r: f64 = rgb >> 16, g: f64 = rgb >> 8 & 255, b: f64 = rgb & 255;
  const high = max(r, max(g, b)), spread: f64 = spreadOf(rgb);
  const sextant = high === r
    ? (g - b) / spread
    : high === g
    ? 2 + (b - r) / spread
    : 4 + (r - g) / spread;
  const degrees = sextant * 60 + 360;
  return degrees < 360 ? degrees : degrees - 360;
}

/** What a swatch adds to its distance from a colour whose hue has to be kept. */
function huePenalty(hue: f64, address: usize): i32 {
  const swatch = load<i32>(address) & 0xffffff;
  const turn = abs(hueOf(swatch) - (hue >= AZURE && hue < BLUE ? BLUE : hue));
  return !isGrey(swatch) && abs(180 - turn) > 180 - HUE_TOLERANCE ? 0 : WRONG_HUE;
}

/** Two factors as the lanes of a dot product. */
function pairOf(first: f64, second: f64): v128 {
  return i32x4.splat(i32(first) & 0xffff | i32(second) << 16);
}

/** The index of the nearest of the first `count` swatches; the first of them on a tie. */
function search(rgb: i32, count: i32): i32 {
  const point = place(rgb);
  const lightness = i32x4.splat(i16(point));
  const ab = i32x4.splat(i32(point >> 16));
  // The stronger a colour is, the less a difference in its chroma shows, and in its hue.
  const x: f64 = i16(point >> 16) === 0 ? 1 : i16(point >> 16), y: f64 = i16(point >> 32);
  const chroma = sqrt<f64>(x * x + y * y);
  const along = 1024 / (1 + chroma / 1024) / chroma, across = 740 / (1 + chroma / 5120) / chroma;
  const toChroma = discountsChroma ? pairOf(x * along, y * along) : pairOf(1024, 0);
  const toHue = discountsChroma ? pairOf(-(y * across), x * across) : pairOf(0, 1024);
  const isStrong = keepsHue && spreadOf(rgb) >= STRONG;
  const hue = hueOf(rgb);
  let positions = i32x4(0, 1, 2, 3);
  let best = i32x4.splat(0);
  let shortest = i32x4.splat(i32.MAX_VALUE);
  for (let offset = 0; offset < count << 2; offset += 16) {
    const l = i32x4.sub(v128.load(LIGHTNESSES + offset), lightness);
    const apart = i16x8.sub(v128.load(A_AND_B + offset), ab);
    const c = i32x4.shr_s(i32x4.dot_i16x8_s(apart, toChroma), 10);
    const h = i32x4.shr_s(i32x4.dot_i16x8_s(apart, toHue), 10);
    let distances = i32x4.add(i32x4.mul(l, l), i32x4.add(i32x4.mul(c, c), i32x4.mul(h, h)));
    if (isStrong) {
      const at = SWATCHES + offset;
      distances = i32x4.add(
        distances,
        i32x4(
          huePenalty(hue, at),
          huePenalty(hue, at + 4),
          huePenalty(hue, at + 8),
          huePenalty(hue, at + 12),
        ),
      );
    }
    // A swatch of this very colour counts as -1, and so beats any that rounds to the same point.
    const colors = v128.and(v128.load(SWATCHES + offset), i32x4.splat(0xffffff));
    distances = v128.or(distances, i32x4.eq(colors, i32x4.splat(rgb)));
    const closer = v128.and(
      i32x4.lt_s(distances, shortest),
      i32x4.lt_s(positions, i32x4.splat(count)),
    );
    shortest = v128.bitselect(distances, shortest, closer);
    best = v128.bitselect(positions, best, closer);
    positions = i32x4.add(positions, i32x4.splat(4));
  }
  const ties = i32x4.eq(shortest, i32x4.splat(smallestLane(shortest)));
  const position = smallestLane(v128.bitselect(best, i32x4.splat(i32.MAX_VALUE), ties));
  return load<u8>(SWATCHES + (position << 2), 3);
}

function smallestLane(lanes: v128): i32 {
  return min<i32>(
    min<i32>(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1)),
    min<i32>(i32x4.extract_lane(lanes, 2), i32x4.extract_lane(lanes, 3)),
  );
}

/**
 * Searches for a colour whose cell holds no answer, and stores it unless the cell is `CELL_EXACT`.
 */
function searchCell(rgb: i32, cell: i32, known: i32): i32 {
  if (known === CELL_EXACT) return search(rgb, swatchCount);
  const index = cell >= GREY_CELLS
    ? search(rgb, greyCount)
    : search(rgb & 0xf8f8f8 | 0x040404, swatchCount);
  store<u16>(CELLS + (cell << 1), index + 1);
  return index;
}

/** The indexed colour that stands in for `0xRRGGBB`. */
export function nearest(rgb: i32): i32 {
  const cell = inline.always(cellOf(rgb));
  const known: i32 = load<u16>(CELLS + (cell << 1));
  return INDEXED | (u32(known - 1) < 256 ? known - 1 : searchCell(rgb, cell, known));
}

/**
 * Quantizes colours in place while their cells hold answers, and gives the address of the first
 * that needs a search.
 */
function quantizeKnown(at: usize, end: usize): usize {
  for (; at < end; at += 4) {
    const known: i32 = load<u16>(CELLS + (inline.always(cellOf(load<i32>(at))) << 1));
    if (u32(known - 1) >= 256) break;
    store<i32>(at, INDEXED | known - 1);
  }
  return at;
}

/** Replaces each `0xRRGGBB` between two addresses by the indexed colour that stands in for it. */
export function quantizeAll(at: usize, end: usize): void {
  for (; (at = quantizeKnown(at, end)) < end; at += 4) store<i32>(at, nearest(load<i32>(at)));
}
