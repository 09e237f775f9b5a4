/** What stands out in plain text. Each function gives the end of its token at `start`, or 0. */

import { endsIn, isWordByte, load8, skipHex, spells } from "../../kernel/machine.ts";
import {
  Char,
  findInLine,
  hexValue,
  ifWordEnds,
  isDigit,
  isLetter,
  readDigits,
  skipDigits,
  skipVisible,
} from "../memory/characters.ts";
import type { Address } from "../memory/codes.ts";

/** An escaped quote or an apostrophe this far into a quoted string ends the search for its end. */
const MAX_QUOTED_BYTES = 1024;

export function matchUuid(start: Address): Address {
  if (load8(start + 8) !== Char.Minus || load8(start + 23) !== Char.Minus) return 0;
  if (load8(start + 13) !== Char.Minus || load8(start + 18) !== Char.Minus) return 0;
  const isHex = skipHex(start) === start + 8 && skipHex(start + 9) === start + 13 &&
    skipHex(start + 14) === start + 18 && skipHex(start + 19) === start + 23 &&
    skipHex(start + 24) === start + 36;
  return isHex && !isWordByte(load8(start + 36)) ? start + 36 : 0;
}

/** Four numbers up to 255 between dots, with any port. */
function matchDottedQuad(start: Address): Address {
  let at = start;
  for (let part = 0; part < 4; part++) {
    if (part > 0 && load8(at++) !== Char.Dot) return 0;
    const length = skipDigits(at) - at;
    if (length === 0 || length > 3 || (length === 3 && readDigits(at, 3) > 255)) return 0;
    at += length;
  }
  return ifWordEnds(load8(at) === Char.Colon && isDigit(load8(at + 1)) ? skipDigits(at + 1) : at);
}

/** An IPv4 address, unless it is a version: `amd64~6.1.1.2`, `6.1.1.2+dfsg` or `Chrome/120.0.0.0`. */
export function matchIpv4(start: Address): Address {
  const end = matchDottedQuad(start);
  if (end === 0) return 0;
  const before = load8(start - 1), after = load8(end);
  const isInPackage = before === Char.Tilde ||
    (before === Char.Plus && isWordByte(load8(start - 2))) ||
    ((after === Char.Tilde || after === Char.Plus) && isLetter(load8(end + 1)));
  const isProduct = before === Char.Slash && isLetter(load8(start - 2)) &&
    load8(start) !== Char.Zero &&
    endsIn(end, ".0.0");
  return isInPackage || isProduct ? 0 : end;
}

export function matchIpv6(start: Address): Address {
  let at = start, groups = 0, hasGap = false, hasDigit = false;
  while (groups < 8) {
    if (spells(at, "::") && !hasGap) {
      hasGap = true;
      at += 2;
    } else if (groups > 0) {
      if (load8(at) !== Char.Colon || hexValue(load8(at + 1)) < 0) break;
      at++;
    }
    if (hasGap && matchDottedQuad(at) !== 0) return matchDottedQuad(at);
    const group = at;
    for (; at < group + 4 && hexValue(load8(at)) >= 0; at++) {
      hasDigit = hasDigit || isDigit(load8(at));
    }
    if (at === group) break;
    groups++;
  }
  // Without a digit, `add::face` is more likely a name in some program.
  return hasDigit && (hasGap || groups === 8) ? ifWordEnds(at) : 0;
}

/** A decimal or hex number, with a unit such as `ms` or `%`. Its first digits end at `digitsEnd`. */
export function matchNumber(start: Address, digitsEnd: Address): Address {
  if (spells(start, "0x")) return ifWordEnds(skipHex(start + 2));
  const hasFraction = load8(digitsEnd) === Char.Dot && isDigit(load8(digitsEnd + 1));
  const unit = hasFraction ? skipDigits(digitsEnd + 1) : digitsEnd;
  if (load8(unit) === Char.Percent) return unit + 1;
  let end = unit;
  while (end < unit + 3 && isLetter(load8(end))) end++;
  return ifWordEnds(end);
}

/** Whether a byte at the end of a URL or a path more likely belongs to the sentence. */
function isClosingSign(byte: Char): boolean {
  return byte === Char.Dot || byte === Char.Comma || byte === Char.Colon ||
    byte === Char.Semicolon ||
    byte === Char.CloseParen || byte === Char.CloseBracket || byte === Char.CloseBrace;
}

/** A URL or a path: up to a blank or a quote, less any punctuation at its end. */
export function matchPath(start: Address): Address {
  let end = skipVisible(start, Char.Quote, Char.Apostrophe, Char.Greater);
  while (end > start + 1 && isClosingSign(load8(end - 1))) end--;
  if (load8(end) !== Char.CloseBracket) return end;
  let open = end - 1;
  while (open > start && load8(open) !== Char.OpenBracket && load8(open) !== Char.CloseBracket) {
    open--;
  }
  if (load8(open) !== Char.OpenBracket) return end;
  // A number in brackets is the process of `/usr/sbin/app[1682]:`. Other brackets are the path's own.
  return open + 1 < end && skipDigits(open + 1) === end ? open : end + 1;
}

/** A string in the quotes that `start` opens. */
export function matchQuoted(start: Address): Address {
  const quote = load8(start);
  for (let at = start + 1; at < start + MAX_QUOTED_BYTES; at++) {
    at = findInLine(at, quote);
    if (load8(at) === Char.Lf) return 0;
    if (load8(at - 1) !== Char.Backslash && !isWordByte(load8(at + 1))) return at + 1;
  }
  return 0;
}
