/** Reads the times that people's layouts spell, for the filters. They are shown as they came. */

import { type int, load32, load8, skipRange } from "../../kernel/machine.ts";
import {
  COLON,
  COMMA,
  DOT,
  isDigit,
  isUpper,
  isWordByte,
  LF,
  MINUS,
  PLUS,
  readDigits,
  SLASH,
  SPACE,
  ZERO,
} from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import { HEADER_MONTH, HEADER_WORDS, THIS_YEAR, TOMORROW } from "./log_memory.ts";
import { isAfterDay, leaveZone, NO_ZONE, readTime, readZone, setClock, setDay } from "./time.ts";

/** Where the text in hand starts. */
let first = 0;

function number(start: int, count: int): int {
  return start < first ? -1 : readDigits(start, count, 10);
}

/** The month whose three letters start at an address, or a number below 1. */
function month(start: int): int {
  return start < first ? 0 : lookUp(HEADER_WORDS, start, start + 3) - HEADER_MONTH;
}

function isApart(start: int): boolean {
  return start === first || (start > first && !isWordByte(load8(start - 1)));
}

/** A date with no year is the latest that is not in the future. */
function setRecentDay(month: int, day: int): boolean {
  for (let year = load32(THIS_YEAR); year > load32(THIS_YEAR) - 8; year--) {
    if (setDay(year, month, day) && !isAfterDay(load32(TOMORROW))) return true;
  }
  return false;
}

/** `2026-03-02`, `02/Mar/2026`, `Mar 02, 2026`, `I20260302`; and `03/02/2026` by an American clock. */
function readDateWithYear(end: int, isAmerican: boolean): boolean {
  const divider = load8(end - 3);
  if ((divider === MINUS || divider === SLASH || divider === DOT) && load8(end - 6) === divider) {
    return setDay(number(end - 10, 4), number(end - 5, 2), number(end - 2, 2));
  }
  const year = number(end - 4, 4);
  if (load8(end - 6) === COMMA) return setDay(year, month(end - 12), number(end - 8, 2));
  if (load8(end - 5) === load8(end - 9) && month(end - 8) > 0) {
    return setDay(year, month(end - 8), number(end - 11, 2));
  }
  if (isAmerican && load8(end - 5) === SLASH) {
    const day = load8(end - 8) === SLASH ? end - 7 : end - 6;
    const start = number(day - 3, 2) >= 0 ? day - 3 : day - 2;
    return setDay(year, number(start, day - 1 - start), number(day, end - 5 - day));
  }
  return isUpper(load8(end - 9)) && isApart(end - 9) &&
    setDay(number(end - 8, 4), number(end - 4, 2), number(end - 2, 2));
}

/** `Mar  2`, klog's `I0302` or logcat's `03-02`, in a year that may be given or not. */
function readDateWithoutYear(end: int, year: int): boolean {
  const day = isDigit(load8(end - 2)) ? end - 2 : end - 1;
  let named = load8(day - 1) === SPACE ? month(load8(day - 2) === SPACE ? day - 5 : day - 4) : 0;
  if (isApart(end - 5) && isUpper(load8(end - 5)) && named < 1) named = number(end - 4, 2);
  if (isApart(end - 5) && load8(end - 3) === MINUS) named = number(end - 5, 2);
  const date = number(day, end - day);
  return year >= 0 ? setDay(year, named, date) : setRecentDay(named, date);
}

function readZoneAt(at: int): int {
  if (load8(at) === SPACE) {
    const name = load32(at + 1) & 0xffffff;
    if ((name === 0x435455 || name === 0x544d47) && !isWordByte(load8(at + 4))) return 0; // UTC, GMT
    // Apart from the clock, two digits are more likely something else.
    if (load8(at + 4) <= SPACE || !isDigit(load8(at + 5))) return NO_ZONE;
    at++;
  }
  if (load8(at) === 0x5a) return 0;
  if (load8(at) !== PLUS && load8(at) !== MINUS) return NO_ZONE;
  const end = skipRange(at + 1, ZERO, 0x39);
  return readZone(at, load8(end) === COLON && isDigit(load8(end + 1)) ? end + 3 : end);
}

/** Reads a date and time, given the colon after its hour. */
function readAround(colon: int): boolean {
  const clock = number(colon - 2, 2) >= 0 ? colon - 2 : colon - 1;
  const mark = load8(colon + 6);
  const hasFraction = (mark === DOT || mark === COMMA || mark === COLON) &&
    isDigit(load8(colon + 7));
  const fraction = hasFraction ? colon + 7 : colon + 6, end = skipRange(fraction, ZERO, 0x39);
  // A narrow space, of three bytes, stands before AM in some locales.
  const half = load8(end) === 0xe2 ? end + 3 : end + 1;
  const isAmerican = load8(half - 1) !== LF && load8(half + 1) === 0x4d &&
    (load8(half) === 0x41 || load8(half) === 0x50) &&
    !isWordByte(load8(half + 2));
  let hour = number(clock, colon - clock);
  if (isAmerican) hour = hour % 12 + (load8(half) === 0x50 ? 12 : 0);

  const divider = load8(clock - 1);
  if (divider !== SPACE && divider !== 0x54 && divider !== COLON) return false;
  let dateEnd = clock - 1;
  while (dateEnd > first && (load8(dateEnd - 1) === SPACE || load8(dateEnd - 1) === COMMA)) {
    dateEnd--;
  }
  const isYear = load8(end) === SPACE && skipRange(end + 1, ZERO, 0x39) === end + 5 &&
    load8(dateEnd - 3) === SPACE;
  const hasDate = readDateWithYear(dateEnd, isAmerican) ||
    readDateWithoutYear(dateEnd, isYear ? number(end + 1, 4) : -1);
  return hasDate && setClock(hour, number(colon + 1, 2), number(colon + 4, 2), fraction, end) &&
    leaveZone(readZoneAt(isAmerican ? half + 2 : end));
}

/** Reads the first date with a time of day that starts before `end`, as the instant in hand. */
export function readDateIn(start: int, end: int): boolean {
  first = start;
  for (let colon = start + 6; colon < end - 5; colon++) {
    if (load8(colon) === COLON && load8(colon + 3) === COLON && readAround(colon)) return true;
  }
  return false;
}

/** Reads an epoch time that starts a word. */
export function readEpochAt(start: int): boolean {
  const end = skipRange(start, ZERO, 0x39);
  return readTime(start, load8(end) === DOT ? skipRange(end + 1, ZERO, 0x39) : end);
}
