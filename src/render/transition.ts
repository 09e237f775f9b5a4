/** Changes from one pen to another. `wasm/transition.ts` is its twin. */

import { PEN_LINK_LENGTH, PEN_WORDS } from "./batch_format.ts";
import { writeSgr } from "./sgr.ts";

const LINK_START = [0x1b, 0x5d, 0x38, 0x3b]; // ESC ] 8 ;

function haveSameLink(bytes: Uint8Array, words: Int32Array, a: number, b: number): boolean {
  const length = words[a + PEN_LINK_LENGTH]!;
  if (length !== words[b + PEN_LINK_LENGTH]) return false;
  for (let i = PEN_WORDS * 4; i < PEN_WORDS * 4 + length; i++) {
    if (bytes[a * 4 + i] !== bytes[b * 4 + i]) return false;
  }
  return true;
}

/**
 * Writes the change of style and then of link between two quantized pens. `bytes` and `words` view
 * the same memory from its start.
 */
export function writeTransition(
  bytes: Uint8Array,
  at: number,
  words: Int32Array,
  from: number,
  to: number,
): number {
  at = writeSgr(bytes, at, words, from, to);
  if (haveSameLink(bytes, words, from, to)) return at;
  const link = (to + PEN_WORDS) * 4;
  const length = words[to + PEN_LINK_LENGTH]!;
  bytes.set(LINK_START, at);
  bytes.copyWithin(at + 4, link, link + length);
  at += 4 + length;
  if (length === 0) bytes[at++] = 0x3b;
  bytes[at] = 0x1b;
  bytes[at + 1] = 0x5c;
  return at + 2;
}
