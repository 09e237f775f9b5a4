/** Puts together a time that a record has in two fields, in `work.joinedTime`. */

import { copy, load8, store8, writeWord } from "../../kernel/machine.ts";
import { addFlags, type LogRecord } from "../item.ts";
import { Char, readDigits } from "../memory/characters.ts";
import { type Address, Flag, Head, ValueType } from "../memory/codes.ts";
import { Field, work } from "../memory/schema.ts";
import { readTimestamp } from "../times/record_times.ts";

/** Writes ten digits of seconds with their nanoseconds. Gives the end, or 0 if they are not that. */
function joinSeconds(seconds: Address, nanoseconds: Field): Address {
  const fraction = Field.start(nanoseconds), digits = Field.end(nanoseconds) - fraction;
  if (readDigits(seconds + 1, 9) < 0 || digits > 9 || readDigits(fraction, digits) < 0) return 0;
  let at = writeWord(copy(work.joinedTime, seconds, 10), ".");
  for (let i = digits; i < 9; i++) store8(at++, Char.Zero);
  return copy(at, fraction, digits);
}

/** Writes a date and its clock in UTC as RFC 3339. Gives the end, or 0 if they are not that. */
function joinDate(date: Address, clock: Field): Address {
  if (Field.end(clock) - Field.start(clock) !== 8) return 0;
  const at = writeWord(copy(work.joinedTime, date, 10), "T");
  const end = writeWord(copy(at, Field.start(clock), 8), "Z");
  return readTimestamp(work.joinedTime, end) ? end : 0;
}

/** Makes the record's time of whole seconds and their nanoseconds, or of a date and its clock. */
export function joinTime(record: LogRecord, first: Field, rest: Field): void {
  const start = Field.start(first), isDate = load8(start + 4) === Char.Minus;
  if (Field.end(first) - start !== 10) return;
  const end = isDate ? joinDate(start, rest) : joinSeconds(start, rest);
  if (end === 0) return;
  store8(end, Char.Lf);
  const type = isDate ? ValueType.String : ValueType.Number;
  const joined = record.addImplied(type, work.joinedTime, end);
  if (joined === 0) return;
  addFlags(first, Flag.Taken);
  addFlags(rest, Flag.Taken);
  record.setHead(Head.Time, joined);
}
