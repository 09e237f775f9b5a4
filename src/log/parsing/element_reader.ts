/**
 * Reads an object of a collection into fields. Its JSON is valid. OpenTelemetry's has typed values, such as
 * `{"stringValue": "a"}` for `"a"`, and arrays of `{"key": …, "value": …}` for objects.
 */

import { endsIn, type int, load8, spells, type Word } from "../../kernel/machine.ts";
import { addFlags, type LogRecord, setValue } from "../item.ts";
import { Char } from "../memory/characters.ts";
import { type Address, MAX_PATH_BYTES, ValueType } from "../memory/codes.ts";
import { Field } from "../memory/schema.ts";
import { json } from "./json_reader.ts";

/**
 * Whether the key at an opening quote begins with `start` and has `length` bytes. `key` may be 0.
 */
function isKey(key: Address, start: Word, length: int): boolean {
  return key !== 0 && spells(key + 1, start) && json.readString(key, true) === key + length + 2;
}

function firstKeyOf(value: Address): Address {
  return load8(value) === Char.OpenBrace ? json.firstIn(value) : 0;
}

/** What is inside `{"stringValue": …}`, its kin or `{"values": …}`; or 0. */
function unwrap(value: Address): Address {
  const key = firstKeyOf(value);
  if (key === 0) return 0;
  // Such a key ends in `Value`, and its closing quote follows.
  const isTyped = endsIn(json.readString(key, true) - 2, "Valu");
  if (!isTyped && !isKey(key, "valu", 6)) return 0;
  return json.nextAfter(json.valueAfter(key)) === 0 ? json.valueAfter(key) : 0;
}

/** The value of `{"key": "a", "value": …}`, or 0. */
function valueOfPair(pair: Address): Address {
  const key = firstKeyOf(pair);
  if (!isKey(key, "key", 3) || load8(json.valueAfter(key)) !== Char.Quote) return 0;
  const second = json.nextAfter(json.valueAfter(key));
  if (!isKey(second, "valu", 5)) return 0;
  return json.nextAfter(json.valueAfter(second)) === 0 ? json.valueAfter(second) : 0;
}

function holdsOnlyPairs(array: Address): boolean {
  let element = json.firstIn(array);
  while (element !== 0 && valueOfPair(element) !== 0) element = json.nextAfter(element);
  return element === 0;
}

/** Adds the members of an object, or the pairs of an array. Says whether they kept to the limits. */
function addMembers(
  record: LogRecord,
  bracket: Address,
  depth: int,
  pathLength: int,
  isTyped: boolean,
): boolean {
  const arePairs = load8(bracket) === Char.OpenBracket;
  for (
    let at = json.firstIn(bracket);
    at !== 0;
    at = json.nextAfter(arePairs ? at : json.valueAfter(at))
  ) {
    const value = arePairs ? valueOfPair(at) : json.valueAfter(at);
    const key = arePairs ? json.valueAfter(json.firstIn(at)) : at,
      keyEnd = json.readString(key, true);
    const field = record.add(key + 1, keyEnd - 1, json.stringFlags, depth);
    const path = pathLength + keyEnd - key - 1;
    if (field === 0 || path > MAX_PATH_BYTES) return false;
    if (!readValue(record, field, value, path, isTyped)) return false;
  }
  return true;
}

function readValue(
  record: LogRecord,
  field: Field,
  value: Address,
  pathLength: int,
  isTyped: boolean,
): boolean {
  // An `intValue` is written as a string.
  const isInteger = isTyped && unwrap(value) !== 0 && isKey(json.firstIn(value), "intV", 8);
  while (isTyped && unwrap(value) !== 0) value = unwrap(value);
  const first = load8(value), end = json.skipValue(value, 0);
  if (first === Char.Quote) {
    addFlags(field, json.stringFlags);
    const isNumber = isInteger && json.readScalar(value + 1) === end - 1;
    setValue(field, isNumber ? ValueType.Number : ValueType.String, value + 1, end - 1);
    return true;
  }
  const isScalar = first !== Char.OpenBrace && first !== Char.OpenBracket;
  setValue(field, isScalar ? json.scalarType : ValueType.Inline, value, end);
  if (isScalar || json.firstIn(value) === 0) return true;
  if (first === Char.OpenBracket && !(isTyped && holdsOnlyPairs(value))) return true;
  const fits = addMembers(record, value, Field.depth(field) + 1, pathLength, isTyped);
  Field.setType(field, ValueType.Object);
  Field.setAfter(field, record.end);
  return fits;
}

/** Adds the fields of the object at `element`, and says whether they kept to the limits. */
export function readElement(record: LogRecord, element: Address, isTyped: boolean): boolean {
  return addMembers(record, element, 0, 0, isTyped);
}
