/**
 * Chooses a record's heads: by the keys that most loggers use, then by its format, then by the user's
 * keys. A time or a level that is still missing is guessed.
 */

import type { int } from "../../kernel/machine.ts";
import type { LogRecord } from "../item.ts";
import { Head, LAST_WINS, MAX_FORMATS } from "../memory/codes.ts";
import { Field, fields, type Format, KnownKey, Level, reading, work } from "../memory/schema.ts";
import { levelOf } from "./field_levels.ts";
import { applyFormat, canBeHead, fitsFormat, followPaths, isInstant } from "./format_matcher.ts";
import { guessHeads } from "./head_guesses.ts";
import { keyNamed } from "./word_lookup.ts";

/**
 * Whether a field should replace the head so far. A time that can be read beats one that cannot, and
 * of two known levels under different keys, the more severe wins.
 */
function isBetter(record: LogRecord, head: Head, field: Field, preference: int): boolean {
  if (head === Head.Time && isInstant(record, field) !== isInstant(record, record.head(head))) {
    return isInstant(record, field);
  }
  if (head === Head.Level && preference !== work.preferences(head)) {
    record.dependsOnValues = true;
    const level = levelOf(field), other = levelOf(record.head(head));
    const areKnown = Level.label(level) !== 0 && Level.label(other) !== 0;
    const lead = Level.rank(level) - Level.rank(other);
    if (areKnown && lead !== 0) return lead > 0;
  }
  return preference > work.preferences(head) || preference === LAST_WINS;
}

/**
 * Takes for each head the first field with the most preferred key. Gives a `KnownKey` whose range of
 * formats covers all that the record's keys announce.
 */
function chooseByUsualKeys(record: LogRecord): KnownKey {
  for (let head = Head.Time; head <= Head.Message; head++) record.setHead(head, 0);
  let first = MAX_FORMATS, last = 0, isInHolder = false;
  for (let field = record.own; field < record.end; field += Field.SIZE) {
    const depth = Field.depth(field);
    if (depth > (isInHolder ? 1 : 0)) continue;
    const known = keyNamed(Field.keyStart(field), Field.keyEnd(field)), head = KnownKey.head(known);
    if (depth === 0) isInHolder = head === Head.Holder;
    else if (head !== Head.Level && head !== Head.Name) continue;
    if (KnownKey.lastFormat(known) !== 0) {
      if (KnownKey.firstFormat(known) < first) first = KnownKey.firstFormat(known);
      if (KnownKey.lastFormat(known) > last) last = KnownKey.lastFormat(known);
    }
    if (head === Head.None || head === Head.Holder || !canBeHead(head, field)) continue;
    const preference = KnownKey.preference(known);
    if (record.head(head) !== 0 && !isBetter(record, head, field, preference)) continue;
    record.setHead(head, field);
    work.setPreferences(head, preference);
    // tinct's own logger writes no head after the message.
    if (head === Head.Message && reading.isOwnInput) break;
  }
  return KnownKey.withLastFormat(KnownKey.withFirstFormat(0, first), last);
}

/**
 * Sets a record's heads and its format, which is looked for unless `known` gives it. Says whether
 * any record with the same keys and types would get the same.
 */
export function chooseHeads(record: LogRecord, known: Format): boolean {
  record.dependsOnValues = false;
  const announced = chooseByUsualKeys(record), last = KnownKey.lastFormat(announced);
  record.format = known;
  for (let row = KnownKey.firstFormat(announced); record.format === 0 && row <= last; row++) {
    if (fitsFormat(record, reading.formats(row - 1))) record.format = reading.formats(row - 1);
  }
  if (record.format !== 0) applyFormat(record, record.format);
  if (reading.userFormat !== 0) followPaths(record, reading.userFormat);
  if (record.head(Head.Time) === 0 || record.head(Head.Level) === 0) {
    guessHeads(record, known === 0 && record.own !== fields.START);
  }
  return !record.dependsOnValues;
}
