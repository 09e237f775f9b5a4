/**
 * Runs a batch in TypeScript. `wasm/interpreter.ts` is its twin.
 * Functions take the output position `at` and return the next one.
 */

import type { Backend, Batch, Drain } from "./backend.ts";
import { BatchLoader } from "./batch_loader.ts";
import { writeInteger, writeThousandths } from "./decimal.ts";
import * as layout from "./batch_format.ts";
import { writeColor } from "./sgr.ts";
import type { Target } from "./target.ts";
import { writeTransition } from "./transition.ts";

// Engines fold a module's own constants into its code, but load imported ones each time.
const { CELLS_COLORS, CELLS_PLANES, DEFAULT_PEN, MAX_CACHED_BYTES, NO_KEY, TRUE_COLOR } = layout;
const { OP_BITS, OP_CELLS, OP_INTEGER, OP_MASK, OP_SKIP, OP_TEXT } = layout;
const { OP_THOUSANDTHS, OP_VERBATIM, PEN_BACKGROUND, PEN_BEFORE, PEN_CACHED_BYTES } = layout;
const { PEN_CACHED_FROM, PEN_CACHED_LENGTH, PEN_FOREGROUND, PEN_LINK_LENGTH } = layout;
const { PEN_KEY, PEN_TEXT_LENGTH, PEN_UNDERLINE_COLOR, PEN_WORDS } = layout;

// One memory holds the words, the input and the output, as it does in WebAssembly.
const INPUT = layout.MEMORY_WORDS * 4;
const OUTPUT = INPUT + layout.INPUT_BYTES;
const OUTPUT_LIMIT = OUTPUT + layout.OUTPUT_LIMIT;
const bytes = new Uint8Array(OUTPUT + layout.OUTPUT_BYTES);
const view = new DataView(bytes.buffer);
const words = new Int32Array(bytes.buffer, 0, layout.MEMORY_WORDS);
// Deno loads its text codecs on first use, which an import must not pay for.
let loader: BatchLoader | undefined;

// The state of the batch that is being rendered.
let target: Target;
let drain: Drain | undefined;
/** Where the next byte of input is. */
let read = INPUT;
let written = OUTPUT;
/** The pen that the output has been put in. */
let current = DEFAULT_PEN;

/** The TypeScript backend. */
export const tsBackend: Backend = {
  name: "ts",
  render(batch: Batch, overflow: Drain): Uint8Array {
    loader ??= new BatchLoader(words, bytes.subarray(INPUT, OUTPUT));
    view.setFloat64(INPUT + loader.load(batch), 0);
    target = batch.target;
    drain = overflow;
    run(batch.wordCount);
    drain = undefined;
    return bytes.subarray(OUTPUT, written);
  },
};

function run(end: number): void {
  read = INPUT;
  written = OUTPUT;
  current = DEFAULT_PEN;
  words[DEFAULT_PEN + PEN_CACHED_FROM] = NO_KEY;

  let printableEnd = 0;
  for (let op = PEN_WORDS; op < end; op = step(op)) {
    if (printableEnd <= read) printableEnd = findUnprintable(read, OUTPUT);
    op = sprint(op, end, printableEnd);
    if (op === end) break;
  }
}

/**
 * Where the printable ASCII from `source` on ends, at most `limit`. Zeros follow the input, and
 * stop the search.
 */
function findUnprintable(source: number, limit: number): number {
  for (; source < limit; source += 4) {
    const four = view.getInt32(source, true);
    // A carry can flag a byte wrongly, but only after a byte that is rightly flagged.
    const flags = (four - 0x20202020 | four + 0x01010101 | four) & 0x80808080;
    if (flags !== 0) return Math.min(limit, source + (31 - Math.clz32(flags & -flags) >> 3));
  }
  return limit;
}

/**
 * The fast loop. It runs operations whose pen has the right bytes cached and whose value is
 * printable ASCII, an integer or nothing, and gives the first operation of another kind.
 */
function sprint(op: number, end: number, printableEnd: number): number {
  let source = read | 0;
  let at = written | 0;
  let last = current | 0;
  for (; op < end && at <= OUTPUT_LIMIT; op += 2) {
    const opcode = words[op]! & OP_MASK;
    const pen = words[op]! >> OP_BITS;
    const argument = words[op + 1]!;
    if (opcode > OP_INTEGER || words[pen + PEN_CACHED_FROM] !== words[last + PEN_KEY]) break;
    if (opcode <= OP_VERBATIM && (argument === 0 || source + argument > printableEnd)) break;
    at = copyRemembered(at, pen);
    if (opcode <= OP_VERBATIM) {
      at = copyPrintable(at, source, argument);
      source += argument;
    } else if (opcode === OP_INTEGER) {
      at = writeInteger(view, at, argument);
    }
    last = pen;
  }
  read = source;
  written = at;
  current = last;
  return op;
}

