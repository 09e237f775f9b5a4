/** What stands out in plain text. Each function gives the end of its token at `start`, or 0. */

import {
  findEither,
  findSpecial,
  type int,
  load32,
  load8,
  skipHex,
  skipRange,
  skipWord,
} from "../../kernel/machine.ts";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  hexValue,
  isDigit,
  isLetter,
  isWordByte,
  LF,
  MINUS,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
  readDigits,
  SLASH,
  SPACE,
  ZERO,
} from "./ascii.ts";

/** Past this many bytes, the search for a closing quote gives up at the first that does not close. */
const MAX_QUOTED_BYTES = 1024;
const TILDE = 0x7e;

/** @inline */
function skipDigits(at: int): int {
  return skipRange(at, ZERO, 0x39);
}

/** @inline */
function hasDigits(at: int, count: int): boolean {
  return skipDigits(at) === at + count;
}

/** `end` if no word goes on there. */
function ifWhole(end: int): int {
  const goesOn = isWordByte(load8(end)) || (load8(end) === DOT && isWordByte(load8(end + 1)));
  return goesOn ? 0 : end;
}

export function matchUuid(start: int): int {
  if (load8(start + 8) !== MINUS || load8(start + 23) !== MINUS) return 0;
  if (load8(start + 13) !== MINUS || load8(start + 18) !== MINUS) return 0;
  const isHex = skipHex(start) === start + 8 && skipHex(start + 9) === start + 13 &&
    skipHex(start + 14) === start + 18 && skipHex(start + 19) === start + 23 &&
    skipHex(start + 24) === start + 36;
  return isHex && !isWordByte(load8(start + 36)) ? start + 36 : 0;
}

/** `9:05`, `09:05:01.250`, `09:05:01:250` or `09:05:01+02:00`. */
export function matchClock(start: int): int {
  let at = skipDigits(start);
  if (at === start || at > start + 2 || load8(at) !== COLON || !hasDigits(at + 1, 2)) return 0;
  const hasSeconds = load8(at + 3) === COLON && hasDigits(at + 4, 2);
  at += hasSeconds ? 6 : 3;
  if (hasSeconds && load8(at) === COLON && hasDigits(at + 1, 3)) at += 4;
  if ((load8(at) === DOT || load8(at) === COMMA) && isDigit(load8(at + 1))) at = skipDigits(at + 1);
  if (load8(at) === 0x5a) {
    at++;
  } else if (load8(at) === PLUS || load8(at) === MINUS) {
    if (hasDigits(at + 1, 4)) at += 5;
    else if (hasDigits(at + 1, 2) && load8(at + 3) === COLON && hasDigits(at + 4, 2)) at += 6;
  }
  return load8(at) === COLON && isWordByte(load8(at + 1)) ? 0 : ifWhole(at);
}

/** Passes over a zone that stands apart from its clock, as in `09:05:01 +0000` or ` -05:00`. */
function skipZone(at: int): int {
  if (load8(at) !== SPACE || (load8(at + 1) !== PLUS && load8(at + 1) !== MINUS)) return at;
  const minutes = load8(at + 4) === COLON ? at + 5 : at + 4;
  const hours = readDigits(at + 2, 2, 10), part = readDigits(minutes, 2, 10);
  const isZone = hours >= 0 && hours <= 14 && part >= 0 && part <= 45 && part % 15 === 0;
  return isZone && ifWhole(minutes + 2) !== 0 ? minutes + 2 : at;
}

/**
 * `2026-03-02` or `2026/03/02`, with any clock that follows. `03-02`, `26/03/02`, `02/03/2026` and
 * `02/Mar/2026` need the clock.
 */
export function matchDate(start: int, firstEnd: int): int {
  const divider = load8(firstEnd);
  if (divider !== MINUS && divider !== SLASH) return 0;
  let end = 0;
  if (firstEnd === start + 4) {
    if (hasDigits(start + 5, 2) && load8(start + 7) === divider && hasDigits(start + 8, 2)) {
      end = start + 10;
    }
  } else if (firstEnd === start + 2) {
    if (hasDigits(start + 3, 2)) {
      end = start + 5;
      if (load8(end) === divider && (hasDigits(end + 1, 2) || hasDigits(end + 1, 4))) {
        end = skipDigits(end + 1);
      }
    } else if (
      isLetter(load8(start + 3)) && skipWord(start + 3) === start + 6 &&
      load8(start + 6) === divider && hasDigits(start + 7, 4)
    ) end = start + 11;
  }
  if (end === 0) return 0;
  const next = load8(end);
  const clock = next === SPACE || next === 0x54 || next === COLON ? matchClock(end + 1) : 0;
  if (clock !== 0) return skipZone(clock);
  return firstEnd === start + 2 ? 0 : ifWhole(end);
}

/** What follows a month's name in `Mar  2 09:05:01`, with any year. */
export function matchAfterMonth(at: int): int {
  if (load8(at) !== SPACE) return 0;
  const day = load8(at + 1) === SPACE ? at + 2 : at + 1;
  at = skipDigits(day);
  if (at === day || at > day + 2) return 0;
  if (load8(at) === COMMA) return matchAfterDay(at + 1);
  const end = load8(at) === SPACE ? matchClock(at + 1) : 0;
  return end !== 0 && load8(end) === SPACE && hasDigits(end + 1, 4) && ifWhole(end + 5) !== 0
    ? end + 5
    : end;
}

