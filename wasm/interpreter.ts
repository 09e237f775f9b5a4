// Runs a batch. `src/render/interpreter.ts` is its twin.
// Pens are named by their addresses here. Functions take the output address `at` and return the
// next one.

import {
  CELLS_COLORS,
  CELLS_PLANES,
  INPUT_BYTES,
  MAX_CACHED_BYTES,
  MEMORY_WORDS,
  NO_KEY,
  OP_BITS,
  OP_CELLS,
  OP_ENTER,
  OP_INTEGER,
  OP_MASK,
  OP_SKIP,
  OP_TEXT,
  OP_THOUSANDTHS,
  OP_VERBATIM,
  OUTPUT_BYTES,
  OUTPUT_LIMIT,
  PEN_BACKGROUND,
  PEN_BEFORE,
  PEN_CACHED_BYTES,
  PEN_CACHED_FROM,
  PEN_CACHED_LENGTH,
  PEN_FOREGROUND,
  PEN_KEY,
  PEN_LINK_LENGTH,
  PEN_TEXT_LENGTH,
  PEN_UNDERLINE_COLOR,
  PEN_WORDS,
  TRUE_COLOR,
} from "../src/render/batch_format.ts";
import { writeInteger, writeSmall, writeThousandths } from "./decimal.ts";
import { drain } from "./host.ts";
import { nearest, quantizeAll } from "./quantizer.ts";
import { writeColor } from "./sgr.ts";
import { writeTransition } from "./transition.ts";

export { FACTORS, SWATCHES, useSwatches } from "./quantizer.ts";

export const WORDS: usize = memory.data(MEMORY_WORDS * 4 + 64, 64);
export const INPUT: usize = memory.data(INPUT_BYTES, 64);
export const OUTPUT: usize = memory.data(OUTPUT_BYTES, 64);
const DEFAULT_PEN = WORDS;

// The state of the batch that is being rendered.
let quantizes = false;
/** The address of the next byte of input. */
let read: usize = 0;
let written: usize = 0;
/** The pen that the output has been put in. */
let current: usize = 0;

/** Runs the batch that the host has stored, and gives the address at which its output ends. */
export function render(wordCount: i32, needsQuantizer: bool): usize {
  quantizes = needsQuantizer;
  read = INPUT;
  written = OUTPUT;
  current = DEFAULT_PEN;
  store<i32>(DEFAULT_PEN, NO_KEY, PEN_CACHED_FROM * 4);

  const end = WORDS + (wordCount << 2);
  let printableEnd: usize = 0;
  for (let op = WORDS + PEN_WORDS * 4; op < end; op = step(op)) {
    if (printableEnd <= read) printableEnd = findUnprintable(read);
    op = sprint(op, end, printableEnd);
    if (op === end) break;
  }
  return written;
}

/** Where the printable ASCII from `source` on ends. The host puts a zero after the input. */
function findUnprintable(source: usize): usize {
  let flags = 0;
  do {
    flags = inline.always(unprintable(v128.load(source))) |
      inline.always(unprintable(v128.load(source, 16))) << 16;
    source += 32;
  } while (flags === 0);
  return source - 32 + ctz<i32>(flags);
}

/**
 * The fast loop. It runs operations whose pen has the right bytes cached and whose value is
 * printable ASCII, a small integer or nothing, and gives the first operation of another kind. It
 * makes no calls, so its state stays in registers.
 */
function sprint(op: usize, end: usize, printableEnd: usize): usize {
  let source = read;
  let at = written;
  let last = current;
  for (; op < end; op += 8) {
    const opcode = load<i32>(op) & OP_MASK;
    const pen = WORDS + (load<i32>(op) >> OP_BITS << 2);
    const argument = load<u32>(op, 4);
    if (at > OUTPUT + OUTPUT_LIMIT) break;
    if (load<i32>(pen, PEN_CACHED_FROM * 4) !== load<i32>(last, PEN_KEY * 4)) break;
    const value = inline.always(copyRemembered(at, pen));
    if (opcode <= OP_VERBATIM) {
      // For an empty value `argument - 1` wraps round, so that it leaves the loop too.
      if (argument - 1 >= u32(printableEnd - source)) break;
      at = inline.always(copyBlocks(value, source, argument));
      source += argument;
    } else if (opcode === OP_ENTER) {
      at = value;
    } else {
      if (opcode !== OP_INTEGER || argument >= 10000) break;
      at = inline.always(writeSmall(value, argument));
    }
    last = pen;
  }
  read = source;
  written = at;
  current = last;
  return op;
}

