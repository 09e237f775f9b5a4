/**
 * What a kernel runs on in TypeScript. `wasm/machine.ts` is its twin, and takes its place when a
 * kernel is compiled.
 *
 * A kernel is a byte loop written once, in the subset of TypeScript that AssemblyScript compiles:
 * functions over `int` and `boolean`, with no objects, strings or closures.
 */

import type { int } from "../runtime/int.ts";
import type { Drain } from "../render/backend.ts";
import type { Target } from "../render/target.ts";
import { writeTransition } from "../render/transition.ts";
import { MEMORY_BYTES, OUTPUT, OUTPUT_LIMIT } from "./kernel_memory.ts";

export type { int };

/** The system supplies its pages only as they are touched. */
export const memory: Uint8Array = new Uint8Array(MEMORY_BYTES);
const bytes = memory;
const view = new DataView(memory.buffer);
const words = new Int32Array(memory.buffer);

/** What the session in hand has set. */
export const host: { target?: Target; drain?: Drain; answer?: Answer | undefined } = {};

/** Does for a kernel what only JavaScript can. The kernel and its host agree on the questions. */
export type Answer = (question: int, a: int, b: int, c: int) => int;

export function ask(question: int, a: int, b: int, c: int): int {
  return host.answer!(question, a, b, c);
}

export function load8(address: int): int {
  return bytes[address]!;
}

export function store8(address: int, value: int): void {
  bytes[address] = value;
}

/** Little-endian, and at any alignment. */
export function load32(address: int): int {
  return view.getInt32(address, true);
}

export function store32(address: int, value: int): void {
  view.setInt32(address, value, true);
}

/** Copies exactly `length` bytes; the two ranges may overlap. */
export function move(to: int, from: int, length: int): void {
  bytes.copyWithin(to, from, from + length);
}

/** Copies between separate ranges and gives the end of the copy. It may write 16 bytes too many. */
export function copy(to: int, from: int, length: int): int {
  if (length > 128) bytes.copyWithin(to, from, from + length);
  else for (let i = 0; i < length; i += 4) store32(to + i, load32(from + i));
  return to + length;
}

/** Whether two ranges hold the same bytes. It may read 16 bytes too many. */
export function isSame(a: int, b: int, length: int): boolean {
  let same = 0;
  while (same + 4 <= length && load32(a + same) === load32(b + same)) same += 4;
  while (same < length && bytes[a + same] === bytes[b + same]) same++;
  return same === length;
}

function hasByte(four: int, byte: int): int {
  const difference = four ^ Math.imul(byte, 0x01010101);
  return difference - 0x01010101 & ~difference;
}

function firstFlagged(flags: int): int {
  return 31 - Math.clz32(flags & -flags) >> 3;
}

/**
 * Copies up to the first byte that is `a`, `b`, `c` or `d`, of which there must be one, and gives the
 * length. It may write 16 bytes too many.
 */
export function copyUntil(to: int, from: int, a: int, b: int, c: int, d: int): int {
  for (let length = 0;; length += 4) {
    const four = load32(from + length);
    store32(to + length, four);
    const flags = (hasByte(four, a) | hasByte(four, b) | hasByte(four, c) | hasByte(four, d)) &
      0x80808080;
    if (flags !== 0) return length + firstFlagged(flags);
  }
}

/** The address of the first byte that is not from `low` to `high`, of which there must be one. */
export function skipRange(from: int, low: int, high: int): int {
  while (bytes[from]! >= low && bytes[from]! <= high) from++;
  return from;
}

/**
 * The address of the first byte that is below `low`, not printable ASCII, or `a`, `b` or `c`. There
 * must be one.
 */
export function findSpecial(from: int, low: int, a: int, b: int, c: int): int {
  for (;; from += 4) {
    const four = load32(from);
    const outside = four - Math.imul(low, 0x01010101) | four + 0x01010101 | four;
    const flags = (outside | hasByte(four, a) | hasByte(four, b) | hasByte(four, c)) & 0x80808080;
    if (flags !== 0) return from + firstFlagged(flags);
  }
}

/** The address of the first byte that is `a` or `b`, of which there must be one. */
export function findEither(from: int, a: int, b: int): int {
  for (;; from += 4) {
    const four = load32(from);
    const flags = (hasByte(four, a) | hasByte(four, b)) & 0x80808080;
    if (flags !== 0) return from + firstFlagged(flags);
  }
}

/**
 * The first address before `end` that has `first`, and `last` at a `distance`; or else `end` or
 * more. Each byte is read with the bits of `fold` set.
 */
export function findEnds(
  from: int,
  end: int,
  first: int,
  last: int,
  distance: int,
  fold: int,
): int {
  const folds = Math.imul(fold, 0x01010101);
  for (; from < end; from += 4) {
    const flags = hasByte(load32(from) | folds, first) &
      hasByte(load32(from + distance) | folds, last);
    if ((flags & 0x80808080) === 0) continue;
    for (let at = from; at < from + 4; at++) {
      if ((bytes[at]! | fold) === first && (bytes[at + distance]! | fold) === last) return at;
    }
  }
  return from;
}

function skipAlphanumeric(from: int, lastLetter: int, extra: int): int {
  for (;; from++) {
    const byte = bytes[from]!;
    const letter = byte | 0x20;
    const isLetter = letter >= 0x61 && letter <= lastLetter;
    if (!isLetter && (byte < 0x30 || byte > 0x39) && byte !== extra) return from;
  }
}

/** The address of the first byte that is not an ASCII letter, a digit or `_`. */
export function skipWord(from: int): int {
  return skipAlphanumeric(from, 0x7a, 0x5f);
}

/** The address of the first byte that is not a hex digit. */
export function skipHex(from: int): int {
  return skipAlphanumeric(from, 0x66, 0x30);
}

/** The seconds that local time is ahead of UTC at an instant, given in days and seconds since 1970. */
export function zoneOffset(days: int, seconds: int): int {
  return Math.round(-60 * new Date((days * 86400 + seconds) * 1000).getTimezoneOffset()) | 0;
}

/** Brings a packed true colour down to the session's level. */
export function quantize(color: int): int {
  return host.target!.quantize(color);
}

/** Writes the shortest change between two quantized pens, which lie at multiples of four. */
export function changePen(at: int, from: int, to: int): int {
  return writeTransition(bytes, at, words, from >> 2, to >> 2);
}

/** How often the output has been handed over. What was written before that can no longer be changed. */
export let handOvers = 0;

/** Hands over the output, and gives where to go on writing. */
export function handOver(at: int): int {
  if (at > OUTPUT) host.drain!(bytes.subarray(OUTPUT, at));
  handOvers = handOvers + 1 | 0;
  return OUTPUT;
}

/** The same, if there is much of it. */
export function makeRoom(at: int): int {
  return at <= OUTPUT_LIMIT ? at : handOver(at);
}
