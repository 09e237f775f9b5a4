/** Reads the input an item at a time: a plain line, a record, or an object that holds records. */

import {
  findEither,
  type int,
  load32,
  load8,
  move,
  store32,
  store8,
} from "../../kernel/machine.ts";
import {
  CLOSE_BRACKET,
  COMMA,
  CR,
  endOfText,
  isLineEnd,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  skipBlanks,
  SPACE,
} from "./ascii.ts";
import { nextInBatch, openBatch } from "./batches.ts";
import { addToSource } from "./containers.ts";
import {
  addFlags,
  fieldsEnd,
  FLAGS,
  HAS_ESCAPES,
  hasFlag,
  headField,
  IS_BARE,
  IS_GONE,
  IS_MIXED,
  IS_MULTILINE,
  IS_TEXT,
  keepFields,
  ownFields,
  setHead,
  setValue,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { findRecord, hasCore } from "./finder.ts";
import {
  addLevel,
  countHeads,
  findFirst,
  findHeads,
  findHeadsOfForm,
  format,
} from "./format_choice.ts";
import { learnForm } from "./form_learning.ts";
import { readByForm } from "./forms.ts";
import { allowSpan, hasRunOut, readJson, readObject, skipSpace } from "./json.ts";
import {
  FIELDS,
  FOLLOWS_TEXT,
  FORMAT_FLAGS,
  FORMAT_RECORDS,
  FORMAT_SOURCE,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  HEAD_NAME,
  HEAD_TIME,
  IS_ENVELOPE,
  IS_IN_ARRAY,
  MAX_LINE_BYTES,
  OPENED,
} from "./log_memory.ts";
import { lineLevel, readLines } from "./shapes.ts";
import { decodeText } from "./text.ts";

// The kinds of item.
export const PLAIN = 0;
export const RECORD = 1;
/** An envelope around plain text, which has been read as a line. */
export const WRAPPED = 2;
export const BATCH = 3;
/** The comma or the closing bracket of an array of records. */
export const PUNCTUATION = 4;
/** JSON that may go on in input that has not come yet. */
export const UNFINISHED = 5;

export let kind = PLAIN;
/** The item's text, without a byte-order mark, the punctuation of an array or its line ending. */
export let itemStart = 0;
export let itemEnd = 0;
/** Where its line starts, if it is a whole one, and where the next item does. */
export let lineStart = 0;
export let itemAfter = 0;
/** What stands before a record. */
export let prefixStart = 0;
export let prefixEnd = 0;
/** The end of what an envelope held, or 0. */
export let openedEnd = 0;
/** Whether the item is one whole line, and so reads the same wherever it stands. */
export let isWholeLine = false;

export let isInBatch = false;

let endsInArray = false;

function readWrapped(payload: int, time: int, source: int): void {
  const lines = findEither(OPENED, LF, LF) < openedEnd ? IS_MULTILINE : 0;
  setValue(payload, STRING, OPENED, openedEnd);
  store32(payload + FLAGS, load32(payload + FLAGS) & ~(HAS_ESCAPES | IS_BARE | IS_MULTILINE));
  addFlags(payload, IS_TEXT | IS_MIXED | lines);
  readLines(OPENED, openedEnd);
  if (source !== 0) addToSource(load32(source + VALUE_START), load32(source + VALUE_END));
  const level = lineLevel === 0 ? 0 : addLevel(lineLevel);
  if (level !== 0) addFlags(level, IS_TEXT);
  setHead(HEAD_TIME, time);
  setHead(HEAD_LEVEL, level);
  setHead(HEAD_NAME, 0);
  setHead(HEAD_MESSAGE, payload);
  kind = WRAPPED;
}

/** Reads the record that an envelope held, and gives its start, or 0. */
function findOpenedRecord(own: int): int {
  if (findEither(OPENED, LF, LF) === openedEnd) return findRecord(OPENED, openedEnd, own);
  allowSpan(openedEnd + 1);
  keepFields(own, own);
  if (load8(OPENED) !== OPEN_BRACE || readJson(OPENED) !== openedEnd) return 0;
  findHeads(0);
  return OPENED;
}

function openEnvelope(payload: int): void {
  const time = headField(HEAD_TIME), source = findFirst(load32(format + FORMAT_SOURCE));
  const outerOwn = ownFields, outerEnd = fieldsEnd;
  const start = load32(payload + VALUE_START), end = load32(payload + VALUE_END);
  if (hasFlag(payload, HAS_ESCAPES)) {
    openedEnd = decodeText(OPENED, start, end);
  } else {
    move(OPENED, start, end - start);
    openedEnd = OPENED + end - start;
  }
  store8(OPENED - 1, SPACE);
  if (load8(openedEnd - 1) === LF) openedEnd--;
  if (load8(openedEnd - 1) === CR) openedEnd--;
  store8(OPENED - 1, LF);
  store8(openedEnd, LF);
  const record = findOpenedRecord(outerEnd);
  if (record === 0 || (record > OPENED && prefixStart < prefixEnd)) {
    keepFields(outerOwn, outerEnd);
    readWrapped(payload, time, source);
    return;
  }
  if (record > OPENED) {
    prefixStart = OPENED;
    prefixEnd = record;
  }
  addFlags(payload, IS_GONE);
  if (headField(HEAD_TIME) === 0) setHead(HEAD_TIME, time);
}

/** Opens the record in hand, if it is an envelope. */
function openRecord(): void {
  const payload = headField(HEAD_MESSAGE);
  if ((load32(format + FORMAT_FLAGS) & IS_ENVELOPE) === 0 || payload === 0) return;
  if (load32(payload + TYPE) === STRING) openEnvelope(payload);
}

/** @inline */
function takeRecord(start: int, record: int): void {
  kind = RECORD;
  isInBatch = false;
  prefixStart = start;
  prefixEnd = record;
  openedEnd = 0;
  if (format === 0) return;
  if (load32(format + FORMAT_RECORDS) !== 0 && openBatch(format)) kind = BATCH;
  else openRecord();
}

/** Makes the next record of a batch the item in hand. */
export function readFromBatch(): boolean {
  if (!nextInBatch()) return false;
  kind = RECORD;
  isInBatch = true;
  isWholeLine = false;
  openedEnd = 0;
  if (prefixStart >= OPENED) prefixEnd = prefixStart;
  openRecord();
  return true;
}

/** Files that were joined have a byte-order mark at the start of any line. */
function skipByteOrderMark(start: int): int {
  return (load32(start) & 0xffffff) === 0xbfbbef ? start + 3 : start;
}

/** Reads a line that is one object, picks its heads, and gives its LF; or 0. */
function readJsonLine(start: int): int {
  const known = readByForm(start);
  if (known !== 0) {
    findHeadsOfForm();
    return known;
  }
  const feed = readJson(start);
  if (feed === 0) return 0;
  learnForm(start, feed);
  findHeads(0);
  return feed;
}

/** Reads one line by itself. */
export function readWholeLine(start: int): void {
  allowSpan(0);
  isWholeLine = true;
  endsInArray = false;
  itemStart = skipByteOrderMark(lineStart = start);
  // Most records start their line, and reading one finds the line's end too.
  keepFields(FIELDS, FIELDS);
  const jsonEnd = load8(itemStart) === OPEN_BRACE ? readJsonLine(itemStart) : 0;
  const feed = jsonEnd !== 0 ? jsonEnd : findEither(itemStart, LF, LF);
  itemEnd = endOfText(itemStart, feed);
  itemAfter = feed + 1;
  const record = jsonEnd !== 0 ? itemStart : findRecord(itemStart, itemEnd, FIELDS);
  if (record === 0) kind = PLAIN;
  else takeRecord(itemStart, record);
}

/** Whether a line that is no record by itself may be the start of one, or of an array of them. */
function mayOpenJson(): boolean {
  const first = skipBlanks(itemStart);
  if (load8(first) === OPEN_BRACKET) {
    return load8(skipBlanks(first + 1)) === OPEN_BRACE || skipBlanks(first + 1) >= itemEnd;
  }
  if (load8(first) !== OPEN_BRACE) return false;
  let last = itemEnd - 1;
  while (load8(last) <= SPACE) last--;
  return load8(last) === OPEN_BRACE || load8(last) === OPEN_BRACKET || load8(last) === COMMA;
}

/** Passes the comma or bracket after an item. Says whether what follows may be JSON's. */
function passPunctuation(at: int, isInArray: boolean): boolean {
  at = skipBlanks(at);
  const isComma = load8(at) === COMMA, isClosed = isInArray && load8(at) === CLOSE_BRACKET;
  if (isComma || isClosed) at = skipBlanks(at + 1);
  endsInArray = isInArray && !isClosed;
  itemAfter = isLineEnd(at) ? findEither(at, LF, LF) + 1 : at;
  return isLineEnd(at) || (isComma && isInArray);
}

/** An object that is printed under a plain line, or indented, is more often data than a record. */
function isLikelyRecord(start: int, isInArray: boolean): boolean {
  if (isInArray) return hasCore();
  const standsAlone = itemStart === start && load32(FOLLOWS_TEXT) === 0;
  return standsAlone || format !== 0 || countHeads() >= 2;
}

/** Reads an object that may span lines or be an item of an array. Says whether it is a record. */
function readSpanning(start: int, limit: int): boolean {
  const wasInArray = load32(IS_IN_ARRAY) !== 0;
  allowSpan(limit);
  itemStart = skipBlanks(start);
  kind = PUNCTUATION;
  isWholeLine = false;
  if (wasInArray && load8(itemStart) !== OPEN_BRACE) return passPunctuation(itemStart, true);
  const isInArray = wasInArray || load8(itemStart) === OPEN_BRACKET;
  if (load8(itemStart) === OPEN_BRACKET) itemStart = skipSpace(itemStart + 1);
  keepFields(FIELDS, FIELDS);
  itemEnd = load8(itemStart) === OPEN_BRACE ? readObject(itemStart, 0, 0) : 0;
  if (itemEnd === 0 || !passPunctuation(itemEnd, isInArray)) return false;
  findHeads(0);
  if (!wasInArray && !isLikelyRecord(start, isInArray)) return false;
  takeRecord(itemStart, itemStart);
  return true;
}

/** Reads the item at `start`, of whole lines that go on to `end`. Reading it again gives the same. */
export function readItem(start: int, end: int, mayWait: boolean): void {
  if (load32(IS_IN_ARRAY) === 0) {
    readWholeLine(start);
    if (kind !== PLAIN || !mayOpenJson()) return;
  }
  const isCutShort = end <= start + MAX_LINE_BYTES;
  if (readSpanning(skipByteOrderMark(start), isCutShort ? end : start + MAX_LINE_BYTES)) return;
  if (hasRunOut && isCutShort && mayWait) kind = UNFINISHED;
  else readWholeLine(start);
}

/**
 * Notes what the item means for the next, and gives the start of that.
 * @inline
 */
export function passItem(): int {
  store32(IS_IN_ARRAY, endsInArray ? 1 : 0);
  store32(FOLLOWS_TEXT, kind === PLAIN ? 1 : 0);
  return itemAfter;
}