/** Runs any one operation, and gives the next. */
function step(op: usize): usize {
  const opcode = load<i32>(op) & OP_MASK;
  const pen = WORDS + (load<i32>(op) >> OP_BITS << 2);
  const argument = load<i32>(op, 4);
  let at = makeRoom(written);
  if (opcode <= OP_VERBATIM) {
    const hasContent = argument > 0 && lineEndingLength(argument) === 0;
    at = hasContent ? enter(at, pen) : enterBefore(at, pen);
    at = writeText(at, pen, argument, opcode === OP_TEXT);
  } else if (opcode <= OP_THOUSANDTHS) {
    at = enter(at, pen);
    if (opcode === OP_INTEGER) at = writeInteger(at, argument);
    else if (opcode === OP_THOUSANDTHS) at = writeThousandths(at, argument);
  } else if (opcode === OP_SKIP) {
    op += argument << 2;
  } else if (opcode === OP_CELLS) {
    at = writeCells(at, pen, argument);
    op += CELLS_COLORS + load<i32>(pen, CELLS_PLANES * 4) * argument << 2;
  } else {
    quantizePen(pen);
    current = pen;
  }
  written = at;
  return op + 8;
}

function copyRemembered(at: usize, pen: usize): usize {
  const length = load<i32>(pen, PEN_CACHED_LENGTH * 4);
  v128.store(at, v128.load(pen, PEN_CACHED_BYTES * 4));
  if (length > 16) {
    v128.store(at, v128.load(pen, PEN_CACHED_BYTES * 4 + 16), 16);
    v128.store(at, v128.load(pen, PEN_CACHED_BYTES * 4 + 32), 32);
  }
  return at + length;
}

/**
 * Copies `length` bytes and up to 111 too many, which costs less than mispredicting where a value
 * ends.
 */
function copyBlocks(at: usize, source: usize, length: i32): usize {
  v128.store(at, v128.load(source));
  for (let done = 16; done < length; done += 112) {
    const to = at + done, from = source + done;
    v128.store(to, v128.load(from, 96), 96);
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
    v128.store(to, v128.load(from, 64), 64);
    v128.store(to, v128.load(from, 80), 80);
  }
  return at + length;
}

/** Drains the output if it has passed its limit, and gives the address to go on writing at. */
function makeRoom(at: usize): usize {
  if (at <= OUTPUT + OUTPUT_LIMIT) return at;
  drain(OUTPUT, at);
  return OUTPUT;
}

/** Writes a pen's change of style and its fixed text, from the pen's cache where that applies. */
function enter(at: usize, pen: usize): usize {
  const from = load<i32>(current, PEN_KEY * 4);
  if (load<i32>(pen, PEN_CACHED_FROM * 4) !== from) return enterAndRemember(at, pen, from);
  current = pen;
  return copyRemembered(at, pen);
}

function enterAndRemember(start: usize, pen: usize, from: i32): usize {
  let at = moveTo(enterBefore(start, pen), pen);
  const text = pen + PEN_WORDS * 4 + load<i32>(pen, PEN_LINK_LENGTH * 4);
  at = copyStored(at, text, load<i32>(pen, PEN_TEXT_LENGTH * 4));
  if (i32(at - start) <= MAX_CACHED_BYTES) {
    store<i32>(pen, from, PEN_CACHED_FROM * 4);
    store<usize>(pen, at - start, PEN_CACHED_LENGTH * 4);
    copyStored(pen + PEN_CACHED_BYTES * 4, start, i32(at - start));
  }
  return at;
}

