/** What the filters have against the entry in hand. Each function judges the item in hand. */

import { type int, load32, load8, store32 } from "../../kernel/machine.ts";
import { OPEN_BRACE, QUOTE } from "./ascii.ts";
import { elementStart } from "./batches.ts";
import { bodyStart, readPrefix, visibleEnd, visibleStart } from "./containers.ts";
import { readDateIn, readEpochAt } from "./dates.ts";
import {
  addImplied,
  fieldsEnd,
  HAS_ESCAPES,
  hasFlag,
  headField,
  INLINE,
  IS_GONE,
  keepFields,
  OBJECT,
  ownFields,
  setHead,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { addLevel } from "./format_choice.ts";
import { clockStart } from "./header.ts";
import {
  isInBatch,
  itemEnd,
  itemStart,
  kind,
  openedEnd,
  PLAIN,
  prefixEnd,
  prefixStart,
  RECORD,
  WRAPPED,
} from "./items.ts";
import { skipValue } from "./json.ts";
import {
  ENTRY_FAULTS,
  ENTRY_LEVEL,
  ENTRY_TIME,
  ERROR_LEVEL,
  EXCLUDES,
  FIELD_BYTES,
  FIELDS,
  FIRST_TEST,
  GREPS,
  HAS_TIME,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  HEAD_NAME,
  HEAD_TIME,
  MIN_RANK,
  OPENED,
  READS_TIMES,
  SINCE,
  UNTIL,
} from "./log_memory.ts";
import { moreSevere, rankOf } from "./ranks.ts";
import { findByte, matchesAny } from "./search.ts";
import { compareInstants, readTime, storeInstant } from "./time.ts";
import { matchesWhere } from "./where.ts";

const LOW_LEVEL = 1;
const FAILS_WHERE = 2;
const LACKS_PATTERN = 4;
const IS_EXCLUDED = 8;
const OUT_OF_TIME = 16;
const FAULTS = 31;
/** `where` would hold if the entry turned out to be an error. */
const HOLDS_FOR_ERROR = 32;
const HAS_OWN_TIME = 64;

/** A date may start this far before the word with its hour, and its zone end as far after. */
const DATE_BYTES = 64;

function setFault(fault: int, isSet: boolean): void {
  store32(ENTRY_FAULTS, load32(ENTRY_FAULTS) & ~fault | (isSet ? fault : 0));
}

function hasFault(fault: int): boolean {
  return (load32(ENTRY_FAULTS) & fault) !== 0;
}

function isLow(level: int): boolean {
  return level !== 0 && rankOf(level) < load32(MIN_RANK);
}

function isError(level: int): boolean {
  return rankOf(level) >= rankOf(load32(ERROR_LEVEL));
}

function readItemTime(): boolean {
  if (kind === PLAIN) {
    const limit = clockStart === 0 ? bodyStart : clockStart + DATE_BYTES;
    return readDateIn(visibleStart, limit < visibleEnd ? limit : visibleEnd) ||
      (clockStart !== 0 && readEpochAt(clockStart));
  }
  const time = headField(HEAD_TIME);
  if (time !== 0) {
    const start = load32(time + VALUE_START), end = load32(time + VALUE_END);
    if (readTime(start, end) || readDateIn(start, end)) return true;
  }
  if (kind === WRAPPED || prefixStart === prefixEnd) return false;
  readPrefix(prefixStart, prefixEnd);
  return readDateIn(visibleStart, visibleEnd);
}

/** An entry with no time has that of the one before it. */
function judgeTime(): void {
  if (readItemTime()) {
    storeInstant(ENTRY_TIME);
    store32(HAS_TIME, 1);
    setFault(HAS_OWN_TIME, true);
  }
  const since = load32(SINCE), until = load32(UNTIL);
  const isOutside = (since !== 0 && compareInstants(ENTRY_TIME, since) < 0) ||
    (until !== 0 && compareInstants(ENTRY_TIME, until) >= 0);
  setFault(OUT_OF_TIME, isOutside && load32(HAS_TIME) !== 0);
}

/** Whether a pattern matches the item's own text, or a value of the envelope or batch around it. */
function itemMatches(list: int): boolean {
  if (kind === PLAIN) return matchesAny(list, itemStart, itemEnd, false);
  if (kind === RECORD) {
    const start = openedEnd !== 0 ? OPENED : isInBatch ? elementStart : itemStart;
    const end = openedEnd !== 0 ? openedEnd : isInBatch ? skipValue(start, 0) : itemEnd;
    // logfmt has escapes only between quotes.
    const hasEscapes = load8(start) === OPEN_BRACE || findByte(start, end, QUOTE) < end;
    if (matchesAny(list, start, end, hasEscapes)) return true;
  }
  for (
    let field = FIELDS;
    field < (kind === RECORD ? ownFields : fieldsEnd);
    field += FIELD_BYTES
  ) {
    const type = load32(field + TYPE);
    if (type === OBJECT || hasFlag(field, IS_GONE)) continue;
    const hasEscapes = type === INLINE || hasFlag(field, HAS_ESCAPES);
    if (matchesAny(list, load32(field + VALUE_START), load32(field + VALUE_END), hasEscapes)) {
      return true;
    }
  }
  return false;
}

function judgeText(): void {
  if (hasFault(LACKS_PATTERN) && itemMatches(load32(GREPS))) setFault(LACKS_PATTERN, false);
  if (load32(EXCLUDES) !== 0 && itemMatches(load32(EXCLUDES))) setFault(IS_EXCLUDED, true);
}

/** A plain line has no fields, and all of it is its message. */
function readAsRecord(level: int): void {
  keepFields(FIELDS, FIELDS);
  setHead(HEAD_TIME, 0);
  setHead(HEAD_NAME, 0);
  setHead(HEAD_LEVEL, level === 0 ? 0 : addLevel(level));
  setHead(HEAD_MESSAGE, addImplied(STRING, itemStart, itemEnd));
}

/** Judges the line or record that gives an entry its level. */
export function judgeLevel(level: int, mayBeCrash: boolean): void {
  store32(ENTRY_LEVEL, level);
  setFault(LOW_LEVEL, isLow(level) && !mayBeCrash);
  if (load32(FIRST_TEST) === 0) return;
  if (kind === PLAIN) readAsRecord(level);
  const hasTime = hasFault(HAS_OWN_TIME), fails = !matchesWhere(level, hasTime);
  setFault(FAILS_WHERE, fails);
  setFault(HOLDS_FOR_ERROR, fails && kind !== RECORD && matchesWhere(load32(ERROR_LEVEL), hasTime));
}

/** Judges the first item of an entry. */
export function judgeHead(level: int, mayBeCrash: boolean): void {
  store32(ENTRY_FAULTS, load32(GREPS) === 0 ? 0 : LACKS_PATTERN);
  if (load32(READS_TIMES) !== 0) judgeTime();
  judgeLevel(level, mayBeCrash);
  judgeText();
}

/** Judges a further line. Its level can only speak for the entry. */
export function judgeFurther(level: int, mayBeCrash: boolean): void {
  // Under an error, a traceback is that error's, and no crash.
  const wasError = isError(load32(ENTRY_LEVEL));
  store32(ENTRY_LEVEL, moreSevere(load32(ENTRY_LEVEL), level));
  if ((mayBeCrash && !wasError) || (level !== 0 && !isLow(level))) setFault(LOW_LEVEL, false);
  if (!wasError && isError(level) && hasFault(HOLDS_FOR_ERROR)) setFault(FAILS_WHERE, false);
  judgeText();
}

/** Whether the entry would be shown, if it ended here. */
export function passes(): boolean {
  return !hasFault(FAULTS);
}
