/**
 * The fast path of a stream at level 0. `wasm/csi_filter.ts` is its twin, and takes its place when
 * the kernel is compiled. The two may stop at different places; the kernel goes on from either.
 */

import { copyUntil, type int, load32, load8, skipRange } from "../kernel/machine.ts";
import { C1_LEAD } from "./byte_scanner.ts";
import { ESC } from "./grammar.ts";

/**
 * The address at which `filterCsi` last stopped reading: an ESC or a `C1_LEAD`. The input must end
 * with one.
 */
export let filterEnd = 0;

/**
 * Copies text from `from` to `at` without its whole, short CSI sequences, and stops at any other
 * ESC or `C1_LEAD`. Gives the end of the output.
 */
export function filterCsi(at: int, from: int): int {
  while (true) {
    const length = copyUntil(at, from, ESC, C1_LEAD, ESC, ESC);
    at += length;
    from += length;
    if ((load32(from) & 0xffff) !== 0x5b1b) break;
    const final = skipRange(from + 2, 0x20, 0x3f);
    const byte = load8(final);
    if (byte < 0x40 || byte > 0x7e || final - from > 1024) break;
    from = final + 1;
  }
  filterEnd = from;
  return at;
}