/** Enters the pen that `pen` names in `PEN_BEFORE`, if any. */
function enterBefore(at: usize, pen: usize): usize {
  const distance = load<i32>(pen, PEN_BEFORE * 4);
  return distance === 0 ? at : enter(at, pen - (distance << 2));
}

/** Copies whole vectors, so it may write up to 15 bytes too many. */
function copyStored(at: usize, start: usize, length: i32): usize {
  for (let i = 0; i < length; i += 16) v128.store(at + i, v128.load(start + i));
  return at + length;
}

function quantizePen(pen: usize): void {
  if (!quantizes) return;
  for (let layer = PEN_FOREGROUND; layer <= PEN_UNDERLINE_COLOR; layer++) {
    const color = load<i32>(pen + (layer << 2));
    if (color >= TRUE_COLOR) store<i32>(pen + (layer << 2), nearest(color & 0xffffff));
  }
}

/** Changes to a pen's style and link. */
function moveTo(at: usize, pen: usize): usize {
  const from = current;
  current = pen;
  quantizePen(pen);
  return writeTransition(at, from, pen);
}

/** A bit for each byte that is not printable ASCII. */
function unprintable(bytes: v128): i32 {
  // Adding 1 makes DEL negative, as everything above it already is; 0xff is never in UTF-8.
  return i8x16.bitmask(i8x16.lt_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(0x21)));
}

/**
 * Writes the next `units` UTF-16 units of input in `pen`, with line endings in the default pen.
 * With `escapes`, controls are spelled out.
 */
function writeText(at: usize, pen: usize, units: i32, escapes: bool): usize {
  while (units > 0) {
    at = makeRoom(at);
    const ending = lineEndingLength(units);
    if (ending !== 0) {
      at = copyInput(moveTo(at, DEFAULT_PEN), ending);
      units -= ending;
      continue;
    }
    if (current !== pen) at = moveTo(at, pen);

    // Copy the whole characters before any control. The vector's last may be cut off, so it waits.
    const bytes = v128.load(read);
    const leads = i8x16.bitmask(i8x16.gt_s(bytes, i8x16.splat(-0x41)));
    const pairs = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(-0x10)));
    const suspects = i8x16.bitmask(v128.or(
      i8x16.lt_u(bytes, i8x16.splat(0x20)),
      v128.or(i8x16.eq(bytes, i8x16.splat(0x7f)), i8x16.eq(bytes, i8x16.splat(-0x3e))),
    ));
    let length = min<i32>(ctz<i32>(suspects), 31 - clz<i32>(leads));
    let covered = popcnt<i32>(leads & (1 << length) - 1) + popcnt<i32>(pairs & (1 << length) - 1);
    while (covered > units) {
      length = 31 - clz<i32>(leads & (1 << length) - 1);
      covered -= 1 + (pairs >> length & 1);
    }
    if (length > 0) {
      v128.store(at, bytes);
      at += length;
      read += length;
      units -= covered;
    } else {
      if (pairs & 1 && units === 1) return splitPair(at);
      at = writeCharacter(at, escapes);
      units -= 1 + (pairs & 1);
    }
  }
  return at;
}

/** The length of the LF or CRLF that comes next among `units` units, or 0. */
function lineEndingLength(units: i32): i32 {
  if (load<u8>(read) === 0x0a) return 1;
  return load<u16>(read) === 0x0a0d && units > 1 ? 2 : 0;
}

/** Copies up to four bytes of input. */
function copyInput(at: usize, length: i32): usize {
  store<i32>(at, load<i32>(read));
  read += length;
  return at + length;
}

/**
 * Writes U+FFFD for a lone surrogate at the end of a value, which was encoded as one character with
 * another at the start of the next value. The input is patched to give that one a U+FFFD too.
 */
function splitPair(at: usize): usize {
  store<u32>(read++, 0xbdbfef00);
  store<u32>(at, 0xbdbfef);
  return at + 3;
}

function hexDigit(value: i32): i32 {
  return value + (value < 10 ? 0x30 : 0x57);
}

