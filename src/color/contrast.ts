/** Keeps text apart from its background at sixteen colours. It is kernel code, so all routes share it. */

import type { int } from "../runtime/int.ts";

/**
 * For two colours that have both come down to the index `shown`: the index that one of them should
 * have. That is black or white, unless they were alike to begin with.
 */
export function indexApart(shown: int, first: int, second: int): int {
  for (let shift = 0; shift < 24; shift += 8) {
    const difference = (first >> shift & 255) - (second >> shift & 255);
    // With no channel 12 apart, CIEDE2000 is under 25. The indexes with green in them are light.
    if (difference * difference >= 144) return (shown & 2) !== 0 ? 0 : 15;
  }
  return shown;
}
