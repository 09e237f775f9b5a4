// Changes from one pen to another. `src/render/transition.ts` is its twin.

import { PEN_LINK_LENGTH, PEN_WORDS } from "../src/render/batch_format.ts";
import { writeSgr } from "./sgr.ts";

function haveSameLink(a: usize, b: usize): bool {
  const length = load<i32>(a, PEN_LINK_LENGTH * 4);
  if (length !== load<i32>(b, PEN_LINK_LENGTH * 4)) return false;
  for (let i = 0; i < length; i++) {
    if (load<u8>(a + i, PEN_WORDS * 4) !== load<u8>(b + i, PEN_WORDS * 4)) return false;
  }
  return true;
}

/** Writes the change of style and then of link between two quantized pens, given by address. */
export function writeTransition(at: usize, from: usize, to: usize): usize {
  at = writeSgr(at, from, to);
  if (haveSameLink(from, to)) return at;
  const length = load<i32>(to, PEN_LINK_LENGTH * 4);
  store<i32>(at, 0x3b385d1b); // ESC ] 8 ;
  memory.copy(at + 4, to + PEN_WORDS * 4, length);
  at += 4 + length;
  if (length === 0) store<u8>(at++, 0x3b);
  store<u16>(at, 0x5c1b); // ESC \
  return at + 2;
}
