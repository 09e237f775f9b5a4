/** Compares JSON's numbers by their digits, so that none is rounded. */

import { type int, load8 } from "../../kernel/machine.ts";
import { DOT, isDigit, MINUS, PLUS, ZERO } from "./ascii.ts";
import { IS_EQUAL, IS_GREATER, IS_LESS, IS_UNLIKE } from "./log_memory.ts";

const HUGE = 1 << 28;

// Of the number last taken apart: its sign, its digits from the first that is not 0, and how many
// of those stand before the point.
let sign = 0;
let digits = 0;
let digitsEnd = 0;
let magnitude = 0;

function readExponent(at: int, end: int): int {
  const isNegative = load8(at) === MINUS;
  let exponent = 0;
  for (at += isNegative || load8(at) === PLUS ? 1 : 0; at < end && exponent < HUGE >> 4; at++) {
    exponent = exponent * 10 + load8(at) - ZERO;
  }
  return isNegative ? -exponent : exponent;
}

function takeApart(at: int, end: int): void {
  sign = load8(at) === MINUS ? -1 : 1;
  if (sign < 0) at++;
  digits = digitsEnd = at;
  magnitude = 2 * HUGE;
  if (!isDigit(load8(at))) return;
  let point = 0;
  for (; digitsEnd < end && (load8(digitsEnd) | 0x20) !== 0x65; digitsEnd++) {
    if (load8(digitsEnd) === DOT) point = digitsEnd;
  }
  if (point === 0) point = digitsEnd;
  while (digits < digitsEnd && load8(digits) <= ZERO) digits++;
  if (digits === digitsEnd) sign = 0;
  magnitude = (digits < point ? point : point + 1) - digits + readExponent(digitsEnd + 1, end);
}

function compareDigits(a: int, aEnd: int, b: int, bEnd: int): int {
  while (a < aEnd || b < bEnd) {
    if (a < aEnd && load8(a) === DOT) a++;
    if (b < bEnd && load8(b) === DOT) b++;
    const difference = (a < aEnd ? load8(a++) : ZERO) - (b < bEnd ? load8(b++) : ZERO);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** The outcome of a comparison, from a difference. */
export function outcomeOf(difference: int): int {
  return difference < 0 ? IS_LESS : difference > 0 ? IS_GREATER : IS_EQUAL;
}

export function compareNumbers(a: int, aEnd: int, b: int, bEnd: int): int {
  if (load8(a) === 0x4e || load8(b) === 0x4e) return IS_UNLIKE; // NaN
  takeApart(a, aEnd);
  const aSign = sign, aMagnitude = magnitude, aDigits = digits, aDigitsEnd = digitsEnd;
  takeApart(b, bEnd);
  if (aSign !== sign || sign === 0) return outcomeOf(aSign - sign);
  if (aMagnitude !== magnitude) return outcomeOf((aMagnitude - magnitude) * sign);
  return outcomeOf(compareDigits(aDigits, aDigitsEnd, digits, digitsEnd) * sign);
}
