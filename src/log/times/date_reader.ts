/** Reads a time that a plain line spells, into `instant`: first its clock, then the date before that. */

import { type int, isBetween, isWordByte, load8, spells } from "../../kernel/machine.ts";
import { monthNamed } from "../classifying/word_lookup.ts";
import { Char, hasDigits, isDigit, readDigits, skipDigits } from "../memory/characters.ts";
import type { Address } from "../memory/codes.ts";
import { DateLayout, instant, List, reading } from "../memory/schema.ts";
import { setClock, setDay, setZone } from "./calendar.ts";
import { readZone, skipZone } from "./zone_reader.ts";

/** The first of the three bytes of the narrow space that some locales put before `AM`. */
const NARROW_SPACE = 0xe2;
/** How many years back a 29 February with no year is looked for. */
const MAX_YEARS_BACK = 8;

/**
 * Whether the bytes from `start` on are those that a layout allows. A month's name is not checked.
 * @inline
 */
export function fitsLayout(layout: DateLayout, start: Address): boolean {
  return isBetween(start, DateLayout.lows(layout), DateLayout.highs(layout)) &&
    load8(start + DateLayout.twinOffset(layout)) ===
      load8(start + DateLayout.otherTwinOffset(layout));
}

/** Whether the byte at an address can stand between a date and its clock. */
export function isJoiner(at: Address): boolean {
  return load8(at) === Char.Space || load8(at) === Char.Colon || spells(at, "T");
}

/** Whether `AM` or `PM` stands at an address. */
export function isHalf(at: Address): boolean {
  return (spells(at, "AM") || spells(at, "PM")) && !isWordByte(load8(at + 2));
}

/** The month of a date that fits a layout, counted from 1. A name that is no month's gives 0. */
function monthOf(layout: DateLayout, start: Address): int {
  const month = start + DateLayout.monthOffset(layout), length = DateLayout.monthLength(layout);
  if (length < 3) return readDigits(month, length);
  return monthNamed(month);
}

/** The first of some layouts that fits the text just before `end`, and lies after `first`; or 0. */
function findLayout(layouts: List, first: Address, end: Address, hasHalf: boolean): DateLayout {
  for (; layouts !== 0; layouts = List.rest(layouts)) {
    const layout = List.first(layouts), start = end - DateLayout.length(layout);
    if (start < first || !fitsLayout(layout, start)) continue;
    if (DateLayout.needsHalf(layout) && !hasHalf) continue;
    if (DateLayout.standsApart(layout) && start > first && isWordByte(load8(start - 1))) continue;
    if (DateLayout.monthLength(layout) < 3 || monthOf(layout, start) !== 0) return layout;
  }
  return 0;
}

/**
 * Reads the date that ends at `end`. One with no year gets `year`, or if that is -1, the latest
 * year that does not put it in the future.
 */
function readDate(layout: DateLayout, end: Address, year: int): boolean {
  if (layout === 0) return false;
  const start = end - DateLayout.length(layout), month = monthOf(layout, start);
  const day = readDigits(start + DateLayout.dayOffset(layout), DateLayout.dayLength(layout));
  if (DateLayout.yearOffset(layout) >= 0) {
    year = readDigits(start + DateLayout.yearOffset(layout), 4);
  }
  if (year >= 0) return setDay(year, month, day);
  for (year = reading.thisYear; year > reading.thisYear - MAX_YEARS_BACK; year--) {
    if (setDay(year, month, day) && instant.days <= reading.tomorrow) return true;
  }
  return false;
}

/** Reads a date and time, given the colon after its hour, in text that starts at `first`. */
function readAround(first: Address, colon: Address): boolean {
  const clock = readDigits(colon - 2, 2) >= 0 ? colon - 2 : colon - 1;
  if (!isJoiner(clock - 1)) return false;
  const mark = load8(colon + 6);
  const hasFraction = (mark === Char.Dot || mark === Char.Comma || mark === Char.Colon) &&
    isDigit(load8(colon + 7));
  const fraction = hasFraction ? colon + 7 : colon + 6, end = skipDigits(fraction);
  const half = load8(end) === NARROW_SPACE ? end + 3 : end + 1;
  const hasHalf = load8(half - 1) !== Char.Lf && isHalf(half);
  let hour = readDigits(clock, colon - clock);
  if (hasHalf) hour = hour % 12 + (spells(half, "PM") ? 12 : 0);

  let dateEnd = clock - 1;
  while (
    dateEnd > first && (load8(dateEnd - 1) === Char.Space || load8(dateEnd - 1) === Char.Comma)
  ) {
    dateEnd--;
  }
  // `date` puts the year after the clock and the zone, and pads its day to two places.
  const clockEnd = hasHalf ? half + 2 : end;
  const late = load8(dateEnd - 3) === Char.Space ? skipZone(clockEnd) : 0;
  const hasLateYear = late !== 0 && load8(late) === Char.Space && hasDigits(late + 1, 4);
  const year = hasLateYear ? readDigits(late + 1, 4) : -1;
  const hasDate =
    readDate(findLayout(reading.datesWithYear, first, dateEnd, hasHalf), dateEnd, -1) ||
    readDate(findLayout(reading.datesWithoutYear, first, dateEnd, hasHalf), dateEnd, year);
  return hasDate &&
    setClock(hour, readDigits(colon + 1, 2), readDigits(colon + 4, 2), fraction, end) &&
    setZone(readZone(clockEnd));
}

/** Reads the first date with a time of day between two addresses, and says whether there is one. */
export function readDateIn(start: Address, end: Address): boolean {
  for (let colon = start + 6; colon < end - 5; colon++) {
    const isClock = load8(colon) === Char.Colon && load8(colon + 3) === Char.Colon;
    if (isClock && readAround(start, colon)) return true;
  }
  return false;
}
