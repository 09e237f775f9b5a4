/** Finds the record in a line, behind any prefix. Functions give its start, or 0. */

import { findEither, type int, load8, store8 } from "../../kernel/machine.ts";
import { ESC } from "../../text/grammar.ts";
import {
  BAR,
  CLOSE_BRACE,
  CLOSE_BRACKET,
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
import { bodyStart, endsInTime, readPrefix, stampStart, visibleEnd } from "./containers.ts";
import { addFlags, addImplied, headField, IS_TEXT, keepFields, setHead, STRING } from "./fields.ts";
import { countHeads, findHeads, format } from "./format_choice.ts";
import { headerLevel, readHeader } from "./header.ts";
import { endOfSequence } from "./input_style.ts";
import { readJson } from "./json.ts";
import { HEAD_LEVEL, HEAD_MESSAGE, HEAD_TIME, INPUT } from "./log_memory.ts";
import { readLogfmt } from "./logfmt.ts";

/** What container tools put before a record is shorter than this. */
const MAX_PREFIX_BYTES = 512;
const MAX_BRACES_TRIED = 3;

/** Whether a prefix has the `|` of Compose and its kin, or ends in the `]` of kubectl. */
function looksLikeTag(start: int, end: int): boolean {
  return findEither(start, BAR, OPEN_BRACE) < end ||
    (end - start > 1 && load8(end - 2) === CLOSE_BRACKET);
}

/** Whether the record in hand has a level or a message, or is of a known format. */
export function hasCore(): boolean {
  return headField(HEAD_LEVEL) !== 0 || headField(HEAD_MESSAGE) !== 0 || format !== 0;
}

function isJson(brace: int, own: int): boolean {
  keepFields(own, own);
  if (readJson(brace) === 0) return false;
  findHeads(0);
  return true;
}

function findJson(start: int, end: int, own: int): int {
  const first = skipBlanks(start);
  while (end > start && (load8(end - 1) === SPACE || load8(end - 1) === TAB)) end--;
  if (end <= first || load8(end - 1) !== CLOSE_BRACE) return 0;
  if (load8(first) === OPEN_BRACE && isJson(first, own)) return first;
  let brace = first;
  for (let tried = 0; tried < MAX_BRACES_TRIED; tried++) {
    brace = findEither(brace + 1, OPEN_BRACE, LF);
    if (brace >= end || brace > start + MAX_PREFIX_BYTES) break;
    // A sentence that ends in some JSON is not a record, so this takes more evidence.
    if (isJson(brace, own)) {
      return countHeads() >= 2 || (hasCore() && looksLikeTag(start, brace)) ? brace : 0;
    }
  }
  return 0;
}

function isKeyByte(byte: int): boolean {
  return isWordByte(byte) || byte === DOT || byte === MINUS || byte === 0x40;
}

function findLogfmt(start: int, end: int, own: int): int {
  let key = findEither(start, EQUALS, LF);
  if (key >= end || key > start + MAX_PREFIX_BYTES) return 0;
  while (key > start && isKeyByte(load8(key - 1))) key--;
  // The `m` that ends a coloured prefix is not part of the key.
  for (let at = findEither(start, ESC, EQUALS); at < key; at = findEither(at + 1, ESC, EQUALS)) {
    if (endOfSequence(at) >= key) key = endOfSequence(at) + 1;
  }
  const ending = load8(end);
  if (ending !== LF) store8(end, LF);
  keepFields(own, own);
  const isRead = readLogfmt(key);
  if (ending !== LF) store8(end, ending);
  if (!isRead) return 0;
  findHeads(0);
  if (key === start) return hasCore() ? key : 0;
  return countHeads() >= 2 && headField(HEAD_MESSAGE) !== 0 ? key : 0;
}

/** Reads a record that ends a line. Its fields go from `own` on. */
export function findRecord(start: int, end: int, own: int): int {
  let record = findJson(start, end, own);
  if (record === 0) record = findLogfmt(start, end, own);
  if (record <= start) return record;
  // A prefix with a level is the start of a program's own line, which merely ends in some data.
  readPrefix(start, record);
  readHeader(bodyStart, visibleEnd, endsInTime);
  if (headerLevel !== 0) return 0;
  if (stampStart >= INPUT && headField(HEAD_TIME) === 0) {
    const time = addImplied(STRING, stampStart, findEither(stampStart, SPACE, LF));
    if (time !== 0) addFlags(time, IS_TEXT);
    setHead(HEAD_TIME, time);
  }
  return record;
}
