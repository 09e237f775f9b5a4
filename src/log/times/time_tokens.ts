/** Finds the times to highlight in plain text. Each function gives the end of its token, or 0. */

import { isWordByte, load8, skipWord, spells } from "../../kernel/machine.ts";
import {
  Char,
  hasDigits,
  ifWordEnds,
  isDigit,
  isLetter,
  readDigits,
  skipDigits,
} from "../memory/characters.ts";
import { type Address, ClockSuffix, type DateStart } from "../memory/codes.ts";
import { DateLayout, List, reading } from "../memory/schema.ts";
import { fitsLayout, isHalf, isJoiner } from "./date_reader.ts";

/** `9:05`, `09:05:01.250`, `09:05:01:250` or `09:05:01+02:00`. */
export function matchClock(start: Address): Address {
  let at = skipDigits(start);
  if (at === start || at > start + 2 || load8(at) !== Char.Colon || !hasDigits(at + 1, 2)) return 0;
  const hasSeconds = load8(at + 3) === Char.Colon && hasDigits(at + 4, 2);
  at += hasSeconds ? 6 : 3;
  if (hasSeconds && load8(at) === Char.Colon && hasDigits(at + 1, 3)) at += 4;
  const isPoint = load8(at) === Char.Dot || load8(at) === Char.Comma;
  if (isPoint && isDigit(load8(at + 1))) at = skipDigits(at + 1);
  if (spells(at, "Z")) {
    at++;
  } else if (load8(at) === Char.Plus || load8(at) === Char.Minus) {
    if (hasDigits(at + 1, 4)) at += 5;
    else if (hasDigits(at + 1, 2) && load8(at + 3) === Char.Colon && hasDigits(at + 4, 2)) at += 6;
  }
  return load8(at) === Char.Colon && isWordByte(load8(at + 1)) ? 0 : ifWordEnds(at);
}

/** `+0000` or `-05:00`. */
function matchZone(sign: Address): Address {
  if (load8(sign) !== Char.Plus && load8(sign) !== Char.Minus) return 0;
  const minutesStart = load8(sign + 3) === Char.Colon ? sign + 4 : sign + 3;
  const hours = readDigits(sign + 1, 2), minutes = readDigits(minutesStart, 2);
  const isZone = hours >= 0 && hours <= 14 && minutes >= 0 && minutes <= 45 && minutes % 15 === 0;
  return isZone ? ifWordEnds(minutesStart + 2) : 0;
}

/** A zone, a year or `AM`, which stands after a space. */
function matchSuffix(suffix: ClockSuffix, start: Address): Address {
  if (suffix === ClockSuffix.Zone) return matchZone(start);
  if (suffix === ClockSuffix.Year) return hasDigits(start, 4) ? ifWordEnds(start + 4) : 0;
  return suffix === ClockSuffix.Half && isHalf(start) ? ifWordEnds(start + 2) : 0;
}

/** A date that fits a layout, with its clock. A month's name may be in any language. */
function matchLayout(layout: DateLayout, start: Address): Address {
  const month = start + DateLayout.monthOffset(layout), end = start + DateLayout.length(layout);
  const isNamed = DateLayout.monthLength(layout) === 3;
  if (isNamed && !(isLetter(load8(month)) && skipWord(month) === month + 3)) return 0;
  const isJoined = isLetter(load8(start)) ? load8(end) === Char.Space : isJoiner(end);
  const clockEnd = isJoined ? matchClock(end + 1) : 0;
  if (clockEnd === 0) return DateLayout.needsClock(layout) ? 0 : ifWordEnds(end);
  const suffixEnd = load8(clockEnd) === Char.Space
    ? matchSuffix(DateLayout.suffix(layout), clockEnd + 1)
    : 0;
  return suffixEnd !== 0 ? suffixEnd : clockEnd;
}

/** A date of any layout that starts so, with its clock. */
export function matchDate(kind: DateStart, start: Address): Address {
  let end = 0;
  for (
    let layouts = reading.highlightedDates(kind);
    layouts !== 0 && end === 0;
    layouts = List.rest(layouts)
  ) {
    if (fitsLayout(List.first(layouts), start)) end = matchLayout(List.first(layouts), start);
  }
  return end;
}

/**
 * Whether any date starts with as many digits as lie from `start` to `end`, and the byte after them.
 * @inline
 */
export function mayStartDate(start: Address, end: Address): boolean {
  return (reading.dateDividers(load8(end)) >> (end - start & 31) & 1) !== 0;
}
