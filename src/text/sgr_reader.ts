/** Kernel code that applies SGR and OSC 8 sequences to a pen. */

import { BLANK_PEN } from "../kernel/kernel_memory.ts";
import { type int, load32, load8, skipRange, store32, store8 } from "../kernel/machine.ts";
import {
  ATTRIBUTES,
  BACKGROUND,
  copyStyle,
  FOREGROUND,
  LINK,
  LINK_LENGTH,
  UNDERLINE_COLOR,
} from "../kernel/kernel_pens.ts";
import { INDEXED, TRUE_COLOR } from "../render/batch_format.ts";
import {
  BLINK,
  BOLD,
  DIM,
  HIDDEN,
  INVERSE,
  ITALIC,
  MAX_LINK_LENGTH,
  OVERLINE,
  RAPID_BLINK,
  STRIKETHROUGH,
  UNDERLINE,
  UNDERLINE_SHIFT,
} from "../style/attributes.ts";

const COLON = 0x3a;
const SEMICOLON = 0x3b;
/** The value that stands for a parameter which is too large or missing. */
const INVALID = 1000;

/** The address of the separator or final byte after the last number read. */
let cursor = 0;

/** Whether every parameter of the last SGR was known and well formed. */
export let isUnderstood = true;

/** Reads the number after the cursor. An empty one is 0. */
function readNumber(): int {
  let value = 0;
  for (let digit = load8(++cursor) - 0x30; digit <= 9; digit = load8(++cursor) - 0x30) {
    if (value < INVALID) value = value * 10 + digit;
  }
  return value;
}

function readAfter(separator: int): int {
  return load8(cursor) === separator ? readNumber() : INVALID;
}

/**
 * Reads the colour after 38, 48 or 58, in any of its forms, and stores it at the address `layer`. A
 * malformed one changes nothing and gives false.
 */
function readColor(layer: int): boolean {
  const separator = load8(cursor) === COLON ? COLON : SEMICOLON;
  const mode = readAfter(separator);
  if (mode !== 2 && mode !== 5) return false;
  // Some programs write `38;2:r:g:b`.
  const inner = load8(cursor) === COLON ? COLON : separator;
  let red = readAfter(inner);
  if (mode === 5) {
    if (red < 256) store32(layer, INDEXED | red);
    return red < 256;
  }
  let green = readAfter(inner);
  let blue = readAfter(inner);
  if (inner === COLON && load8(cursor) === COLON) {
    // With a fourth number, the first named a colour space.
    red = green;
    green = blue;
    blue = readNumber();
  }
  if ((red | green | blue) >= 256) return false;
  store32(layer, TRUE_COLOR | red << 16 | green << 8 | blue);
  return true;
}

/** The attribute that a code from 1 to 9 switches on. */
function attributeOf(code: int): int {
  if (code <= 3) return code === 1 ? BOLD : code === 2 ? DIM : ITALIC;
  if (code <= 6) return code === 4 ? UNDERLINE : code === 5 ? BLINK : RAPID_BLINK;
  return code === 7 ? INVERSE : code === 8 ? HIDDEN : STRIKETHROUGH;
}

function changeAttributes(attributes: int, code: int): int {
  if (code === 4 || code === 21) {
    const shape = code === 21 ? 2 : load8(cursor) === COLON ? readNumber() : 1;
    return attributes & ~UNDERLINE | (shape > 5 ? 1 : shape) << UNDERLINE_SHIFT;
  }
  if (code <= 9) return attributes | attributeOf(code);
  if (code === 22) return attributes & ~(BOLD | DIM);
  if (code === 25) return attributes & ~(BLINK | RAPID_BLINK);
  if (code >= 23 && code <= 29 && code !== 26) return attributes & ~attributeOf(code - 20);
  if (code === 53) return attributes | OVERLINE;
  if (code === 55) return attributes & ~OVERLINE;
  isUnderstood = false;
  return attributes;
}

function applyCode(pen: int, code: int): void {
  const tens = code / 10 | 0;
  const ones = code - tens * 10;
  if (code === 0) {
    copyStyle(pen, BLANK_PEN);
  } else if (tens === 3 || tens === 4 || code === 58 || code === 59) {
    const layer = pen + (tens === 3 ? FOREGROUND : tens === 4 ? BACKGROUND : UNDERLINE_COLOR);
    if (ones !== 8) store32(layer, ones === 9 ? 0 : INDEXED | ones);
    else if (!readColor(layer)) isUnderstood = false;
  } else if ((tens === 9 || tens === 10) && ones < 8) {
    store32(pen + (tens === 9 ? FOREGROUND : BACKGROUND), INDEXED | 8 + ones);
  } else {
    store32(pen + ATTRIBUTES, changeAttributes(load32(pen + ATTRIBUTES), code));
  }
}

/** Applies the parameters from `start` up to the `m` at `end`, unless they are a private form. */
export function applySgr(pen: int, start: int, end: int): void {
  isUnderstood = skipRange(start, 0x30, SEMICOLON) === end;
  if (!isUnderstood) return;
  cursor = start - 1;
  while (cursor < end) {
    applyCode(pen, readNumber());
    for (; load8(cursor) === COLON; readNumber()) isUnderstood = false;
  }
}

function upperHexDigit(value: int): int {
  return value + (value < 10 ? 0x30 : 0x37);
}

/**
 * Applies the body of an OSC if it is `8;parameters;url`, and says whether it was. The link is
 * percent-encoded as by `encodeLink`; one that is empty or too long only ends the link before it.
 */
export function applyLink(pen: int, start: int, end: int): boolean {
  if (end - start < 3 || load8(start) !== 0x38 || load8(start + 1) !== SEMICOLON) return false;
  let divider = start + 2;
  while (divider < end && load8(divider) !== SEMICOLON) divider++;
  if (divider === end) return false;

  let length = 0;
  for (let at = start + 2; at < end && length <= MAX_LINK_LENGTH + 1; at++) {
    const byte = load8(at);
    if (byte > 0x20 && byte < 0x7f) {
      store8(pen + LINK + length++, byte);
    } else {
      store32(
        pen + LINK + length,
        0x25 | upperHexDigit(byte >> 4) << 8 | upperHexDigit(byte & 15) << 16,
      );
      length += 3;
    }
  }
  store32(pen + LINK_LENGTH, divider + 1 < end && length <= MAX_LINK_LENGTH + 1 ? length : 0);
  return true;
}
