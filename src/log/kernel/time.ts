/** Reads epoch and RFC 3339 times, and writes them as `2026-03-02 09:14:00.120`. */

import {
  copy,
  type int,
  isSame,
  load32,
  load8,
  skipRange,
  store32,
  store8,
  zoneOffset,
} from "../../kernel/machine.ts";
import { COLON, COMMA, DOT, MINUS, PLUS, readDigits, SPACE, ZERO } from "./ascii.ts";
import {
  DATE,
  DIGITS,
  EPOCH_DIGITS,
  INPUT,
  IS_UTC,
  KNOWN_OFFSETS,
  LAST_TIME,
  OPENED,
} from "./log_memory.ts";

const DAY = 86400;
/** Counted from 1 March of year 0, leap days fall at the ends of years. */
const DAYS_BEFORE_1970 = 719468;
const DAYS_IN_400_YEARS = 146097;
/** 9999-12-30, which leaves a day for any time zone. */
const LAST_DAY = 2932895;
const MAX_DIGITS = 40;
/** Makes the number of every quarter of an hour differ from the 0 of fresh memory. */
const ERA_OF_OFFSETS = 1 << 30;
export const NO_ZONE = DAY;
const POINT = DIGITS + 16;
/** How many bytes of a written time come before its decimals. */
const CLOCK_END = 20;
const FOUR_ZEROS = 0x30303030;

// The instant that was last read.
let days = 0;
let seconds = 0;
let nanoseconds = 0;

/** The day whose date is at `DATE`. */
let knownDay = 0;

/** Where the digits of its second's fraction start and end. Both are 0 if that is not so simple. */
let fractionStart = 0;
let fractionEnd = 0;

// The last time that was written, whose date and clock are at `LAST_TIME`: where it is in the
// input, how many bytes come before its fraction, and how many digits that has.
let lastStart = 0;
let lastEnd = 0;
let lastWhole = 0;
let lastDecimals = 0;

/** What is known may be another session's, or be out of date. */
export function forgetTimes(): void {
  knownDay = 1 << 30;
  lastEnd = lastStart;
}

function shiftBy(offset: int): void {
  seconds += offset;
  for (; seconds < 0; seconds += DAY) days--;
  for (; seconds >= DAY; seconds -= DAY) days++;
}

/** The value of the four digits at an address. */
function readFour(start: int): int {
  const digits = load32(start) & 0x0f0f0f0f;
  const pairs = digits * 10 + (digits >> 8);
  return (pairs & 255) * 100 + (pairs >> 16 & 255);
}

/** Lays digits out among zeros, so that `whole` of them come before `POINT`. */
function layOut(whole: int, first: int, firstEnd: int, second: int, secondEnd: int): void {
  for (let at = POINT - 12; at < POINT + 12; at += 4) store32(at, 0);
  const end = copy(copy(POINT - whole, first, firstEnd - first), second, secondEnd - second);
  for (let at = end; at < end + 16; at += 4) store32(at, 0);
  nanoseconds = readFour(POINT) * 100000 + readFour(POINT + 4) * 10 + (load8(POINT + 8) & 15);
}

function readEpoch(start: int, end: int): boolean {
  const wholeEnd = skipRange(start, ZERO, 0x39);
  const fraction = load8(wholeEnd) === DOT ? wholeEnd + 1 : wholeEnd;
  const digitsEnd = fraction > wholeEnd ? skipRange(fraction, ZERO, 0x39) : fraction;
  if (wholeEnd === start || digitsEnd - start > MAX_DIGITS) return false;
  // The exponent and the unit only move the point.
  let whole = wholeEnd - start;
  if (digitsEnd < end) {
    const at = load8(digitsEnd + 1) === PLUS ? digitsEnd + 2 : digitsEnd + 1;
    const exponent = end - at === 1 || end - at === 2 ? readDigits(at, end - at, 10) : -1;
    if ((load8(digitsEnd) | 0x20) !== 0x65 || exponent < 0) return false;
    whole += exponent;
  }
  if (load32(EPOCH_DIGITS) !== 0) {
    whole -= load32(EPOCH_DIGITS) - 1;
  } else {
    // A guess takes only the years from 1979 to 2286. A smaller number is more likely a duration,
    // and one that starts with 19 or 20 a date without its dashes.
    const isInRange = whole % 3 === 1
      ? load8(start) !== ZERO
      : whole % 3 === 0 && load8(start) >= 0x33;
    if (whole < 9 || whole > 19 || !isInRange) return false;
    whole = 9 + whole % 3;
  }
  if (whole > 12) return false;

  const isPlain = digitsEnd === end && whole > 0 &&
    (fraction === wholeEnd || start + whole === wholeEnd);
  fractionStart = isPlain ? (fraction > wholeEnd ? fraction : start + whole) : 0;
  fractionEnd = isPlain ? end : 0;
  layOut(whole, start, wholeEnd, fraction, digitsEnd);
  if (readFour(POINT - 12) > 3000) return false;
  // The seconds do not fit in an integer, but units of 400 do, and a day has 216 of those.
  const last = readFour(POINT - 4);
  const units = (readFour(POINT - 12) * 10000 + readFour(POINT - 8)) * 25 + (last / 400 | 0);
  days = units / 216 | 0;
  seconds = units % 216 * 400 + last % 400;
  return days <= LAST_DAY;
}

