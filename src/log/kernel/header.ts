/** Finds the level of a plain line, by where levels stand in the layouts of real loggers. */

import { type int, load32, load8, skipRange, skipWord } from "../../kernel/machine.ts";
import {
  BAR,
  CLOSE_BRACKET,
  CLOSE_PARENTHESIS,
  COLON,
  COMMA,
  DOT,
  EQUALS,
  GREATER,
  isDigit,
  isLetter,
  isUpper,
  isWordByte,
  LESS,
  MINUS,
  OPEN_BRACKET,
  OPEN_PARENTHESIS,
  QUOTE,
  readDigits,
  skipBlanks,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import {
  HEAD_LEVEL,
  HEADER_CAPITALS,
  HEADER_DETAIL,
  HEADER_DIVIDED,
  HEADER_NUMBERED,
  HEADER_PROSE,
  HEADER_WORDS,
  KEYS,
  LEVELS,
  SEVERITIES,
  WORD_MONTH,
  WORD_WEEKDAY,
  WORDS,
} from "./log_memory.ts";
import { moreSevere, rankOf, WARN_RANK } from "./ranks.ts";

/** How far into a line its level is looked for. */
export const HEADER_BYTES = 512;
/** Hosts, threads and loggers have ordinary words for names, but not more of them than this. */
const MAX_NAMES = 4;
const MAX_NAMES_IN_A_ROW = 3;
const EPOCH_DIGITS = 10;

// How much a level word looks like the line's level.
const NOT_HERE = 0;
/** It could as well be a name, or the first word of a message. */
const POSSIBLE = 1;
const CERTAIN = 2;

/** The level that the header names, or 0. */
export let headerLevel = 0;
/** Where the first certain level starts, or 0. */
export let levelStart = 0;
/** Where the first time of day or epoch time starts, or 0. */
export let clockStart = 0;
/** Whether the line adds to the one before, although it has a header of its own. */
export let isDetail = false;

let lineStart = 0;
let hasTime = false;
/** How many brackets are open. */
let depth = 0;
/** The ordinary words since the time, and those since the last divider. */
let names = 0;
let namesInARow = 0;
let hasCapitalizedName = false;
// Where the last of each of these ended.
let numberEnd = 0;
let levelKeyEnd = 0;
let levelEnd = 0;

function isBlank(byte: int): boolean {
  return byte <= SPACE;
}

function byteBefore(at: int): int {
  return at > lineStart ? load8(at - 1) : SPACE;
}

function skipBack(at: int): int {
  while (at > lineStart && isBlank(load8(at - 1))) at--;
  return at;
}

/** Whether a sign joins the words on its two sides into one name. */
function isJoint(byte: int): boolean {
  return byte === DOT || byte === MINUS || byte === SLASH || byte === EQUALS || byte === 0x40;
}

/** Whether what follows a word sets it apart, as a column. */
function isDivided(end: int): boolean {
  const next = load8(skipBlanks(end));
  return load8(end) === COLON || load8(end) === TAB || skipBlanks(end) > end + 1 || next === BAR ||
    next === OPEN_BRACKET || (next === MINUS && !isWordByte(load8(skipBlanks(end) + 1)));
}

function weighInBrackets(start: int, end: int, inCapitals: boolean, kind: int): int {
  const opener = byteBefore(skipBack(start)), closer = load8(skipBlanks(end));
  const isLast = closer === CLOSE_BRACKET || closer === GREATER;
  const isAlone = isLast && (opener === OPEN_BRACKET || opener === LESS);
  if (kind === HEADER_NUMBERED) {
    return isAlone && numberEnd + 2 === start && !isAfterClock(start - 1) ? CERTAIN : NOT_HERE;
  }
  if (namesInARow > 0 && !hasTime) return NOT_HERE;
  if (!inCapitals) {
    return kind === 0 && (isAlone || (isLast && opener === COLON)) ? POSSIBLE : NOT_HERE;
  }
  if (isAlone || (isLast && opener === SLASH)) return kind === HEADER_DIVIDED ? NOT_HERE : CERTAIN;
  const standsFree = (isBlank(byteBefore(start)) || opener === OPEN_BRACKET) &&
    (isLast || isBlank(load8(end)));
  return standsFree && kind === 0 && (hasTime || opener === OPEN_BRACKET) ? CERTAIN : NOT_HERE;
}

function weighCapitals(start: int, end: int, kind: int): int {
  // Monolog puts the channel's name first, as in `production.ERROR: `.
  if (isJoint(byteBefore(start))) {
    const isAfterChannel = byteBefore(start) === DOT && load8(end) === COLON && hasTime;
    return isAfterChannel && kind === 0 ? CERTAIN : NOT_HERE;
  }
  if (isDivided(end)) return namesInARow === 0 || hasTime ? CERTAIN : NOT_HERE;
  if (kind !== 0) return kind === HEADER_CAPITALS && hasTime && names === 0 ? CERTAIN : NOT_HERE;
  return namesInARow === 0 || (hasTime && !hasCapitalizedName) ? CERTAIN : NOT_HERE;
}

function weighSmallLetters(start: int, end: int, level: int): int {
  if (namesInARow > 0 || isJoint(byteBefore(start))) return NOT_HERE;
  // Node's `console.trace` starts with "Trace:", and is no less than a warning.
  if (load8(end) === COLON) return load32(start) === 0x63617254 ? NOT_HERE : POSSIBLE;
  if (hasTime && isDivided(end)) return POSSIBLE;
  const startsSentence = isUpper(load8(start)) && rankOf(level) < WARN_RANK;
  return hasTime && names === 0 && !startsSentence ? POSSIBLE : NOT_HERE;
}

function weigh(start: int, end: int, level: int, kind: int): int {
  if (start === levelKeyEnd) return namesInARow === 0 ? CERTAIN : NOT_HERE;
  if (isJoint(load8(end)) && isLetter(load8(end + 1))) return NOT_HERE;
  const inCapitals = isUpper(load8(start)) && isUpper(load8(start + 1));
  if (depth > 0) return weighInBrackets(start, end, inCapitals, kind);
  if (kind === HEADER_NUMBERED) return NOT_HERE;
  if (inCapitals) return weighCapitals(start, end, kind);
  return kind === 0 ? weighSmallLetters(start, end, level) : NOT_HERE;
}

/** After a level, a second one counts only where it cannot be a word of the message. */
function mayBeSecond(start: int, end: int, weight: int): boolean {
  if (namesInARow > 0) return false;
  if (levelStart === 0) return true;
  const follows = skipBack(start) === levelEnd || byteBefore(skipBack(start)) === CLOSE_BRACKET;
  return weight === CERTAIN && (depth > 0 || isDivided(end) || (follows && names === 0));
}

function accept(start: int, end: int, level: int, weight: int): void {
  headerLevel = moreSevere(headerLevel, level);
  if (weight === CERTAIN && levelStart === 0) {
    levelStart = start;
    names = 0;
  }
  levelEnd = end;
  namesInARow = 0;
}

/** Reads the one letter of logcat's `D Tag:` and `D/Tag(`, or of the older MongoDB's `I NETWORK`. */
function readLetter(start: int): void {
  const level = isUpper(load8(start)) ? lookUp(WORDS, start, start + 1) : 0;
  if (level === 0 || headerLevel !== 0 || names > 0 || depth > 0) return;
  const next = load8(start + 1), tag = skipBlanks(start + 2);
  const isColumn = next === SPACE && hasTime && numberEnd + 1 === start &&
    (!isBlank(load8(tag)) && isUpper(load8(tag + 1)) ||
      isDigit(load8(start - 2)) && !isAfterClock(start));
  const tagEnd = skipBlanks(skipWord(tag));
  const isBrief = next === SLASH && isBlank(byteBefore(start)) && tagEnd > tag + 1 &&
    load8(tagEnd) === OPEN_PARENTHESIS;
  if (isColumn || isBrief) accept(start, start + 1, level, CERTAIN);
}

function isAfterClock(at: int): boolean {
  at = skipBack(at);
  while (at > lineStart && !isBlank(load8(at - 1))) at--;
  return at <= clockStart;
}

function readNumber(start: int, end: int): void {
  const digits = skipRange(start, ZERO, 0x39) - start;
  const isClock = load8(end) === COLON && isDigit(load8(end + 1)) && isDigit(load8(end - 1)) &&
    (digits <= 2 || digits === 4);
  numberEnd = end;
  if (clockStart !== 0 || !(isClock || (digits >= EPOCH_DIGITS && names === 0))) return;
  clockStart = start;
  hasTime = true;
  hasCapitalizedName = false;
  if (levelStart === 0) names = namesInARow = 0;
}

/** Reads a word that is no level. Says whether the header may go on after it. */
function readName(start: int, end: int, kind: int): boolean {
  const next = load8(end);
  if (next === EQUALS && (lookUp(KEYS, start, end) & 63) === HEAD_LEVEL) {
    levelKeyEnd = load8(end + 1) === QUOTE ? end + 2 : end + 1;
  }
  const standsFree = isBlank(byteBefore(start)) &&
    (isBlank(next) || next === COLON || next === COMMA);
  if (depth > 0 || !standsFree || !isLetter(load8(end - 1))) return true;
  const inCapitals = isUpper(load8(end - 1));
  if (kind === HEADER_DETAIL && inCapitals && next === COLON && hasTime && headerLevel === 0) {
    isDetail = true;
    return false;
  }
  if (kind === HEADER_PROSE) return isDivided(end) && next !== COLON && namesInARow === 0;
  const known = lookUp(WORDS, start, end);
  // Zones, and the columns of machine logs, are in capitals.
  if (known === WORD_MONTH || known === WORD_WEEKDAY || (inCapitals && hasTime)) return true;
  if (isUpper(load8(start)) && skipRange(start + 1, 0x61, 0x7a) === end) hasCapitalizedName = true;
  names++;
  namesInARow++;
  return names <= MAX_NAMES &&
    namesInARow <= (hasTime && levelStart === 0 ? MAX_NAMES_IN_A_ROW : 1);
}

function readWord(start: int, end: int): boolean {
  if (isDigit(load8(start))) {
    readNumber(start, end);
    return true;
  }
  if (end - start === 1) {
    readLetter(start);
    return true;
  }
  const kind = lookUp(HEADER_WORDS, start, end);
  const level = kind === HEADER_PROSE ? 0 : lookUp(LEVELS, start, end);
  const weight = level === 0 ? NOT_HERE : weigh(start, end, level, kind);
  if (weight === NOT_HERE || (headerLevel !== 0 && !mayBeSecond(start, end, weight))) {
    return readName(start, end, kind);
  }
  accept(start, end, level, weight);
  return true;
}

function readSign(at: int, byte: int): void {
  if (byte === OPEN_BRACKET || byte === OPEN_PARENTHESIS || byte === LESS) {
    depth++;
  } else if (byte === CLOSE_BRACKET || byte === CLOSE_PARENTHESIS || byte === GREATER) {
    if (depth > 0) depth--;
  } else if (
    byte === BAR || byte === TAB || (isBlank(load8(at + 1)) && (byte === COLON || byte === MINUS))
  ) {
    namesInARow = 0;
    hasCapitalizedName = false;
  }
}

/** Reads syslog's `<27>` or klog's `E0302 09`, and gives where the rest starts. */
function readOpening(start: int): int {
  const digitsEnd = skipRange(start + 1, ZERO, 0x39), digits = digitsEnd - start - 1;
  if (load8(start) === LESS && digits >= 1 && digits <= 3 && load8(digitsEnd) === GREATER) {
    const severity = readDigits(start + 1, digits, 10) & 7;
    accept(start, digitsEnd, load32(SEVERITIES + severity * 4), POSSIBLE);
    return lineStart = digitsEnd + 1;
  }
  const isDate = (digits === 4 || digits === 8) && load8(digitsEnd) === SPACE &&
    readDigits(digitsEnd + 1, 2, 10) >= 0 && load8(digitsEnd + 3) === COLON;
  const level = isDate && isUpper(load8(start)) ? lookUp(WORDS, start, start + 1) : 0;
  if (level === 0) return start;
  accept(start, digitsEnd, level, CERTAIN);
  return digitsEnd;
}

/** Reads the header of text without colours. `isAfterTime` says that a time stood before it. */
export function readHeader(start: int, end: int, isAfterTime: boolean): void {
  headerLevel = levelStart = clockStart = 0;
  depth = names = namesInARow = 0;
  numberEnd = levelKeyEnd = levelEnd = 0;
  isDetail = hasCapitalizedName = false;
  hasTime = isAfterTime;
  lineStart = start;
  if (end > start + HEADER_BYTES) end = start + HEADER_BYTES;
  for (let at = start < end ? readOpening(start) : end; at < end;) {
    const byte = load8(at);
    if (isWordByte(byte)) {
      let stop = skipWord(at);
      while (load8(stop) >= 0x80) stop = skipWord(stop + 1);
      if (!readWord(at, stop)) return;
      at = stop;
    } else {
      // What is quoted is data, unless it is the value of a key.
      if (byte === QUOTE && depth === 0 && isBlank(byteBefore(at))) return;
      if (byte === QUOTE && byteBefore(at) === 0x7b) return;
      if (byte !== SPACE) readSign(at, byte);
      at++;
    }
  }
}