/** Runs any one operation, and gives the next. */
function step(op: number): number {
  const opcode = words[op]! & OP_MASK;
  const pen = words[op]! >> OP_BITS;
  const argument = words[op + 1]!;
  let at = makeRoom(written);
  if (opcode <= OP_VERBATIM) {
    const hasContent = argument > 0 && lineEndingLength(argument) === 0;
    at = hasContent ? enter(at, pen) : enterBefore(at, pen);
    at = writeText(at, pen, argument, opcode === OP_TEXT);
  } else if (opcode <= OP_THOUSANDTHS) {
    at = enter(at, pen);
    if (opcode === OP_INTEGER) at = writeInteger(view, at, argument);
    else if (opcode === OP_THOUSANDTHS) at = writeThousandths(view, at, argument);
  } else if (opcode === OP_SKIP) {
    op += argument;
  } else if (opcode === OP_CELLS) {
    at = writeCells(at, pen, argument);
    op += CELLS_COLORS + words[pen + CELLS_PLANES]! * argument;
  } else {
    quantizePen(pen);
    current = pen;
  }
  written = at;
  return op + 2;
}

function copyRemembered(at: number, pen: number): number {
  return copyStored(at, (pen + PEN_CACHED_BYTES) * 4, words[pen + PEN_CACHED_LENGTH]!);
}

/**
 * Copies input eight bytes a step, as doubles. An engine may alter the bits of a NaN, but that would
 * take a byte from 0xf0 up followed by 0x7f or 0xff, which UTF-8 never has.
 */
function copyPrintable(at: number, source: number, length: number): number {
  for (let i = 0; i < length; i += 8) {
    view.setFloat64(at + i, view.getFloat64(source + i, true), true);
  }
  return at + length;
}

/** Drains the output if it has passed its limit, and gives the position to go on writing at. */
function makeRoom(at: number): number {
  if (at <= OUTPUT_LIMIT) return at;
  drain!(bytes.subarray(OUTPUT, at));
  return OUTPUT;
}

/** Writes a pen's change of style and its fixed text, from the pen's cache where that applies. */
function enter(at: number, pen: number): number {
  const from = words[current + PEN_KEY]!;
  if (words[pen + PEN_CACHED_FROM] !== from) return enterAndRemember(at, pen, from);
  current = pen;
  return copyRemembered(at, pen);
}

function enterAndRemember(start: number, pen: number, from: number): number {
  let at = moveTo(enterBefore(start, pen), pen);
  const text = (pen + PEN_WORDS) * 4 + words[pen + PEN_LINK_LENGTH]!;
  at = copyStored(at, text, words[pen + PEN_TEXT_LENGTH]!);
  if (at - start <= MAX_CACHED_BYTES) {
    words[pen + PEN_CACHED_FROM] = from;
    words[pen + PEN_CACHED_LENGTH] = at - start;
    copyStored((pen + PEN_CACHED_BYTES) * 4, start, at - start);
  }
  return at;
}

/** Enters the pen that `pen` names in `PEN_BEFORE`, if any. */
function enterBefore(at: number, pen: number): number {
  const distance = words[pen + PEN_BEFORE]!;
  return distance === 0 ? at : enter(at, pen - distance);
}

/** Copies bytes within the memory, eight a step, so it may write up to seven too many. */
function copyStored(at: number, start: number, length: number): number {
  for (let i = 0; i < length; i += 8) {
    view.setInt32(at + i, view.getInt32(start + i, true), true);
    view.setInt32(at + i + 4, view.getInt32(start + i + 4, true), true);
  }
  return at + length;
}

function quantizePen(pen: number): void {
  for (let word = pen + PEN_FOREGROUND; word <= pen + PEN_UNDERLINE_COLOR; word++) {
    words[word] = target.quantize(words[word]!);
  }
}

/** Changes to a pen's style and link. */
function moveTo(at: number, pen: number): number {
  const from = current;
  current = pen;
  quantizePen(pen);
  return writeTransition(bytes, at, words, from, pen);
}

/**
 * Writes the next `units` UTF-16 units of input in `pen`, with line endings in the default pen.
 * With `escapes`, controls are spelled out.
 */