/** The seconds that a zone such as `Z`, `+02:00`, `-0500` or `+02` is ahead, or `NO_ZONE`. */
export function readZone(at: int, end: int): int {
  if (end - at === 1 && (load8(at) | 0x20) === 0x7a) return 0;
  const length = load8(at + 3) === COLON && end - at === 6 ? 5 : end - at;
  if ((length !== 3 && length !== 5) || (load8(at) !== PLUS && load8(at) !== MINUS)) return NO_ZONE;
  const hours = readDigits(at + 1, 2, 10);
  const minutes = length === 3 ? 0 : readDigits(end - 2, 2, 10);
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) return NO_ZONE;
  return (hours * 60 + minutes) * (load8(at) === PLUS ? 60 : -60);
}

function daysInMonth(year: int, month: int): int {
  if (month !== 2) return 30 + (month + (month >> 3) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

// An instant is put together in three steps. Each says whether what it was given is possible.

export function setDay(year: int, month: int, day: int): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) {
    return false;
  }
  const years = month <= 2 ? year - 1 : year;
  days = years * 365 + (years >> 2) - (years / 100 | 0) + (years / 400 | 0) +
    ((153 * ((month + 9) % 12) + 2) / 5 | 0) + day - 1 - DAYS_BEFORE_1970;
  return true;
}

/** The last two are where the digits of the second's fraction lie. */
export function setClock(hour: int, minute: int, second: int, start: int, end: int): boolean {
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return false;
  layOut(0, start, start, start, end > start + 9 ? start + 9 : end);
  seconds = (hour * 60 + minute) * 60 + second;
  return true;
}

/** With `NO_ZONE`, the clock is that of the zone in which times are shown. */
export function leaveZone(offset: int): boolean {
  if (offset === NO_ZONE) {
    // The offset is that of the instant, which is known only once there is an offset.
    const guess = shownOffset();
    shiftBy(-guess);
    offset = shownOffset() - guess;
  }
  shiftBy(-offset);
  return days <= LAST_DAY;
}

/** The seconds that the zone in which times are shown is ahead, at the instant that was last read. */
function shownOffset(): int {
  if (load32(IS_UTC) !== 0) return 0;
  // Zones change their offset on a quarter of an hour, so the host is asked once for each.
  const quarter = days * 96 + (seconds / 900 | 0), known = KNOWN_OFFSETS + (quarter % 97 & 127) * 8;
  if (load32(known) !== quarter + ERA_OF_OFFSETS) {
    store32(known, quarter + ERA_OF_OFFSETS);
    store32(known + 4, zoneOffset(days, seconds));
  }
  return load32(known + 4);
}

export function isAfterDay(day: int): boolean {
  return days > day;
}

/** Puts the instant that was last read at an address. */
export function storeInstant(at: int): void {
  store32(at, days);
  store32(at + 4, seconds);
  store32(at + 8, nanoseconds);
}

/** Below, at or above 0, as the first of two stored instants is before, at or after the second. */
export function compareInstants(a: int, b: int): int {
  if (load32(a) !== load32(b)) return load32(a) - load32(b);
  return load32(a + 4) !== load32(b + 4)
    ? load32(a + 4) - load32(b + 4)
    : load32(a + 8) - load32(b + 8);
}

function readRfc3339(start: int, end: int): boolean {
  const divider = load8(start + 10);
  if (load8(start + 7) !== MINUS || (divider !== SPACE && (divider | 0x20) !== 0x74)) return false;
  if (load8(start + 13) !== COLON || load8(start + 16) !== COLON) return false;
  const year = readDigits(start, 4, 10);
  const month = readDigits(start + 5, 2, 10);
  const day = readDigits(start + 8, 2, 10);
  const hour = readDigits(start + 11, 2, 10);
  const minute = readDigits(start + 14, 2, 10);
  const second = readDigits(start + 17, 2, 10);
  const hasFraction = load8(start + 19) === DOT || load8(start + 19) === COMMA;
  const zone = hasFraction ? skipRange(start + 20, ZERO, 0x39) : start + 19;
  const offset = readZone(zone, end);
  if (offset === NO_ZONE) return false;
  if (zone - start > MAX_DIGITS) return false;
  if (!setDay(year, month, day)) return false;
  fractionStart = hasFraction ? start + 20 : zone;
  fractionEnd = zone;
  return setClock(hour, minute, second, fractionStart, zone) && leaveZone(offset);
}

