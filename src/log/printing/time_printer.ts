/** Writes a record's time as `2026-03-02 09:14:00.120`. Functions take `at` and give the next address. */

import { copy, type int, isSame, spells, store8, writeWord } from "../../kernel/machine.ts";
import { Char, skipDigits } from "../memory/characters.ts";
import type { Address } from "../memory/codes.ts";
import { input, instant, lastTime } from "../memory/schema.ts";
import { addSeconds, DAYS_BEFORE_1970, shownOffset } from "../times/calendar.ts";
import { readTimestamp } from "../times/record_times.ts";

const DAYS_IN_400_YEARS = 146097;
/** How many bytes of a written time come before its decimals. */
const CLOCK_BYTES = 20;

/** To be called for new input, since `lastTime` points into the old. */
export function forgetLastTime(): void {
  lastTime.end = lastTime.start;
}

function writeTwoDigits(at: Address, value: int): Address {
  const tens = value / 10 | 0;
  store8(at, Char.Zero + tens);
  store8(at + 1, Char.Zero + value - tens * 10);
  return at + 2;
}

function writeThreeDigits(at: Address, value: int): Address {
  store8(at, Char.Zero + (value / 100 | 0));
  return writeTwoDigits(at + 1, value % 100);
}

/** Two digits, and the sign that follows them. */
function writePart(at: Address, value: int, sign: Char): Address {
  store8(writeTwoDigits(at, value), sign);
  return at + 3;
}

/** `days` count from 1970. An era is 400 years, and its years start in March. */
function writeDate(at: Address, days: int): Address {
  const total = days + DAYS_BEFORE_1970, dayOfEra = total % DAYS_IN_400_YEARS;
  const leapDays = (dayOfEra / 1460 | 0) - (dayOfEra / 36524 | 0) + (dayOfEra / 146096 | 0);
  const yearOfEra = (dayOfEra - leapDays) / 365 | 0;
  const dayOfYear = dayOfEra - yearOfEra * 365 - (yearOfEra >> 2) + (yearOfEra / 100 | 0);
  const sinceMarch = (5 * dayOfYear + 2) / 153 | 0;
  const year = (total / DAYS_IN_400_YEARS | 0) * 400 + yearOfEra + (sinceMarch >= 10 ? 1 : 0);
  at = writePart(writeTwoDigits(at, year / 100 | 0), year % 100, Char.Minus);
  at = writePart(at, (sinceMarch + 2) % 12 + 1, Char.Minus);
  return writePart(at, dayOfYear - ((153 * sinceMarch + 2) / 5 | 0) + 1, Char.Space);
}

/** Writes `instant` in the zone that is shown, with as many as it needs of 3, 6 or 9 decimals. */
function writeInstant(at: Address): Address {
  addSeconds(shownOffset());
  const seconds = instant.seconds, nanoseconds = instant.nanoseconds;
  at = writePart(writeDate(at, instant.days), seconds / 3600 | 0, Char.Colon);
  at = writePart(at, (seconds / 60 | 0) % 60, Char.Colon);
  at = writeThreeDigits(writePart(at, seconds % 60, Char.Dot), nanoseconds / 1000000 | 0);
  if (nanoseconds % 1000000 !== 0) at = writeThreeDigits(at, (nanoseconds / 1000 | 0) % 1000);
  return nanoseconds % 1000 === 0 ? at : writeThreeDigits(at, nanoseconds % 1000);
}

/** Whether a time differs from the last in no more than the digits of its fraction. */
function isInLastSecond(start: Address, end: Address): boolean {
  const fraction = start + lastTime.wholeLength, zone = fraction + lastTime.fractionLength;
  return end - start === lastTime.end - lastTime.start && end > start &&
    isSame(start, lastTime.start, lastTime.wholeLength) && skipDigits(fraction) >= zone &&
    isSame(zone, lastTime.end - (end - zone), end - zone);
}

/** Writes what `writeInstant` would, for a time in the last one's second. */
function writeInLastSecond(at: Address, fraction: Address): Address {
  at = copy(at, lastTime.text, CLOCK_BYTES);
  const end = copy(at, fraction, lastTime.fractionLength);
  writeWord(writeWord(end, "00000000"), "0");
  return !spells(at + 6, "000") ? at + 9 : !spells(at + 3, "000") ? at + 6 : at + 3;
}

/** Writes the instant that a value names, or gives 0. A busy log has many lines in each second. */
export function writeTime(at: Address, start: Address, end: Address): Address {
  if (isInLastSecond(start, end)) return writeInLastSecond(at, start + lastTime.wholeLength);
  if (!readTimestamp(start, end)) return 0;
  // Only the input is sure to stay as it is until the next time.
  const mayCompare = start >= input.lines && start < input.END && instant.fractionStart !== 0;
  lastTime.start = start;
  lastTime.end = mayCompare ? end : start;
  lastTime.wholeLength = instant.fractionStart - start;
  lastTime.fractionLength = instant.fractionEnd - instant.fractionStart;
  const after = writeInstant(at);
  copy(lastTime.text, at, CLOCK_BYTES);
  return after;
}