/** The ` 2026 9:14:07 AM` of java.util.logging. */
function matchAfterDay(at: int): int {
  if (load8(at) !== SPACE || !hasDigits(at + 1, 4) || load8(at + 5) !== SPACE) return 0;
  const end = matchClock(at + 6);
  if (end === 0 || load8(end) !== SPACE || load8(end + 2) !== 0x4d) return end; // M
  const half = load8(end + 1);
  return (half === 0x41 || half === 0x50) && ifWhole(end + 3) !== 0 ? end + 3 : end; // A or P
}

/** An IPv4 address, with any port. */
function matchIpv4(start: int): int {
  let at = start;
  for (let part = 0; part < 4; part++) {
    if (part > 0 && load8(at++) !== DOT) return 0;
    const length = skipDigits(at) - at;
    if (length === 0 || length > 3 || (length === 3 && readDigits(at, 3, 10) > 255)) return 0;
    at += length;
  }
  return ifWhole(load8(at) === COLON && isDigit(load8(at + 1)) ? skipDigits(at + 1) : at);
}

/** An IPv4 address, unless it is a version: `amd64~6.1.1.2`, `6.1.1.2+dfsg` or `Chrome/120.0.0.0`. */
export function matchAddress(start: int): int {
  const end = matchIpv4(start);
  if (end === 0) return 0;
  const before = load8(start - 1), after = load8(end);
  const isInPackage = before === TILDE || (before === PLUS && isWordByte(load8(start - 2))) ||
    ((after === TILDE || after === PLUS) && isLetter(load8(end + 1)));
  const isProduct = before === SLASH && isLetter(load8(start - 2)) && load8(start) !== ZERO &&
    load32(end - 4) === 0x302e302e; // .0.0
  return isInPackage || isProduct ? 0 : end;
}

export function matchIpv6(start: int): int {
  let at = start;
  let groups = 0;
  let hasGap = false;
  let hasDigit = false;
  while (groups < 8) {
    if (load8(at) === COLON && load8(at + 1) === COLON && !hasGap) {
      hasGap = true;
      at += 2;
    } else if (groups > 0) {
      if (load8(at) !== COLON || hexValue(load8(at + 1)) < 0) break;
      at++;
    }
    if (hasGap && matchIpv4(at) !== 0) return matchIpv4(at);
    const group = at;
    for (; at < group + 4 && hexValue(load8(at)) >= 0; at++) {
      hasDigit = hasDigit || isDigit(load8(at));
    }
    if (at === group) break;
    groups++;
  }
  // Without a digit, `add::face` is more likely a name in some program.
  return hasDigit && (hasGap || groups === 8) ? ifWhole(at) : 0;
}

/** A decimal or hex number, with a unit such as `ms` or `%`. */
export function matchNumber(start: int, firstEnd: int): int {
  let at = firstEnd;
  if ((load32(start) & 0xffff) === 0x7830) { // 0x
    return ifWhole(skipHex(start + 2));
  }
  if (load8(at) === DOT && isDigit(load8(at + 1))) at = skipDigits(at + 1);
  if (load8(at) === 0x25) return at + 1;
  const unit = at;
  while (at < unit + 3 && isLetter(load8(at))) at++;
  return ifWhole(at);
}

/** A URL or a path: up to a blank or a quote, less any punctuation at its end. */
export function matchLocation(start: int): int {
  let end = findSpecial(start, SPACE + 1, QUOTE, APOSTROPHE, 0x3e);
  while (load8(end) >= 0x80) end = findSpecial(end + 1, SPACE + 1, QUOTE, APOSTROPHE, 0x3e);
  for (let last = load8(end - 1); end > start + 1; last = load8(--end - 1)) {
    const isPunctuation = last === DOT || last === COMMA || last === COLON || last === 0x3b;
    if (!isPunctuation && last !== 0x29 && last !== CLOSE_BRACKET && last !== 0x7d) break;
  }
  if (load8(end) !== CLOSE_BRACKET) return end;
  let open = end - 1;
  while (open > start && load8(open) !== OPEN_BRACKET && load8(open) !== CLOSE_BRACKET) open--;
  if (load8(open) !== OPEN_BRACKET) return end;
  // A number in brackets is the process of `/usr/sbin/app[1682]:`. Other brackets are the path's own.
  return open + 1 < end && skipDigits(open + 1) === end ? open : end + 1;
}

/** A string in the quotes that `start` opens. */
export function matchQuoted(start: int): int {
  const quote = load8(start);
  for (let at = start + 1; at < start + MAX_QUOTED_BYTES; at++) {
    at = findEither(at, quote, LF);
    if (load8(at) === LF) return 0;
    if (load8(at - 1) !== BACKSLASH && !isWordByte(load8(at + 1))) return at + 1;
  }
  return 0;
}