function writeText(at: number, pen: number, units: number, escapes: boolean): number {
  while (units > 0) {
    at = makeRoom(at);
    const ending = lineEndingLength(units);
    if (ending !== 0) {
      at = copyInput(moveTo(at, DEFAULT_PEN), ending);
      units -= ending;
      continue;
    }
    if (current !== pen) at = moveTo(at, pen);
    const start = read;
    units -= skipPrintable(units);
    at = copyPrintable(at, start, read - start);
    if (read > start) continue;
    const lead = bytes[read]!;
    if (lead >= 0x20 && lead < 0x7f) {
      const length = findUnprintable(read, read + units) - read;
      at = copyPrintable(at, read, length);
      read += length;
      units -= length;
    } else {
      if (lead >= 0xf0 && units === 1) return splitPair(at);
      at = writeCharacter(at, escapes);
      units -= lead >= 0xf0 ? 2 : 1;
    }
  }
  return at;
}

/**
 * Moves `read` past whole characters that are not controls, four bytes a step, and gives how many
 * UTF-16 units they are, at most `units`.
 */
function skipPrintable(units: number): number {
  let source = read;
  let left = units;
  // Four bytes may start five units.
  for (; left >= 5; source += 4) {
    const four = view.getInt32(source, true);
    const del = four ^ 0x7f7f7f7f, c1 = four ^ 0xc2c2c2c2;
    const suspects = four - 0x20202020 & ~four | del - 0x01010101 & ~del | c1 - 0x01010101 & ~c1;
    if ((suspects & 0x80808080) !== 0) break;
    const leads = (~four >>> 7 | four >>> 6) & 0x01010101;
    const pairs = (four & four << 1 & four << 2 & four << 3) >>> 7 & 0x01010101;
    left -= Math.imul(leads + pairs, 0x01010101) >>> 24;
  }
  while (bytes[source]! >> 6 === 2) source++;
  read = source;
  return units - left;
}

/** The length of the LF or CRLF that comes next among `units` units, or 0. */
function lineEndingLength(units: number): number {
  if (bytes[read] === 0x0a) return 1;
  return bytes[read] === 0x0d && bytes[read + 1] === 0x0a && units > 1 ? 2 : 0;
}

/** Copies up to four bytes of input. */
function copyInput(at: number, length: number): number {
  view.setInt32(at, view.getInt32(read, true), true);
  read += length;
  return at + length;
}

/**
 * Writes U+FFFD for a lone surrogate at the end of a value, which was encoded as one character with
 * another at the start of the next value. The input is patched to give that one a U+FFFD too.
 */
function splitPair(at: number): number {
  view.setUint32(read++, 0xbdbfef00, true);
  view.setUint32(at, 0xbdbfef, true);
  return at + 3;
}

function hexDigit(value: number): number {
  return value + (value < 10 ? 0x30 : 0x57);
}

function writeCharacter(at: number, escapes: boolean): number {
  const lead = bytes[read]!;
  const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const code = lead === 0xc2 ? bytes[read + 1]! : lead;
  const isControl = code < 0x20 ? code !== 0x09 : code >= 0x7f && code < 0xa0;
  if (!(isControl && escapes)) return copyInput(at, length);
  view.setInt32(at, 0x785c | hexDigit(code >> 4) << 16 | hexDigit(code & 15) << 24, true); // \x
  read += length;
  return at + 4;
}

function writeCells(at: number, pen: number, count: number): number {
  const colors = pen + CELLS_COLORS;
  const hasBackground = words[pen + CELLS_PLANES] === 2;
  let foreground = words[current + PEN_FOREGROUND]!;
  let background = words[current + PEN_BACKGROUND]!;
  for (let cell = 0; cell < count; cell++) {
    const ending = lineEndingLength(count - cell);
    if (ending !== 0) {
      view.setInt32(at, 0x6d305b1b, true); // ESC [ 0 m
      at = copyInput(foreground === 0 ? at : at + 4, ending);
      foreground = background = 0;
      cell += ending - 1;
      continue;
    }
    // A cell switches nothing off, so changing what differs is always the shorter way.
    const front = target.quantize(TRUE_COLOR | words[colors + cell]!);
    const back = hasBackground ? target.quantize(TRUE_COLOR | words[colors + count + cell]!) : 0;
    if (front !== foreground || back !== background) {
      view.setUint16(at, 0x5b1b, true); // ESC [
      at += 2;
      if (front !== foreground) at = writeColor(bytes, at, 30, front);
      if (back !== background) at = writeColor(bytes, at, 40, back);
      bytes[at - 1] = 0x6d;
      foreground = front;
      background = back;
    }
    at = writeCharacter(at, true);
  }
  words[pen + PEN_FOREGROUND] = foreground;
  words[pen + PEN_BACKGROUND] = background;
  current = pen;
  return at;
}
