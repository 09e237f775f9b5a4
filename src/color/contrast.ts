/**
 * Keeps text apart from its background at sixteen colours. Kernels compile this file too, so every
 * route gives the same result.
 */

import type { int } from "../runtime/int.ts";

/**
 * When the colours `first` and `second` both quantize to the index `shown`, gives the index that
 * one of them should take instead: black or white, or still `shown` if the two were alike to begin
 * with.
 */
export function indexApart(shown: int, first: int, second: int): int {
  for (let shift = 0; shift < 24; shift += 8) {
    const difference = (first >> shift & 255) - (second >> shift & 255);
    // With no channel 12 apart, CIEDE2000 is under 25. The indexes with green in them are light.
    if (difference * difference >= 144) return (shown & 2) !== 0 ? 0 : 15;
  }
  return shown;
}
