/**
 * Gives a plain line the fields that a filter can ask about. This is done only when something asks,
 * so that plain lines are styled without it.
 */

import { isWordByte, load8, store8 } from "../../kernel/machine.ts";
import { addLevel } from "../classifying/field_levels.ts";
import { addFlags, type Item, Kind, type LogRecord, setValue } from "../item.ts";
import { Char, endOfText, findByte, findInLine, findLf, isDigit } from "../memory/characters.ts";
import {
  type Address,
  Flag,
  Head,
  MAX_PATH_BYTES,
  MAX_RESTYLED_BYTES,
  ValueType,
} from "../memory/codes.ts";
import { fields, type Level, opened, uncolored } from "../memory/schema.ts";
import { accessLine } from "./access_lines.ts";
import { copyWithoutSequences } from "./color_sequences.ts";
import { json } from "./json_reader.ts";

const MAX_BRACES_TRIED = 3;

/** Adds the members of a JSON object that ends the line. Gives where that starts, or else `end`. */
function addClosingObject(record: LogRecord, start: Address, end: Address): Address {
  let last = end - 1;
  while (last > start && load8(last) <= Char.Space) last--;
  if (load8(last) !== Char.CloseBrace) return end;
  const before = record.end;
  for (let brace = start - 1, tried = 0; tried < MAX_BRACES_TRIED; tried++) {
    brace = findInLine(brace + 1, Char.OpenBrace);
    if (brace >= end) break;
    if (json.readObject(record, brace, 0, 0) === last + 1) return brace;
    record.end = before;
  }
  return end;
}

/** Where the key before an `=` starts, or 0 if it does not stand free, as one in a URL does not. */
function keyBefore(start: Address, equals: Address): Address {
  let key = equals;
  for (; key > start; key--) {
    const byte = load8(key - 1);
    if (!isWordByte(byte) && byte !== Char.Dot && byte !== Char.Minus) break;
  }
  const before = key === start ? Char.Space : load8(key - 1);
  const standsFree = before <= Char.Space || before === Char.Comma || before === Char.OpenParen ||
    before === Char.OpenBracket || before === Char.OpenBrace;
  const isName = key < equals && equals - key <= MAX_PATH_BYTES && !isDigit(load8(key));
  return standsFree && isName ? key : 0;
}

/** The end of a value with no quotes: before a blank, a bracket that it did not open, or a last comma. */
function endOfBareValue(start: Address): Address {
  let end = start;
  for (let depth = 0, byte = load8(end); byte > Char.Space; byte = load8(++end)) {
    if (byte === Char.OpenParen || byte === Char.OpenBracket || byte === Char.OpenBrace) depth++;
    const closes = byte === Char.CloseParen || byte === Char.CloseBracket ||
      byte === Char.CloseBrace;
    if (closes && --depth < 0) break;
  }
  const last = load8(end - 1);
  return end > start && (last === Char.Comma || last === Char.Semicolon) ? end - 1 : end;
}

/** Adds each `key=value` among the words from `start` to `end`. */
function addPairs(record: LogRecord, start: Address, end: Address): void {
  for (let at = findInLine(start, Char.Equals); at < end; at = findInLine(at, Char.Equals)) {
    const key = keyBefore(start, at), field = key === 0 ? 0 : record.add(key, at, 0, 0);
    const value = ++at;
    if (field === 0) continue;
    const quotedEnd = load8(value) === Char.Quote ? json.readString(value, false) : 0;
    if (quotedEnd !== 0) {
      setValue(field, ValueType.String, value + 1, (at = quotedEnd) - 1);
      addFlags(field, json.stringFlags);
    } else {
      setValue(field, ValueType.String, value, at = endOfBareValue(value));
      addFlags(field, Flag.Mixed);
    }
  }
}

/** Adds the fields that stand in the line at `start`: an access line's, a closing object's, and pairs. */
function addFieldsOfLine(record: LogRecord, start: Address): void {
  let end = endOfText(start, findLf(start));
  if (findByte(start, end, Char.Escape) < end && end - start <= MAX_RESTYLED_BYTES) {
    end = copyWithoutSequences(uncolored.text, start, end);
    start = uncolored.text;
    store8(end, Char.Lf);
  }
  if (accessLine.read(start)) accessLine.addFields(record);
  addPairs(record, start, addClosingObject(record, start, end));
}

/**
 * Adds the fields of a plain line, or of the one in an envelope, to the item's record. A plain line
 * also gets two heads: its level, and all of it as its message.
 */
export function readPlainFields(item: Item, level: Level): void {
  const record = item.record;
  if (item.kind === Kind.Plain) {
    record.keep(fields.START, fields.START);
    record.setHead(Head.Time, 0);
    record.setHead(Head.Name, 0);
    record.setHead(Head.Level, level === 0 ? 0 : addLevel(record, level));
    record.setHead(Head.Message, record.addImplied(ValueType.String, item.start, item.end));
  }
  addFieldsOfLine(record, item.kind === Kind.Plain ? item.start : opened.text);
}
