/** Takes the records out of an object that holds many, one after another. Its JSON is valid. */

import { type int, load32, load8, store32 } from "../../kernel/machine.ts";
import { OPEN_BRACE, OPEN_BRACKET, QUOTE } from "./ascii.ts";
import {
  addField,
  addFlags,
  EXTRA,
  fieldsEnd,
  FLAGS,
  INLINE,
  IS_GONE,
  IS_HIDDEN,
  IS_TAKEN,
  keepFields,
  NUMBER,
  OBJECT,
  setValue,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { findHeads } from "./format_choice.ts";
import {
  firstItem,
  nextItem,
  readScalar,
  readString,
  scalarType,
  skipValue,
  stringFlags,
  valueAfter,
} from "./json.ts";
import {
  FIELD_BYTES,
  FIELDS,
  FIELDS_LIMIT,
  FORMAT_FLAGS,
  FORMAT_RECORDS,
  HAS_TYPED_VALUES,
  MAX_PATH_BYTES,
  OPEN_ARRAYS,
} from "./log_memory.ts";
import { findOwnField } from "./lookup.ts";

// An open array's words.
const NEXT_ITEM = 0;
/** The end of the fields of the objects around it. */
const OUTER_END = 4;
/** The field that it is the value of. */
const HOLDER = 8;
const ARRAY_BYTES = 12;

/** The JSON of the record in hand. */
export let elementStart = 0;

let batchFormat = 0;
let openCount = 0;

function hasKey(key: int, first: int, length: int): boolean {
  return key !== 0 && load32(key + 1) === first && readString(key, true) === key + length + 2;
}

/** What is inside OpenTelemetry's `{"stringValue": …}` or `{"values": …}`, or 0. */
function unwrap(value: int): int {
  const key = load8(value) === OPEN_BRACE ? firstItem(value) : 0;
  if (key === 0) return 0;
  const isTyped = load32(readString(key, true) - 6) === 0x756c6156; // Valu
  if (!isTyped && !hasKey(key, 0x756c6176, 6)) return 0; // valu
  return nextItem(valueAfter(key)) === 0 ? valueAfter(key) : 0;
}

/** The value of `{"key": "a", "value": …}`, or 0. */
function valueOfPair(item: int): int {
  const key = load8(item) === OPEN_BRACE ? firstItem(item) : 0;
  if (!hasKey(key, 0x2279656b, 3) || load8(valueAfter(key)) !== QUOTE) return 0; // key"
  const second = nextItem(valueAfter(key));
  return hasKey(second, 0x756c6176, 5) && nextItem(valueAfter(second)) === 0
    ? valueAfter(second)
    : 0;
}

function holdsOnlyPairs(array: int): boolean {
  let item = firstItem(array);
  while (item !== 0 && valueOfPair(item) !== 0) item = nextItem(item);
  return item === 0;
}

/** Adds the members of an object, or the pairs of an array. Says whether they kept to the limits. */
function addMembers(opener: int, depth: int, pathLength: int): boolean {
  const arePairs = load8(opener) === OPEN_BRACKET;
  for (
    let item = firstItem(opener);
    item !== 0;
    item = nextItem(arePairs ? item : valueAfter(item))
  ) {
    const value = arePairs ? valueOfPair(item) : valueAfter(item);
    const key = arePairs ? valueAfter(firstItem(item)) : item, keyEnd = readString(key, true);
    const field = addField(key + 1, keyEnd - 1, stringFlags, depth);
    const path = pathLength + keyEnd - key - 1;
    if (field === 0 || path > MAX_PATH_BYTES || !addValue(field, value, depth, path)) return false;
  }
  return true;
}

function addValue(field: int, value: int, depth: int, pathLength: int): boolean {
  const isTyped = (load32(batchFormat + FORMAT_FLAGS) & HAS_TYPED_VALUES) !== 0;
  // OpenTelemetry writes an integer as a string.
  const isInteger = isTyped && unwrap(value) !== 0 && hasKey(firstItem(value), 0x56746e69, 8); // intV
  while (isTyped && unwrap(value) !== 0) value = unwrap(value);
  const opener = load8(value), end = skipValue(value, 0);
  if (opener === QUOTE) {
    addFlags(field, stringFlags);
    setValue(
      field,
      isInteger && readScalar(value + 1) === end - 1 ? NUMBER : STRING,
      value + 1,
      end - 1,
    );
    return true;
  }
  const isScalar = opener !== OPEN_BRACE && opener !== OPEN_BRACKET;
  setValue(field, isScalar ? scalarType : INLINE, value, end);
  if (isScalar || firstItem(value) === 0) return true;
  if (opener === OPEN_BRACKET && !(isTyped && holdsOnlyPairs(value))) return true;
  const fits = addMembers(value, depth + 1, pathLength);
  store32(field + TYPE, OBJECT);
  store32(field + EXTRA, fieldsEnd);
  return fits;
}

/** Opens the next array on the way to the records, if the object in hand has it, full of objects. */
function openArray(): boolean {
  const path = load32(load32(batchFormat + FORMAT_RECORDS) + openCount * 4);
  const holder = path === 0 || fieldsEnd >= FIELDS_LIMIT - FIELD_BYTES ? 0 : findOwnField(path);
  if (holder === 0 || load32(holder + TYPE) !== INLINE) return false;
  const first = firstItem(load32(holder + VALUE_START));
  for (let item = first; item !== 0; item = nextItem(item)) {
    if (load8(item) !== OPEN_BRACE || firstItem(item) === 0) return false;
  }
  if (first === 0) return false;
  const array = OPEN_ARRAYS + openCount++ * ARRAY_BYTES;
  store32(array + NEXT_ITEM, first);
  store32(array + OUTER_END, fieldsEnd);
  store32(array + HOLDER, holder);
  addFlags(holder, IS_GONE);
  return true;
}

/** Whether the record in hand, which has such a format, does hold others. */
export function openBatch(format: int): boolean {
  batchFormat = format;
  openCount = 0;
  return openArray();
}

/** An item past a limit is shown as JSON, under the key of its array. */
function addWhole(holder: int, own: int): void {
  keepFields(own, own + FIELD_BYTES);
  for (let word = 0; word < FIELD_BYTES; word += 4) store32(own + word, load32(holder + word));
  store32(own + FLAGS, load32(own + FLAGS) & ~IS_GONE);
  store32(own + VALUE_START, elementStart);
  store32(own + VALUE_END, skipValue(elementStart, 0));
}

/** Makes the next record the one in hand, with the fields of the objects around it. */
export function nextInBatch(): boolean {
  while (openCount > 0) {
    const array = OPEN_ARRAYS + (openCount - 1) * ARRAY_BYTES, own = load32(array + OUTER_END);
    elementStart = load32(array + NEXT_ITEM);
    if (elementStart === 0) {
      openCount--;
      continue;
    }
    store32(array + NEXT_ITEM, nextItem(elementStart));
    for (let field = FIELDS; field < own; field += FIELD_BYTES) {
      store32(field + FLAGS, load32(field + FLAGS) & ~(IS_TAKEN | IS_HIDDEN));
    }
    keepFields(own, own);
    if (!addMembers(elementStart, 0, 0)) addWhole(load32(array + HOLDER), own);
    else if (openArray()) continue;
    findHeads(batchFormat);
    return true;
  }
  return false;
}
