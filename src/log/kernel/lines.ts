/** The log kernel's entry: tells what each line is, and has it written. */

import { BLANK_PEN, OUTPUT } from "../../kernel/layout.ts";
import {
  findEither,
  type int,
  load32,
  load8,
  makeRoom,
  store32,
  store8,
} from "../../kernel/machine.ts";
import { copyStyle } from "../../kernel/pens.ts";
import { ESC } from "../../text/grammar.ts";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CR,
  DOT,
  EQUALS,
  isWordByte,
  LF,
  MINUS,
  OPEN_BRACE,
  skipBlanks,
  SPACE,
  TAB,
} from "./ascii.ts";
import { findHeads, headField } from "./fields.ts";
import { levelOf, rankOf } from "./heads.ts";
import { readJson } from "./json.ts";
import {
  ASKED_STYLE,
  FRAME,
  HAS_TEMPLATE,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  INPUT,
  INPUT_PEN,
  IS_CONTINUED,
  MIN_RANK,
  ROLE_PLAIN,
} from "./layout.ts";
import { readLogfmt } from "./logfmt.ts";
import { applySelectors } from "./paths.ts";
import { endOfSgr, levelOfText, writePlain } from "./plain.ts";
import { writeRecord, writeSlots } from "./record.ts";
import { endLine, setRole, writeByte } from "./roles.ts";
import { forgetTimes } from "./time.ts";

/** What container tools put before a record is shorter than this. */
const MAX_PREFIX_BYTES = 512;
const MAX_BRACES_TRIED = 3;

/** Whether a prefix has the `|` of Compose and its kin, or ends in the `]` of kubectl. */
function looksLikeTag(start: int, end: int): boolean {
  return findEither(start, 0x7c, OPEN_BRACE) < end ||
    (end - start > 1 && load8(end - 2) === CLOSE_BRACKET);
}

function hasCore(): boolean {
  return headField(HEAD_LEVEL) !== 0 || headField(HEAD_MESSAGE) !== 0;
}

/** Reads a JSON record that ends the line, and gives its start, or 0. */
function findJson(start: int, end: int): int {
  const first = skipBlanks(start);
  if (load8(first) === OPEN_BRACE && readJson(first)) {
    findHeads();
    return first;
  }
  while (end > start && (load8(end - 1) === SPACE || load8(end - 1) === TAB)) end--;
  if (end <= first || load8(end - 1) !== CLOSE_BRACE) return 0;
  let brace = first;
  for (let tried = 0; tried < MAX_BRACES_TRIED; tried++) {
    brace = findEither(brace + 1, OPEN_BRACE, LF);
    if (brace >= end || brace > start + MAX_PREFIX_BYTES) break;
    // A sentence that ends in some JSON is not a record, so this takes more evidence.
    if (readJson(brace)) {
      return findHeads() >= 2 || (hasCore() && looksLikeTag(start, brace)) ? brace : 0;
    }
  }
  return 0;
}

function isKeyByte(byte: int): boolean {
  return isWordByte(byte) || byte === DOT || byte === MINUS || byte === 0x40;
}

/** Reads a logfmt record that ends the line, and gives its start, or 0. */
function findLogfmt(start: int, end: int): int {
  let key = findEither(start, EQUALS, LF);
  if (key >= end || key > start + MAX_PREFIX_BYTES) return 0;
  while (key > start && isKeyByte(load8(key - 1))) key--;
  // The `m` that ends a coloured prefix is not part of the key.
  for (let at = findEither(start, ESC, EQUALS); at < key; at = findEither(at + 1, ESC, EQUALS)) {
    if (endOfSgr(at) >= key) key = endOfSgr(at) + 1;
  }
  if (!readLogfmt(key)) return 0;
  const count = findHeads();
  if (key === start) return hasCore() ? key : 0;
  return count >= 2 && headField(HEAD_MESSAGE) !== 0 ? key : 0;
}

function styleLine(at: int, start: int, end: int): int {
  let record = findJson(start, end);
  if (record === 0) record = findLogfmt(start, end);
  // A prefix with a level is the start of a program's own line, which merely ends in some data.
  if (record > start && levelOfText(start, record) !== 0) record = 0;
  const minimum = load32(MIN_RANK);
  if (record === 0) {
    const level = minimum === 0 ? 0 : levelOfText(start, end);
    const isShown = level === 0 || rankOf(level) >= minimum;
    at = writePlain(at, start, end, isShown);
    return isShown ? endLine(at) : at;
  }

  const level = headField(HEAD_LEVEL);
  const isShown = minimum === 0 || level === 0 || rankOf(levelOf(level)) >= minimum;
  const hasTemplate = load32(HAS_TEMPLATE) !== 0;
  if (isShown && hasTemplate) at = writeByte(at, ROLE_PLAIN, FRAME);
  if (skipBlanks(start) < record) at = writePlain(at, start, record, isShown);
  // A colour that the input never switched off reaches no further than the next record.
  copyStyle(ASKED_STYLE, BLANK_PEN);
  copyStyle(INPUT_PEN, BLANK_PEN);
  if (!isShown) return at;
  applySelectors();
  return hasTemplate ? writeSlots(at) : writeRecord(at);
}

/** Styles `length` bytes of whole lines at `INPUT`, and gives the end of the output. */
export function styleLines(length: int): int {
  forgetTimes();
  store8(INPUT - 1, LF);
  let at = OUTPUT;
  for (let start = INPUT; start < INPUT + length;) {
    const feed = findEither(start, LF, LF);
    const end = feed > start && load8(feed - 1) === CR ? feed - 1 : feed;
    store8(end, LF);
    if (load32(IS_CONTINUED) !== 0) {
      store32(IS_CONTINUED, 0);
      at = endLine(writePlain(at, start, end, true));
    } else {
      // Files that were joined have a byte-order mark at the start of any line.
      if (start + 3 <= end && (load32(start) & 0xffffff) === 0xbfbbef) {
        start += 3;
        store8(start - 1, LF);
      }
      at = styleLine(makeRoom(at), start, end);
    }
    start = feed + 1;
  }
  return at;
}

/** Styles `length` bytes at `INPUT` that are only part of a line, and gives the end of the output. */
export function styleFragment(length: int): int {
  store8(INPUT - 1, LF);
  store32(IS_CONTINUED, 1);
  return setRole(writePlain(OUTPUT, INPUT, INPUT + length, true), ROLE_PLAIN);
}
