/** Tells whether a plain line continues the entry in hand. */

import {
  findEither,
  type int,
  isSame,
  load32,
  load8,
  skipRange,
  skipWord,
  store32,
} from "../../kernel/machine.ts";
import {
  COLON,
  COMMA,
  DOT,
  isDigit,
  isLetter,
  isUpper,
  LF,
  skipBlanks,
  SLASH,
  SPACE,
  ZERO,
} from "./ascii.ts";
import { bodyStart, endsInTime, readPrefix, source, visibleEnd } from "./containers.ts";
import { clockStart, headerLevel, isDetail, levelStart, readHeader } from "./header.ts";
import {
  ENTRY_SHAPE,
  ENTRY_SOURCE,
  ERROR_LEVEL,
  OPENINGS,
  OPENS_CRASH,
  OPENS_TRACEBACK,
  OPENS_TRAIL,
  STRING_BYTES,
  STRING_LENGTH,
} from "./log_memory.ts";
import { moreSevere, rankOf } from "./ranks.ts";

// The shapes of an entry.
/** Nothing continues it, as nothing does a record. */
const CLOSED = 0;
const ORDINARY = 1;
/** It has had an exception, so the next one is not its own. */
const THROWN = 2;
/** A Python traceback, which goes on to the first line that is not indented. */
const TRACEBACK = 3;
/** A crash, which goes on to the next line with a header. */
const CRASH = 4;
/** Node has named the place of an uncaught error, and will quote its line of source. */
const PLACE = 5;
/** The first line of java.util.logging, whose level is on the second. */
export const PREAMBLE = 6;

/** The level that the line gives its entry, or 0. */
export let lineLevel = 0;
/** Whether the line may be a crash, which no level hides. */
export let mayBeCrash = false;

/** The shape that the entry has once it has taken the line. */
let nextShape = CLOSED;
let opening = 0;

function openingOf(start: int): int {
  for (let item = load32(OPENINGS); load32(item) !== 0; item += 4) {
    const string = load32(item), length = load32(string + STRING_LENGTH);
    if (load8(string + STRING_BYTES) !== load8(start) || start + length > visibleEnd) continue;
    if (isSame(string + STRING_BYTES, start, length)) return load32(string);
  }
  return 0;
}

/** The dots in the name of the exception that starts a line, as in `java.io.IOException: x`; or -1. */
function dotsOfException(start: int): int {
  let dots = 0, end = skipWord(start);
  for (; (load8(end) === DOT || load8(end) === 0x24) && isLetter(load8(end + 1)); dots++) {
    end = skipWord(end + 1);
  }
  const last = load32(end - 4);
  // "rror", "tion" and "able", for Error, Exception and Throwable.
  const isNamedSo = last === 0x726f7272 || last === 0x6e6f6974 || last === 0x656c6261;
  const isEnded = end >= visibleEnd || load8(end) === COLON || load8(end + 1) === 0x28;
  return end >= start + 5 && isNamedSo && isEnded ? dots : -1;
}

/** Such as `/app/main.js:12` or `node:fs:448`. */
function isPlace(start: int): boolean {
  let colon = visibleEnd - 1;
  while (colon > start && isDigit(load8(colon))) colon--;
  if (colon < start + 2 || colon === visibleEnd - 1 || load8(colon) !== COLON) return false;
  if (load8(start) === SLASH || load8(start + 1) === COLON) return true;
  return !isDigit(load8(colon - 1)) && findEither(start, SPACE, LF) >= visibleEnd;
}

/** Such as `Mar 02, 2026 9:14:07`, in any language. */
function isPreamble(start: int): boolean {
  const day = findEither(start, SPACE, LF) + 1;
  return day + 9 < visibleEnd && load8(day + 2) === COMMA && clockStart === day + 9 &&
    skipRange(day + 4, ZERO, 0x39) === day + 8 && headerLevel === 0;
}

