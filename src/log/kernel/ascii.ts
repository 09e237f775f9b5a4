import { type int, load8 } from "../../kernel/machine.ts";

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const OPEN_PARENTHESIS = 0x28;
export const CLOSE_PARENTHESIS = 0x29;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const BAR = 0x7c;
export const CLOSE_BRACE = 0x7d;

/** @inline */
export function isDigit(byte: int): boolean {
  return byte >= ZERO && byte <= 0x39;
}

/** @inline */
export function isUpper(byte: int): boolean {
  return byte >= 0x41 && byte <= 0x5a;
}

/** @inline */
export function isLetter(byte: int): boolean {
  return isUpper(byte & ~0x20);
}

/**
 * Bytes beyond ASCII count as letters.
 * @inline
 */
export function isWordByte(byte: int): boolean {
  // Each part is negative for its own bytes, so that there is one branch to predict and not four.
  const lower = byte | 0x20;
  return (0x60 - lower & lower - 0x7b | 0x2f - byte & byte - 0x3a | (byte ^ 0x5f) - 1 |
    0x7f - byte) < 0;
}

/** @inline */
export function toLower(byte: int): int {
  return isUpper(byte) ? byte | 0x20 : byte;
}

/** The value of a hex digit, or -1. */
export function hexValue(byte: int): int {
  if (isDigit(byte)) return byte - ZERO;
  return toLower(byte) >= 0x61 && toLower(byte) <= 0x66 ? toLower(byte) - 0x57 : -1;
}

/** The value of exactly `count` digits in a base, or -1. */
export function readDigits(start: int, count: int, base: int): int {
  let value = 0;
  for (let i = 0; i < count; i++) {
    const digit = base === 10 ? load8(start + i) - ZERO : hexValue(load8(start + i));
    if (digit < 0 || digit >= base) return -1;
    value = value * base + digit;
  }
  return value;
}

/** @inline */
export function skipBlanks(at: int): int {
  while (load8(at) === SPACE || load8(at) === TAB) at++;
  return at;
}

/** Whether a line ends at an address, in LF or CRLF. */
export function isLineEnd(at: int): boolean {
  return load8(at) === LF || (load8(at) === CR && load8(at + 1) === LF);
}

/**
 * Where the text of a line ends, given its LF.
 * @inline
 */
export function endOfText(start: int, feed: int): int {
  return feed > start && load8(feed - 1) === CR ? feed - 1 : feed;
}
