/** Writing input as inert UTF-8. Functions take the output address `at` and return the next one. */

import {
  copy,
  findSpecial,
  type int,
  load8,
  makeRoom,
  store32,
  store8,
} from "../../kernel/machine.ts";
import { ESC } from "../../text/grammar.ts";
import { BACKSLASH, CR, LF, QUOTE, readDigits, SLASH, SPACE, TAB } from "./ascii.ts";
import { endOfParameters, obeySequence, useInputStyleOr } from "./input_style.ts";
import { COLORED } from "./log_memory.ts";
import { currentRole, setRole } from "./roles.ts";

// The flags of a mode. With none, bytes are text and a newline is shown as `\n`.
/** Backslash escapes are decoded. */
export const DECODES = 1;
/** The text stands between quotes, so quotes, backslashes and tabs are escaped. */
export const QUOTED = 2;
/** Writing stops after the first line. */
export const ONE_LINE = 4;
/** An ESC is written as it is. */
export const TRUSTED = 8;
// `COLORED` is one too.

/** Marks a byte that is not part of any character. */
const STRAY = 1 << 21;

/** Where the last character that was read ends, and so where the last writing stopped. */
export let textEnd = 0;

function readUtf8(start: int, end: int): int {
  const lead = load8(start);
  textEnd = start + 1;
  if (lead < 0x80) return lead;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || start + length > end) return STRAY | lead;
  let point = lead & 0x7f >> length;
  for (let i = 1; i < length; i++) {
    if (load8(start + i) >> 6 !== 2) return STRAY | lead;
    point = point << 6 | load8(start + i) & 0x3f;
  }
  const smallest = length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000;
  if (point < smallest || point > 0x10ffff || point >> 11 === 0x1b) return STRAY | lead;
  textEnd = start + length;
  return point;
}

/** The character that a letter after a backslash stands for in JSON, or -1. */
export function simpleEscape(letter: int): int {
  if (letter === QUOTE || letter === BACKSLASH || letter === SLASH) return letter;
  if (letter === 0x6e) return LF;
  if (letter === 0x72) return CR;
  if (letter === 0x74) return TAB;
  return letter === 0x62 ? 0x08 : letter === 0x66 ? 0x0c : -1;
}

function readUnit(start: int, end: int): int {
  if (start + 6 > end || load8(start) !== BACKSLASH || load8(start + 1) !== 0x75) return -1;
  return readDigits(start + 2, 4, 16);
}

/** Reads an escape of JSON, or the `\x` of logfmt. Any other backslash stands for itself. */
function readEscape(start: int, end: int): int {
  const letter = start + 1 < end ? load8(start + 1) : 0;
  textEnd = start + 2;
  if (simpleEscape(letter) >= 0) return simpleEscape(letter);
  const byte = letter === 0x78 && start + 4 <= end ? readDigits(start + 2, 2, 16) : -1;
  textEnd = start + 4;
  if (byte >= 0) return byte < 0x80 ? byte : STRAY | byte;
  const unit = readUnit(start, end);
  textEnd = unit < 0 ? start + 1 : start + 6;
  if (unit < 0) return BACKSLASH;
  const low = unit >> 10 === 0x36 ? readUnit(start + 6, end) : -1;
  if (low >> 10 !== 0x37) return unit;
  textEnd = start + 12;
  return 0x10000 + ((unit & 0x3ff) << 10 | low & 0x3ff);
}

function readCharacter(start: int, end: int, mode: int): int {
  const isEscape = (mode & DECODES) !== 0 && load8(start) === BACKSLASH;
  return isEscape ? readEscape(start, end) : readUtf8(start, end);
}

function hexPair(byte: int): int {
  const high = byte >> 4;
  const low = byte & 15;
  return high + (high < 10 ? 0x30 : 0x57) | low + (low < 10 ? 0x30 : 0x57) << 8;
}

function writeEscaped(at: int, letter: int): int {
  store32(at, BACKSLASH | letter << 8);
  return at + 2;
}