/** Whether the input from `start` to `end` names an instant. A time with no zone does not. */
export function readTime(start: int, end: int): boolean {
  return end - start >= 20 && load8(start + 4) === MINUS
    ? readRfc3339(start, end)
    : readEpoch(start, end);
}

/** Writes two digits and the byte that follows them. */
function writePair(at: int, value: int, after: int): int {
  const tens = value / 10 | 0;
  store32(at, 0x3030 | tens | value - tens * 10 << 8 | after << 16);
  return at + 3;
}

function writeDate(at: int): int {
  const total = days + DAYS_BEFORE_1970;
  const dayOfEra = total % DAYS_IN_400_YEARS;
  const leapDays = (dayOfEra / 1460 | 0) - (dayOfEra / 36524 | 0) + (dayOfEra / 146096 | 0);
  const yearOfEra = (dayOfEra - leapDays) / 365 | 0;
  const dayOfYear = dayOfEra - yearOfEra * 365 - (yearOfEra >> 2) + (yearOfEra / 100 | 0);
  const sinceMarch = (5 * dayOfYear + 2) / 153 | 0;
  const year = (total / DAYS_IN_400_YEARS | 0) * 400 + yearOfEra + (sinceMarch >= 10 ? 1 : 0);
  writePair(at, year / 100 | 0, 0);
  at = writePair(at + 2, year % 100, MINUS);
  at = writePair(at, (sinceMarch + 2) % 12 + 1, MINUS);
  return writePair(at, dayOfYear - ((153 * sinceMarch + 2) / 5 | 0) + 1, SPACE);
}

function writeTriple(at: int, value: int): int {
  store8(at, ZERO + (value / 100 | 0));
  return writePair(at + 1, value % 100, 0) - 1;
}

/** Writes the instant that was last read, with as many as it needs of 3, 6 or 9 decimals. */
function writeTime(at: int): int {
  shiftBy(shownOffset());
  if (days !== knownDay) writeDate(DATE);
  knownDay = days;
  at = writePair(copy(at, DATE, 11), seconds / 3600 | 0, COLON);
  at = writePair(at, (seconds / 60 | 0) % 60, COLON);
  at = writeTriple(writePair(at, seconds % 60, DOT), nanoseconds / 1000000 | 0);
  if (nanoseconds % 1000000 !== 0) at = writeTriple(at, (nanoseconds / 1000 | 0) % 1000);
  return nanoseconds % 1000 === 0 ? at : writeTriple(at, nanoseconds % 1000);
}

/** Whether a time differs from the last in no more than the digits of its fraction. */
function isInLastSecond(start: int, end: int): boolean {
  const fraction = start + lastWhole, after = fraction + lastDecimals;
  return end - start === lastEnd - lastStart && end > start &&
    isSame(start, lastStart, lastWhole) &&
    skipRange(fraction, ZERO, 0x39) >= after && isSame(after, lastEnd - (end - after), end - after);
}

/** Writes as `writeTime` does, for a time in the last one's second. */
function writeInLastSecond(at: int, fraction: int): int {
  at = copy(at, LAST_TIME, CLOCK_END);
  const end = copy(at, fraction, lastDecimals);
  for (let zeros = end; zeros < at + 9; zeros += 4) store32(zeros, FOUR_ZEROS);
  if (load32(at + 6) << 8 !== FOUR_ZEROS << 8) return at + 9;
  return load32(at + 3) !== FOUR_ZEROS ? at + 6 : at + 3;
}

/** Writes the instant that the input names, or gives 0. A busy log has many lines in each second. */
export function writeInstant(at: int, start: int, end: int): int {
  if (isInLastSecond(start, end)) return writeInLastSecond(at, start + lastWhole);
  if (!readTime(start, end)) return 0;
  lastStart = start;
  lastWhole = fractionStart - start;
  lastDecimals = fractionEnd - fractionStart;
  // Only the input is sure to stay as it is.
  const mayCompare = start >= INPUT && start < OPENED && fractionStart !== 0;
  lastEnd = mayCompare ? end : start;
  const after = writeTime(at);
  copy(LAST_TIME, at, CLOCK_END);
  return after;
}
