// Takes CSI sequences out of 64 bytes at a time, with a bit for each byte and no branch for each
// sequence. `src/text/csi_filter.ts` is its twin, and documents the exports.

import { C1_LEAD } from "../src/text/byte_scanner.ts";
import { ESC } from "../src/text/grammar.ts";
import { equals, type int, within } from "./machine.ts";

/**
 * For each of the 256 sets of eight bits, the places of the bits that are set: a swizzle that
 * gathers those bytes.
 */
const GATHERS: usize = memory.data(256 * 8, 8);
for (let bits = 0; bits < 256; bits++) {
  let at = GATHERS + (bits << 3);
  for (let rest = bits; rest !== 0; rest &= rest - 1) store<u8>(at++, ctz<i32>(rest));
}

export let filterEnd = 0;

/** @inline */
function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | i8x16.bitmask(b) << 16);
  return u64(low) | u64(i8x16.bitmask(c) | i8x16.bitmask(d) << 16) << 32;
}

/** @inline */
function bitsEqual(a: v128, b: v128, c: v128, d: v128, byte: int): u64 {
  return bitsOf(equals(a, byte), equals(b, byte), equals(c, byte), equals(d, byte));
}

/** @inline */
function bitsWithin(a: v128, b: v128, c: v128, d: v128, low: int, high: int): u64 {
  return bitsOf(
    within(a, low, high),
    within(b, low, high),
    within(c, low, high),
    within(d, low, high),
  );
}

/**
 * Copies each of the eight bytes at `from` whose bit is set in the low byte of `bits`.
 * @inline
 */
function gather(at: int, from: int, bits: u64): int {
  const set = i32(bits) & 255;
  const kept = i8x16.swizzle(v128.load64_zero(from), v128.load64_zero(GATHERS + (set << 3)));
  v128.store64_lane(at, kept, 0);
  return at + popcnt<i32>(set);
}

export function filterCsi(at: int, from: int): int {
  for (let length = 1; length > 0; from += length) {
    const a = v128.load(from), b = v128.load(from, 16);
    const c = v128.load(from, 32), d = v128.load(from, 48);
    let starts = bitsEqual(a, b, c, d, ESC);
    const leads = bitsEqual(a, b, c, d, C1_LEAD);
    if ((starts | leads) === 0) {
      v128.store(at, a);
      v128.store(at, b, 16);
      v128.store(at, c, 32);
      v128.store(at, d, 48);
      at += length = 64;
      continue;
    }
    // Adding a bit at each sequence's first parameter carries it to the byte after the last one.
    const parameters = bitsWithin(a, b, c, d, 0x20, 0x3f);
    let ends = (starts << 2) + parameters & ~parameters;
    const others = leads | starts & ~(bitsEqual(a, b, c, d, 0x5b) >> 1) |
      ends & ~bitsWithin(a, b, c, d, 0x40, 0x7e);
    let taken = others - 1 & ~others;
    // A sequence that does not end within `taken` is left for the next round.
    if ((starts & taken) > (ends & taken)) taken = (u64(1) << 63 - clz<u64>(starts & taken)) - 1;
    starts &= taken;
    ends &= taken;
    const kept = taken & ~((ends << 1) - starts);
    for (let half = 0; half < 64; half += 32) {
      at = gather(at, from + half, kept >> half);
      at = gather(at, from + half + 8, kept >> half + 8);
      at = gather(at, from + half + 16, kept >> half + 16);
      at = gather(at, from + half + 24, kept >> half + 24);
    }
    length = i32(popcnt<u64>(taken));
  }
  filterEnd = from;
  return at;
}