function writeCharacter(at: int, point: int, mode: int): int {
  if (point === LF) return writeEscaped(at, 0x6e);
  if ((mode & QUOTED) !== 0) {
    if (point === QUOTE || point === BACKSLASH) return writeEscaped(at, point);
    if (point === TAB) return writeEscaped(at, 0x74);
  }
  const isKept = point === TAB || (point === ESC && (mode & TRUSTED) !== 0);
  if (isKept || (point >= SPACE && point < 0x7f)) {
    store8(at, point);
    return at + 1;
  }
  if (point < 0xa0 || point >= STRAY) {
    store32(at, 0x785c | hexPair(point & 255) << 16); // \x
    return at + 4;
  }
  if (point >> 11 === 0x1b) {
    // Half of a surrogate pair has no UTF-8, so it stays an escape.
    store32(writeEscaped(at, 0x75), hexPair(point >> 8) | hexPair(point & 255) << 16);
    return at + 6;
  }
  return writeUtf8(at, point);
}

function writeUtf8(at: int, point: int): int {
  const length = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  for (let i = length - 1; i > 0; i--) {
    store8(at + i, 0x80 | point & 0x3f);
    point >>= 6;
  }
  store8(at, 0xf00 >> length & 0xff | point);
  return at + length;
}

/** Whether the character that was just read ends a line. If so, all of the ending is read. */
function endsLine(point: int, end: int, mode: int): boolean {
  const after = textEnd;
  if (point === LF || (point === CR && after < end && readCharacter(after, end, mode) === LF)) {
    return true;
  }
  textEnd = after;
  return false;
}

/** How far printable ASCII that stands for itself goes. It looks no further than a vector past `end`. */
function endOfRun(start: int, end: int): int {
  const saved = load8(end);
  store8(end, 0);
  const stop = findSpecial(start, SPACE, BACKSLASH, QUOTE, QUOTE);
  store8(end, saved);
  return stop;
}

/** Writes the input from `start` to `end`, with controls and stray bytes spelled out. */
export function writeText(at: int, start: int, end: int, mode: int): int {
  const role = currentRole();
  if ((mode & COLORED) !== 0) at = useInputStyleOr(at, role);
  while (start < end) {
    const stop = endOfRun(start, end);
    at = copy(makeRoom(at), start, stop - start);
    start = stop;
    // Characters beyond ASCII tend to come in runs.
    for (let isFirst = true; start < end && (isFirst || load8(start) >= 0x80); isFirst = false) {
      const point = readCharacter(start, end, mode);
      const final = point === ESC && (mode & COLORED) !== 0 ? endOfParameters(textEnd) : 0;
      if ((mode & ONE_LINE) !== 0 && endsLine(point, end, mode)) {
        end = textEnd;
      } else if (final !== 0 && final < end) {
        obeySequence(textEnd - 1, final);
        at = useInputStyleOr(makeRoom(at), role);
        textEnd = final + 1;
      } else {
        at = writeCharacter(makeRoom(at), point, mode);
      }
      start = textEnd;
    }
  }
  textEnd = end;
  return (mode & COLORED) !== 0 ? setRole(at, role) : at;
}

/** Copies text with its escapes decoded, which makes it no longer, and gives the end of the copy. */
export function decodeText(to: int, start: int, end: int): int {
  while (start < end) {
    const stop = endOfRun(start, end);
    to = copy(to, start, stop - start);
    if (stop === end) break;
    textEnd = stop + 1;
    const point = load8(stop) === BACKSLASH ? readEscape(stop, end) : STRAY | load8(stop);
    if (point < 0x80 || point >= STRAY) store8(to++, point & 255);
    else to = point >> 11 === 0x1b ? copy(to, stop, 6) : writeUtf8(to, point);
    start = textEnd;
  }
  return to;
}

/** Where the second line of a string starts. */
export function skipLine(start: int, end: int, mode: int): int {
  textEnd = start;
  while (textEnd < end && readCharacter(textEnd, end, mode) !== LF);
  return textEnd;
}