function writeCharacter(at: usize, escapes: bool): usize {
  const lead: i32 = load<u8>(read);
  const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const code: i32 = lead === 0xc2 ? load<u8>(read, 1) : lead;
  const isControl = code < 0x20 ? code !== 0x09 : code >= 0x7f && code < 0xa0;
  if (!(isControl && escapes)) return copyInput(at, length);
  store<i32>(at, 0x785c | hexDigit(code >> 4) << 16 | hexDigit(code & 15) << 24); // \x
  read += length;
  return at + 4;
}

/** Turns `0xRRGGBB` values into the colours of pens, in place. */
function packColors(start: usize, count: i32): void {
  const end = start + (count << 2);
  if (quantizes) return quantizeAll(start, end);
  for (let at = start; at < end; at += 4) store<i32>(at, load<i32>(at) | TRUE_COLOR);
}

/**
 * The fast loop for cells. It stops at one whose character may be a control, and gives that cell's
 * address. It makes no calls, so its state stays in registers.
 */
function sprintCells(pen: usize, cell: usize, end: usize, toBackground: usize): usize {
  let source = read;
  let at = written;
  let foreground = load<i32>(pen, PEN_FOREGROUND * 4);
  let background = load<i32>(pen, PEN_BACKGROUND * 4);
  for (; cell < end; cell += 4) {
    const character = load<u32>(source);
    const lead = character & 255;
    let length = 1;
    if (lead - 0x20 >= 0x5f) {
      if (lead <= 0xc2) break;
      length = clz<u32>(~lead << 24);
    }
    const front = load<i32>(cell);
    const back = toBackground === 0 ? 0 : load<i32>(cell + toBackground);
    at = inline.always(changeCell(at, foreground, background, front, back));
    foreground = front;
    background = back;
    store<u32>(at, character);
    at += length;
    source += length;
  }
  store<i32>(pen, foreground, PEN_FOREGROUND * 4);
  store<i32>(pen, background, PEN_BACKGROUND * 4);
  read = source;
  written = at;
  return cell;
}

/**
 * Writes the SGR from one cell's colours to the next's. A cell switches nothing off, so changing
 * what differs is always shorter than a reset.
 */
function changeCell(at: usize, foreground: i32, background: i32, front: i32, back: i32): usize {
  if (front === foreground && back === background) return at;
  store<u16>(at, 0x5b1b); // ESC [
  at += 2;
  if (front !== foreground) at = inline.always(writeColor(at, 30, front));
  if (back !== background) at = inline.always(writeColor(at, 40, back));
  store<u8>(at - 1, 0x6d);
  return at;
}

function writeCells(at: usize, pen: usize, count: i32): usize {
  const planes = load<i32>(pen, CELLS_PLANES * 4);
  const toBackground: usize = (planes - 1) * count << 2;
  let cell = pen + CELLS_COLORS * 4;
  const end = cell + (count << 2);
  packColors(cell, planes * count);
  store<i64>(pen, load<i64>(current, PEN_FOREGROUND * 4), PEN_FOREGROUND * 4);
  current = pen;
  written = at;
  while ((cell = sprintCells(pen, cell, end, toBackground)) < end) {
    const foreground = load<i32>(pen, PEN_FOREGROUND * 4);
    const ending = lineEndingLength(i32(end - cell) >> 2);
    const front = ending !== 0 ? 0 : load<i32>(cell);
    const back = ending !== 0 || toBackground === 0 ? 0 : load<i32>(cell + toBackground);
    if (ending !== 0) {
      store<i32>(written, 0x6d305b1b); // ESC [ 0 m
      written = copyInput(foreground === 0 ? written : written + 4, ending);
    } else {
      at = changeCell(written, foreground, load<i32>(pen, PEN_BACKGROUND * 4), front, back);
      written = writeCharacter(at, true);
    }
    store<i32>(pen, front, PEN_FOREGROUND * 4);
    store<i32>(pen, back, PEN_BACKGROUND * 4);
    cell += max<i32>(ending, 1) << 2;
  }
  return written;
}
