/** Opens a record whose message is a line of another program's, as Docker's and CloudWatch's are. */

import { load8, move, store8 } from "../../kernel/machine.ts";
import { classifyLines } from "../classifying/continuation.ts";
import { chooseHeads } from "../classifying/head_choice.ts";
import { addLevel } from "../classifying/field_levels.ts";
import { addFlags, hasFlag, type Item, Kind, removeFlags, setValue } from "../item.ts";
import { Char, findLf } from "../memory/characters.ts";
import { type Address, Flag, Head, ValueType } from "../memory/codes.ts";
import { Field, Format, opened } from "../memory/schema.ts";
import { decoder } from "../parsing/unescaping.ts";
import { findFirstField } from "../parsing/field_lookup.ts";
import { json } from "../parsing/json_reader.ts";
import { findRecord } from "../parsing/record_finder.ts";
import { addToProgram } from "./prefixes.ts";

/** Copies a string to `opened` without its escapes or a last line ending, and gives its end there. */
function unpack(payload: Field): Address {
  const start = Field.start(payload), length = Field.end(payload) - start;
  let end = opened.text + length;
  if (hasFlag(payload, Flag.Escaped)) end = decoder.decode(opened.text, start, start + length);
  else move(opened.text, start, length);
  if (end > opened.text && load8(end - 1) === Char.Lf) end--;
  if (end > opened.text && load8(end - 1) === Char.Cr) end--;
  store8(opened.text - 1, Char.Lf);
  store8(end, Char.Lf);
  return end;
}

/** Reads the record that an envelope held, with its fields from `own` on. Gives its start, or 0. */
function findOpenedRecord(item: Item, own: Field): Address {
  const start = opened.text, end = item.openedEnd;
  if (findLf(start) === end) return findRecord(item, start, end, own);
  json.begin(end + 1);
  item.record.keep(own, own);
  if (load8(start) !== Char.OpenBrace || json.readLine(item.record, start) !== end) return 0;
  chooseHeads(item.record, 0);
  return start;
}

/** Makes what an envelope held its message, and reads that as a plain line. */
function takeAsText(item: Item, payload: Field, time: Field, program: Field): void {
  const record = item.record, line = item.line;
  const lines = findLf(opened.text) < item.openedEnd ? Flag.Multiline : 0;
  setValue(payload, ValueType.String, opened.text, item.openedEnd);
  removeFlags(payload, Flag.Escaped | Flag.Bare | Flag.Multiline);
  addFlags(payload, Flag.PlainText | Flag.Evident | Flag.Mixed | lines);
  classifyLines(line, opened.text, item.openedEnd);
  if (program !== 0) addToProgram(line, Field.start(program), Field.end(program));
  const level = line.level === 0 ? 0 : addLevel(record, line.level);
  if (level !== 0) addFlags(level, Flag.Evident);
  record.setHead(Head.Time, time);
  record.setHead(Head.Level, level);
  record.setHead(Head.Name, 0);
  record.setHead(Head.Message, payload);
  item.kind = Kind.Wrapped;
}

/** If the item's format is an envelope, makes the item what that holds. The outer fields stay. */
export function openEnvelope(item: Item): void {
  const record = item.record, payload = record.head(Head.Message);
  if (!Format.isEnvelope(record.format)) return;
  if (payload === 0 || Field.type(payload) !== ValueType.String) return;
  const time = record.head(Head.Time), outerOwn = record.own, outerEnd = record.end;
  const program = findFirstField(record, Format.programPaths(record.format));
  item.openedEnd = unpack(payload);
  const start = findOpenedRecord(item, outerEnd), hasPrefix = start > opened.text;
  // An item has room for one prefix, so with a second the inner line stays text.
  if (start === 0 || (hasPrefix && item.prefixStart < item.prefixEnd)) {
    record.keep(outerOwn, outerEnd);
    takeAsText(item, payload, time, program);
    return;
  }
  if (hasPrefix) {
    item.prefixStart = opened.text;
    item.prefixEnd = start;
  }
  addFlags(payload, Flag.Gone);
  if (record.head(Head.Time) === 0) record.setHead(Head.Time, time);
}
