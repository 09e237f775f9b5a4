/** Finds a time or a level that a record has under no known key, by the key's form and its value. */

import { type int, isWordByte, load8, spellsInAnyCase } from "../../kernel/machine.ts";
import type { LogRecord } from "../item.ts";
import { CASE_BIT, Char, isDigit, skipDigits } from "../memory/characters.ts";
import { type Address, Head, LeadUse, ValueType } from "../memory/codes.ts";
import { carried, Field, Format, type Level, reading } from "../memory/schema.ts";
import { readDateIn } from "../times/date_reader.ts";
import { readTimestamp } from "../times/record_times.ts";
import { moreSevere } from "./field_levels.ts";
import { canBeHead } from "./format_matcher.ts";
import { leadUseOf, levelNamed } from "./word_lookup.ts";

/** A longer value is some text that mentions a time. */
const MAX_TIME_BYTES = 64;
/** Epoch times have had this many digits since 2001. */
const MIN_EPOCH_DIGITS = 10;

/** Where the last bytes of a key start. For a shorter key it is the key's end, which spells no word. */
function endingOf(field: Field, length: int): Address {
  const start = Field.keyEnd(field) - length;
  return start < Field.keyStart(field) ? Field.keyEnd(field) : start;
}

function hasTimeKey(field: Field): boolean {
  return spellsInAnyCase(Field.keyStart(field), "time") ||
    spellsInAnyCase(endingOf(field, 4), "time") || spellsInAnyCase(endingOf(field, 4), "date") ||
    (spellsInAnyCase(endingOf(field, 9), "time") && spellsInAnyCase(endingOf(field, 5), "stamp"));
}

/** A second or two in nanoseconds looks like an epoch time, so only the key tells them apart. */
function hasDurationKey(field: Field): boolean {
  for (let at = Field.keyStart(field); at < Field.keyEnd(field); at++) {
    if (
      spellsInAnyCase(at, "response") || spellsInAnyCase(at, "elapsed") ||
      spellsInAnyCase(at, "duration") || spellsInAnyCase(at, "latency") ||
      spellsInAnyCase(at, "taken") || spellsInAnyCase(at, "spent") ||
      spellsInAnyCase(at, "timeout") || spellsInAnyCase(at, "uptime") ||
      spellsInAnyCase(at, "runtime") || spellsInAnyCase(at, "total") ||
      spellsInAnyCase(at, "wait") || spellsInAnyCase(at, "cpu") ||
      spellsInAnyCase(at, "exec") || spellsInAnyCase(at, "process")
    ) return true;
  }
  return false;
}

/** The first top-level field that is named like a time and holds one. A date beats a number. */
function findTime(record: LogRecord): Field {
  let epoch = 0;
  for (let field = record.own; field < record.end; field += Field.SIZE) {
    if (Field.depth(field) !== 0 || !canBeHead(Head.Time, field) || !hasTimeKey(field)) continue;
    const isNumber = Field.type(field) === ValueType.Number;
    if (isNumber && hasDurationKey(field)) continue;
    record.dependsOnValues = true;
    const start = Field.start(field), end = Field.end(field);
    if (end - start > MAX_TIME_BYTES) continue;
    if (skipDigits(start) - start >= MIN_EPOCH_DIGITS) {
      if (epoch === 0 && !hasDurationKey(field) && readTimestamp(start, end)) epoch = field;
    } else if (!isNumber && readDateIn(start, end)) return field;
  }
  return epoch;
}

function hasLevelKey(field: Field): boolean {
  return spellsInAnyCase(endingOf(field, 5), "level") ||
    spellsInAnyCase(endingOf(field, 8), "severity") ||
    (endingOf(field, 6) === Field.keyStart(field) && spellsInAnyCase(endingOf(field, 6), "status"));
}

/** A number is a level under `logLevel` or `log_level`, and not under `batteryLevel` or `status`. */
function mayHoldNumber(field: Field): boolean {
  return spellsInAnyCase(endingOf(field, 5), "level") &&
    (spellsInAnyCase(endingOf(field, 8), "log") || spellsInAnyCase(endingOf(field, 9), "log"));
}

/** The level that a field's value names, or 0. An everyday word names one only in capitals. */
function levelHeldBy(field: Field): Level {
  const start = Field.start(field), end = Field.end(field);
  if (isDigit(load8(start))) return mayHoldNumber(field) ? levelNamed(start, end) : 0;
  const isEveryday = leadUseOf(start, end) !== LeadUse.Ordinary;
  return isEveryday && (load8(end - 1) & CASE_BIT) !== 0 ? 0 : levelNamed(start, end);
}

/** The most severe of the fields, up to one object deep, that are named like a level and hold one. */
function findLevel(record: LogRecord): Field {
  let found = 0, worst = 0;
  for (let field = record.own; field < record.end; field += Field.SIZE) {
    if (Field.depth(field) > 1 || !canBeHead(Head.Level, field) || !hasLevelKey(field)) continue;
    if (Field.type(field) === ValueType.Number && !mayHoldNumber(field)) continue;
    record.dependsOnValues = true;
    const level = moreSevere(worst, levelHeldBy(field));
    if (level !== worst) found = field;
    worst = level;
  }
  return found;
}

/** Whether the fields end a sentence, or are an object that is spread out under a plain line. */
function mayBeData(record: LogRecord): boolean {
  let at = Field.keyStart(record.own) - 1;
  const isJson = load8(at) === Char.Quote;
  if (isJson) at--;
  while (load8(at) === Char.Space || load8(at) === Char.Tab) at--;
  if (isJson && load8(at) !== Char.OpenBrace) return carried.followsPlainLine;
  if (isJson) at--;
  while (load8(at) === Char.Space) at--;
  const before = load8(at);
  return before === Char.Colon || before === Char.Equals ||
    (before < Char.BeyondAscii && isWordByte(before));
}

/** Whether a record has no such head, and the user has not said where it is. */
function isOpen(record: LogRecord, head: Head): boolean {
  if (record.head(head) !== 0) return false;
  return reading.userFormat === 0 || Format.headPaths(reading.userFormat, head) === 0;
}

/** Fills in a missing time or level. `isOpened` says that the record was in an envelope. */
export function guessHeads(record: LogRecord, isOpened: boolean): void {
  if (reading.isOwnInput) return;
  // An envelope's time is certain, so it beats a guess.
  const time = isOpen(record, Head.Time) && !isOpened ? findTime(record) : 0;
  const level = isOpen(record, Head.Level) ? findLevel(record) : 0;
  if (time === 0 && level === 0) return;
  // Heads are the evidence that JSON among text is a record, and a guess must not supply it.
  if (record.format === 0 && record.countHeads() < 2 && mayBeData(record)) return;
  if (time !== 0) record.setHead(Head.Time, time);
  if (level !== 0) record.setHead(Head.Level, level);
}
