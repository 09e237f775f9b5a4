/** Finds the tokens of plain text, one after another. */

import { type int, load32, load8, skipRange, skipWord } from "../../kernel/machine.ts";
import {
  APOSTROPHE,
  CLOSE_BRACKET,
  COLON,
  DOT,
  EQUALS,
  hexValue,
  isDigit,
  isLetter,
  isUpper,
  isWordByte,
  LF,
  MINUS,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  SPACE,
  ZERO,
} from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import {
  HEAD_LEVEL,
  KEYS,
  ROLE_ADDRESS,
  ROLE_FATAL,
  ROLE_KEY,
  ROLE_METHOD,
  ROLE_NUMBER,
  ROLE_PATH,
  ROLE_STRING,
  ROLE_TIME,
  ROLE_URL,
  ROLE_UUID,
  WORD_MONTH,
  WORD_WEEKDAY,
  WORDS,
} from "./layout.ts";
import {
  matchAfterMonth,
  matchClock,
  matchDate,
  matchIpv4,
  matchIpv6,
  matchLocation,
  matchNumber,
  matchQuoted,
  matchUuid,
} from "./tokens.ts";

/** A level is the line's own only if at most this many ordinary words come before it. */
const MAX_HEADER_WORDS = 2;

export let tokenRole = 0;
/** Where the token ends or, after a word that is none, where that does. */
export let tokenEnd = 0;
/** The level that the line's header has named so far, or 0. */
export let lineLevel = 0;

let wordCount = 0;
let hasTime = false;
// Where the last of each of these ended.
let wordEnd = 0;
let numberEnd = 0;
let levelKeyEnd = 0;

export function startLine(): void {
  lineLevel =
    wordCount =
    wordEnd =
    numberEnd =
    levelKeyEnd =
      0;
  hasTime = false;
}

/** @inline */
function found(role: int, end: int): boolean {
  tokenRole = role;
  tokenEnd = end;
  return end !== 0;
}

function foundTime(end: int): boolean {
  hasTime = hasTime || end !== 0;
  return found(ROLE_TIME, end);
}

/**
 * Passes over a word with any dots and hyphens inside it, but stops before a UUID.
 * @inline
 */
function skipName(end: int): int {
  for (let byte = load8(end); byte >= 0x80 || byte === DOT || byte === MINUS; byte = load8(end)) {
    if (byte < 0x80 && (!isWordByte(load8(end + 1)) || matchUuid(end + 1) !== 0)) break;
    end = skipWord(end + 1);
  }
  return end;
}

function isLevel(start: int, end: int): boolean {
  // One letter is a level only where Android's logcat puts it.
  if (end - start === 1) {
    return hasTime && numberEnd + 1 === start && wordCount === 0 && isUpper(load8(start)) &&
      load8(end) === SPACE;
  }
  if (start === levelKeyEnd) return true;
  const isBracketed = load8(start - 1) === OPEN_BRACKET && load8(end) === CLOSE_BRACKET;
  return isUpper(load8(end - 1)) || isBracketed || load8(end) === COLON ||
    (hasTime && wordCount === 0);
}

function readKnownWord(start: int, end: int, known: int): boolean {
  const role = known & 255;
  if (role === ROLE_METHOD) return isUpper(load8(end - 1)) && found(role, end);
  if (role === WORD_MONTH) return foundTime(matchAfterMonth(end));
  if (role === WORD_WEEKDAY) {
    return load8(end) === SPACE && lookUp(WORDS, end + 1, skipWord(end + 1)) === WORD_MONTH &&
      foundTime(matchAfterMonth(skipWord(end + 1)));
  }
  if (role > ROLE_FATAL) return found(role, end);
  if (!isLevel(start, end)) return false;
  // Right after an ordinary word, it is part of a sentence.
  if (lineLevel === 0 && wordCount <= MAX_HEADER_WORDS && wordEnd + 1 !== start) lineLevel = known;
  return found(role, end);
}

function readNumeric(start: int): boolean {
  const end = skipRange(start, ZERO, 0x39);
  const next = load8(end);
  if ((next === MINUS || next === SLASH) && foundTime(matchDate(start, end))) return true;
  const isInsideClock = load8(start - 1) === COLON && isDigit(load8(start - 2));
  if (next === COLON && !isInsideClock && foundTime(matchClock(start))) return true;
  if (next === COLON && found(ROLE_ADDRESS, matchIpv6(start))) return true;
  return (next === DOT && found(ROLE_ADDRESS, matchIpv4(start))) ||
    found(ROLE_NUMBER, matchNumber(start, end));
}

/** Reads what starts with a word byte. */
function readWord(start: int): boolean {
  const first = skipWord(start);
  if (first === start + 8 && found(ROLE_UUID, matchUuid(start))) return true;
  if (isDigit(load8(start)) && readNumeric(start)) {
    if (tokenRole === ROLE_NUMBER) numberEnd = tokenEnd;
    return true;
  }
  if (load8(first) === COLON) {
    if ((load32(first) & 0xffffff) === 0x2f2f3a) return found(ROLE_URL, matchLocation(start)); // ://
    const mayBeAddress = first <= start + 4 && hexValue(load8(start)) >= 0;
    if (mayBeAddress && found(ROLE_ADDRESS, matchIpv6(start))) return true;
  }
  const end = skipName(first);
  if (load8(end) === EQUALS) {
    if ((lookUp(KEYS, start, end) & 255) === HEAD_LEVEL) levelKeyEnd = end + 1;
    return found(ROLE_KEY, end + 1);
  }
  const known = lookUp(WORDS, start, end);
  if (known !== 0 && readKnownWord(start, end, known)) return true;
  wordCount++;
  wordEnd = tokenEnd = end;
  return false;
}

/** Whether a path may start at `start`: a slash, after `~`, `.`, `..` or nothing of a word. */
function startsPath(start: int): boolean {
  let slash = load8(start) === SLASH ? start : start + 1;
  if (load8(start) === DOT && load8(slash) === DOT) slash++;
  const next = load8(slash + 1);
  return load8(slash) === SLASH &&
    (isLetter(next) || next === DOT || next === 0x5f || next >= 0x80);
}

/** Reads what starts with a sign, where no word ends just before. */
function readSign(start: int, byte: int): boolean {
  if (byte === QUOTE || byte === APOSTROPHE) {
    // The parts of a quoted HTTP request say more than its quotes do.
    const word = skipWord(start + 1);
    if (isUpper(load8(word - 1)) && lookUp(WORDS, start + 1, word) === ROLE_METHOD) return false;
    return found(ROLE_STRING, matchQuoted(start));
  }
  if (byte === SLASH || byte === DOT || byte === 0x7e) {
    return load8(start - 1) !== 0x3c && startsPath(start) && found(ROLE_PATH, matchLocation(start));
  }
  return byte === COLON && load8(start + 1) === COLON && found(ROLE_ADDRESS, matchIpv6(start));
}

/** Gives the start of the next token from `at` on, or the line's end. */
export function findToken(at: int): int {
  for (let byte = load8(at); byte !== LF; byte = load8(at)) {
    if (byte === SPACE) {
      at++;
    } else if (isWordByte(byte)) {
      if (readWord(at)) break;
      at = tokenEnd;
    } else {
      if (!isWordByte(load8(at - 1)) && readSign(at, byte)) break;
      at++;
    }
  }
  return at;
}
