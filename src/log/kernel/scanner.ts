/** Finds the tokens of plain text, one after another. */

import { type int, load32, load8, skipRange, skipWord } from "../../kernel/machine.ts";
import {
  APOSTROPHE,
  CLOSE_BRACKET,
  COLON,
  DOT,
  EQUALS,
  GREATER,
  hexValue,
  isDigit,
  isLetter,
  isUpper,
  isWordByte,
  LESS,
  LF,
  MINUS,
  OPEN_BRACKET,
  QUOTE,
  readDigits,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import {
  isException,
  locationStart,
  matchAfterAt,
  matchAfterFile,
  matchAfterTab,
} from "./frames.ts";
import {
  HEAD_LEVEL,
  HEADER_CAPITALS,
  HEADER_WORDS,
  KEYS,
  ROLE_ADDRESS,
  ROLE_EXCEPTION,
  ROLE_FATAL,
  ROLE_KEY,
  ROLE_LOCATION,
  ROLE_METHOD,
  ROLE_NUMBER,
  ROLE_PATH,
  ROLE_STRING,
  ROLE_TIME,
  ROLE_URL,
  ROLE_UUID,
  SEVERITIES,
  WORD_MONTH,
  WORD_WEEKDAY,
  WORDS,
} from "./log_memory.ts";
import {
  isProtocol,
  isStatusKey,
  roleOfStatus,
  statusAfterMethod,
  statusAfterRequest,
} from "./statuses.ts";
import {
  matchAddress,
  matchAfterMonth,
  matchClock,
  matchDate,
  matchIpv6,
  matchLocation,
  matchNumber,
  matchQuoted,
  matchUuid,
} from "./tokens.ts";

/** The last severity of syslog's last facility. */
const MAX_PRIORITY = 191;
/** The two bytes of `at`. */
const AT = 0x7461;

export let tokenRole = 0;
/** Where the token ends or, after a word that is none, where that does. */
export let tokenEnd = 0;

let wordCount = 0;
let hasTime = false;
// Where the last of each of these ended.
let numberEnd = 0;
let levelKeyEnd = 0;
let klogLevelEnd = 0;
/** Where a number would be an HTTP status. */
let statusStart = 0;
/** Where the last token starts that was found further on than it was looked for. */
let laterStart = 0;

export function startLine(): void {
  wordCount = numberEnd = levelKeyEnd = 0;
  klogLevelEnd = statusStart = laterStart = 0;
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

function foundLocation(end: int): boolean {
  if (end !== 0) laterStart = locationStart;
  return found(ROLE_LOCATION, end);
}

/**
 * Passes over a word with any dots and hyphens inside it, but stops before a UUID.
 * @inline
 */
function skipName(end: int): int {
  for (let byte = load8(end); byte >= 0x80 || byte === DOT || byte === MINUS; byte = load8(end)) {
    if (byte < 0x80 && !isWordByte(load8(end + 1))) break;
    if (load8(end + 9) === MINUS && byte < 0x80 && matchUuid(end + 1) !== 0) break;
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
  const inCapitals = isUpper(load8(end - 1));
  if (!inCapitals && lookUp(HEADER_WORDS, start, end) === HEADER_CAPITALS) return false;
  if (start === levelKeyEnd) return true;
  const isBracketed = load8(start - 1) === OPEN_BRACKET && load8(end) === CLOSE_BRACKET;
  return inCapitals || isBracketed || load8(end) === COLON ||
    (hasTime && wordCount === 0);
}

function readKnownWord(start: int, end: int, known: int): boolean {
  const role = known & 255;
  if (role === ROLE_METHOD) {
    if (!isUpper(load8(end - 1))) return false;
    statusStart = statusAfterMethod(end);
    return found(role, end);
  }
  if (role === WORD_MONTH) return foundTime(matchAfterMonth(end));
  if (role === WORD_WEEKDAY) {
    return load8(end) === SPACE && lookUp(WORDS, end + 1, skipWord(end + 1)) === WORD_MONTH &&
      foundTime(matchAfterMonth(skipWord(end + 1)));
  }
  if (role > ROLE_FATAL) return found(role, end);
  return isLevel(start, end) && found(role, end);
}

/** Reads the letter of klog's `E0302 09:14:07`, whose date may have a year. */
function readKlogLevel(start: int, end: int): boolean {
  const isDate = (end === start + 5 || end === start + 9) && load8(end) === SPACE &&
    skipRange(start + 1, ZERO, 0x39) === end && matchClock(end + 1) !== 0;
  const role = isDate ? lookUp(WORDS, start, start + 1) & 255 : 0;
  if (role === 0) return false;
  klogLevelEnd = start + 1;
  return found(role, klogLevelEnd);
}

/** Reads the level of Monolog's `production.ERROR:`. */
function readChannelLevel(start: int, end: int): boolean {
  let level = end;
  while (level > start && isUpper(load8(level - 1))) level--;
  if (level === start || level + 1 >= end || load8(level - 1) !== DOT) return false;
  const role = lookUp(WORDS, level, end) & 255;
  if (role === 0 || role > ROLE_FATAL) return false;
  laterStart = level;
  return found(role, end);
}

/** Reads syslog's `<27>`. */
function readPriority(start: int): boolean {
  const end = skipRange(start + 1, ZERO, 0x39), digits = end - start - 1;
  if (digits === 0 || digits > 3 || load8(end) !== GREATER) return false;
  const priority = readDigits(start + 1, digits, 10);
  return priority <= MAX_PRIORITY && found(load32(SEVERITIES + (priority & 7) * 4) & 255, end + 1);
}

/**
 * Reads a name that says something by its shape, or by what follows it.
 * @inline
 */
function readShapedName(start: int, end: int): boolean {
  const last = load32(end - 4);
  // Endings are tested before lengths, which the processor cannot predict.
  if (last >> 16 === AT) return end === start + 2 && foundLocation(matchAfterAt(start, end));
  if (last === 0x726f7272 || last === 0x6e6f6974) { // rror, tion
    return isException(start, end) && found(ROLE_EXCEPTION, end);
  }
  if (isUpper(load8(start))) {
    if (last === 0x656c6946) return end === start + 4 && foundLocation(matchAfterFile(start, end)); // File
    if (isDigit(last >> 24)) return readKlogLevel(start, end);
  }
  return load8(end) === COLON && hasTime && readChannelLevel(start, end);
}

function readNumeric(start: int): boolean {
  const end = skipRange(start, ZERO, 0x39);
  const next = load8(end);
  if (start === klogLevelEnd) return foundTime(matchClock(end + 1));
  // systemd's `status=203/EXEC` is an exit status.
  if (start === statusStart && next !== SLASH && matchNumber(start, end) === end) {
    if (roleOfStatus(start, end) !== 0) return found(roleOfStatus(start, end), end);
  }
  if ((next === MINUS || next === SLASH) && foundTime(matchDate(start, end))) return true;
  const isInsideClock = load8(start - 1) === COLON && isDigit(load8(start - 2));
  if (next === COLON && !isInsideClock && foundTime(matchClock(start))) return true;
  if (next === COLON && found(ROLE_ADDRESS, matchIpv6(start))) return true;
  return (next === DOT && found(ROLE_ADDRESS, matchAddress(start))) ||
    found(ROLE_NUMBER, matchNumber(start, end));
}

/**
 * Whether a word is one of a sentence, as most are, so that nothing more need be tried on it.
 * @inline
 */
function isOrdinary(start: int, end: int): boolean {
  return load8(end) === SPACE && load8(start) >= 0x61 && load32(end - 4) >> 16 !== AT &&
    lookUp(WORDS, start, end) === 0;
}

/** Reads what starts with the word from `start` to `first`. */
function readWord(start: int, first: int): boolean {
  if (load8(first) === MINUS && first === start + 8 && found(ROLE_UUID, matchUuid(start))) {
    return true;
  }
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
    else if (isStatusKey(start, end)) statusStart = end + 1;
    return found(ROLE_KEY, end + 1);
  }
  const known = lookUp(WORDS, start, end);
  if (known !== 0 && readKnownWord(start, end, known)) return true;
  if (readShapedName(start, end)) return true;
  wordCount++;
  tokenEnd = end;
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
    const end = matchQuoted(start);
    // A request with a rarer method ends in `HTTP/1.1"` too.
    if (end > start + 9 && isProtocol(end - 9)) statusStart = statusAfterRequest(end);
    return found(ROLE_STRING, end);
  }
  if (byte === TAB) return foundLocation(matchAfterTab(start));
  if (byte === LESS) return load8(start - 1) === LF && readPriority(start);
  if (byte === SLASH || byte === DOT || byte === 0x7e) {
    return load8(start - 1) !== LESS && startsPath(start) && found(ROLE_PATH, matchLocation(start));
  }
  return byte === COLON && load8(start + 1) === COLON && found(ROLE_ADDRESS, matchIpv6(start));
}

/** Gives the start of the next token from `at` on, or the line's end. */
export function findToken(at: int): int {
  for (let byte = load8(at); byte !== LF; byte = load8(at)) {
    if (byte === SPACE) {
      at++;
    } else if (isWordByte(byte)) {
      const end = skipWord(at);
      if (isOrdinary(at, end)) {
        wordCount++;
        at = end + 1;
      } else {
        if (readWord(at, end)) break;
        at = tokenEnd;
      }
    } else {
      if (!isWordByte(load8(at - 1)) && readSign(at, byte)) break;
      at++;
    }
  }
  return laterStart > at ? laterStart : at;
}
