/** Takes the records out of an object that holds many, one after another. Its JSON is valid. */

import { type int, load8, move } from "../../kernel/machine.ts";
import { chooseHeads } from "../classifying/head_choice.ts";
import { addFlags, type Item, Kind, type LogRecord, removeFlags } from "../item.ts";
import { Char } from "../memory/characters.ts";
import { type Address, Flag, ValueType } from "../memory/codes.ts";
import { Field, fields, Format, List, OpenArray, opened, work } from "../memory/schema.ts";
import { readElement } from "../parsing/element_reader.ts";
import { findOwnField } from "../parsing/field_lookup.ts";
import { json } from "../parsing/json_reader.ts";
import { openEnvelope } from "./envelopes.ts";

/** The format of the collection that is being taken apart, and how many of its arrays are open. */
let format: Format = 0;
let openCount: int = 0;

function holdsOnlyObjects(array: Address): boolean {
  for (let at = json.firstIn(array); at !== 0; at = json.nextAfter(at)) {
    if (load8(at) !== Char.OpenBrace || json.firstIn(at) === 0) return false;
  }
  return json.firstIn(array) !== 0;
}

/** Opens the next array on the way to the records, if the record has it and it is full of objects. */
function openNextArray(record: LogRecord): boolean {
  let paths = Format.recordPaths(format);
  for (let i = 0; i < openCount; i++) paths = List.rest(paths);
  if (paths === 0 || record.end >= fields.END - Field.SIZE) return false;
  const source = findOwnField(record, List.first(paths));
  if (source === 0 || Field.type(source) !== ValueType.Inline) return false;
  if (!holdsOnlyObjects(Field.start(source))) return false;
  const array = work.openArrays(openCount++);
  OpenArray.setNextElement(array, json.firstIn(Field.start(source)));
  OpenArray.setOuterEnd(array, record.end);
  OpenArray.setSource(array, source);
  addFlags(source, Flag.Gone);
  return true;
}

/** Whether a record, whose format is that of a collection, does hold others. */
export function openCollection(record: LogRecord): boolean {
  format = record.format;
  openCount = 0;
  return openNextArray(record);
}

/** Makes an element that is past a limit one field of JSON, under the key of its array. */
function addUnread(record: LogRecord, element: Address, source: Field): void {
  const field = record.own;
  record.keep(field, field + Field.SIZE);
  move(field, source, Field.SIZE);
  removeFlags(field, Flag.Gone);
  Field.setStart(field, element);
  Field.setEnd(field, json.skipValue(element, 0));
}

/** Reads the next record, after the fields of the objects around it. Gives its JSON, or 0. */
function readNextRecord(record: LogRecord): Address {
  while (openCount > 0) {
    const array = work.openArrays(openCount - 1);
    const element = OpenArray.nextElement(array), own = OpenArray.outerEnd(array);
    if (element === 0) {
      openCount--;
      continue;
    }
    OpenArray.setNextElement(array, json.nextAfter(element));
    for (let field = fields.START; field < own; field += Field.SIZE) {
      removeFlags(field, Flag.Taken | Flag.Hidden);
    }
    record.keep(own, own);
    if (!readElement(record, element, Format.hasTypedValues(format))) {
      addUnread(record, element, OpenArray.source(array));
    } else if (openNextArray(record)) {
      continue;
    }
    chooseHeads(record, format);
    return element;
  }
  return 0;
}

/** Makes the item the next record of the open collection, and says whether there was one. */
export function nextInCollection(item: Item): boolean {
  const element = readNextRecord(item.record);
  if (element === 0) return false;
  item.kind = Kind.Record;
  item.element = element;
  item.isWholeLine = false;
  item.openedEnd = 0;
  // A prefix inside an envelope belonged to the record before.
  if (item.prefixStart >= opened.text) item.prefixEnd = item.prefixStart;
  openEnvelope(item);
  return true;
}