/** Whether an indented line has a header of its own, as where levels are padded on the left. */
function hasOwnHeader(text: int): boolean {
  if (levelStart === 0) return false;
  if (clockStart !== 0 && clockStart < levelStart) return true;
  return levelStart === text && isUpper(load8(text)) && load8(text - 1) === SPACE &&
    text - bodyStart <= (endsInTime ? 4 : 1);
}

function continuesIndented(shape: int, text: int): boolean {
  if (shape !== PLACE && shape !== TRACEBACK && hasOwnHeader(text)) return false;
  // A word such as the `info:` of a printed object is no level.
  if (levelStart === 0) lineLevel = 0;
  nextShape = shape === PLACE ? CRASH : shape === PREAMBLE ? ORDINARY : shape;
  return true;
}

function continuesFlush(shape: int): boolean {
  const hasHeader = clockStart !== 0 && (headerLevel !== 0 || !isLetter(load8(bodyStart)));
  const dots = dotsOfException(bodyStart);
  nextShape = shape === PLACE ? CRASH : shape;
  if (shape === PLACE) return !hasHeader;
  if (shape === CRASH) {
    return dots >= 0 || opening === OPENS_TRAIL || (clockStart | headerLevel) === 0;
  }
  nextShape = shape === PREAMBLE ? ORDINARY : THROWN;
  if (shape === PREAMBLE) return headerLevel !== 0 && !hasHeader;
  if (shape === TRACEBACK) return dots >= 0 || (clockStart | headerLevel) === 0;
  if (opening === OPENS_TRAIL || isDetail || (dots > 0 && shape === ORDINARY)) {
    lineLevel = 0;
    return true;
  }
  return false;
}

/** Reads the header of a line, behind any prefix. */
export function readLine(start: int, end: int): void {
  readPrefix(start, end);
  readHeader(bodyStart, visibleEnd, endsInTime);
  const text = skipBlanks(bodyStart);
  opening = openingOf(text);
  if (opening === OPENS_CRASH && text > bodyStart) opening = 0;
  mayBeCrash = opening === OPENS_CRASH || opening === OPENS_TRACEBACK;
  lineLevel = mayBeCrash ? moreSevere(headerLevel, load32(ERROR_LEVEL)) : headerLevel;
}

/** Whether the line that was read belongs to the entry in hand. */
export function continuesEntry(): boolean {
  const shape = load32(ENTRY_SHAPE), text = skipBlanks(bodyStart);
  if (shape === CLOSED || opening === OPENS_CRASH) return false;
  nextShape = TRACEBACK;
  if (opening === OPENS_TRACEBACK) return true;
  if (source !== load32(ENTRY_SOURCE)) return false;
  return text > bodyStart || text >= visibleEnd
    ? continuesIndented(shape, text)
    : continuesFlush(shape);
}

function shapeOfHead(): int {
  if (mayBeCrash) return opening === OPENS_CRASH ? CRASH : TRACEBACK;
  if (headerLevel === 0 && isPlace(bodyStart)) return PLACE;
  if (dotsOfException(bodyStart) >= 0) return THROWN;
  return isPreamble(bodyStart) ? PREAMBLE : ORDINARY;
}

/** Makes the line that was read the last of the entry in hand, or the first of a new one. */
export function takeLine(isHead: boolean): void {
  store32(ENTRY_SHAPE, isHead ? shapeOfHead() : nextShape);
  store32(ENTRY_SOURCE, source);
}

/** Reads text that is an entry by itself, of one line or many, as if it were one line. */
export function readLines(start: int, end: int): void {
  let level = 0, hasCrash = false;
  const first = findEither(start, LF, LF);
  for (let line = first + 1; line < end; line = findEither(line, LF, LF) + 1) {
    readLine(line, findEither(line, LF, LF));
    if (levelStart !== 0) level = moreSevere(level, lineLevel);
    hasCrash = hasCrash || mayBeCrash;
  }
  readLine(start, first < end ? first : end);
  mayBeCrash = mayBeCrash || (hasCrash && rankOf(lineLevel) < rankOf(load32(ERROR_LEVEL)));
  if (lineLevel !== 0) lineLevel = moreSevere(lineLevel, level);
}
