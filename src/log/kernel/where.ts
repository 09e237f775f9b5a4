/** Runs the tests of `where` on the record in hand. */

import { type int, load32, load8 } from "../../kernel/machine.ts";
import {
  HAS_ESCAPES,
  hasFlag,
  headField,
  INLINE,
  NUMBER,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { readScalar, scalarType } from "./json.ts";
import {
  ACCEPT,
  CONTAINS,
  ENTRY_TIME,
  EXISTS,
  FIRST_TEST,
  HEAD_LEVEL,
  HEAD_TIME,
  IS_EQUAL,
  IS_UNLIKE,
  STRING_BYTES,
  STRING_LENGTH,
  TEST_HEAD,
  TEST_IF_FALSE,
  TEST_IF_TRUE,
  TEST_IS_NUMBER,
  TEST_MEANING,
  TEST_PATH,
  TEST_TEXT,
} from "./log_memory.ts";
import { findField } from "./lookup.ts";
import { compareNumbers, outcomeOf } from "./numbers.ts";
import { rankOf } from "./ranks.ts";
import { contains, readable, readableEnd } from "./search.ts";
import { compareInstants } from "./time.ts";

function compareText(a: int, aEnd: int, b: int, bEnd: int): int {
  for (; a < aEnd && b < bEnd && load8(a) === load8(b); a++) b++;
  return outcomeOf((a < aEnd ? load8(a) : -1) - (b < bEnd ? load8(b) : -1));
}

/** A string that spells a number is one, as journald and logfmt have no other kind. */
function isNumber(field: int): boolean {
  const type = load32(field + TYPE), start = load32(field + VALUE_START);
  return type === NUMBER ||
    (type === STRING && readScalar(start) === load32(field + VALUE_END) && scalarType === NUMBER);
}

export function holdsFor(test: int, field: int): boolean {
  const operator = load32(test), string = load32(test + TEST_TEXT);
  if (operator === EXISTS) return true;
  const text = string + STRING_BYTES, textEnd = text + load32(string + STRING_LENGTH);
  const start = load32(field + VALUE_START), end = load32(field + VALUE_END);
  if (operator !== CONTAINS && load32(test + TEST_IS_NUMBER) !== 0) {
    const outcome = isNumber(field) ? compareNumbers(start, end, text, textEnd) : IS_UNLIKE;
    return (operator & outcome) !== 0;
  }
  const isJson = load32(field + TYPE) >= INLINE;
  const value = readable(start, end, isJson || hasFlag(field, HAS_ESCAPES));
  if (operator === CONTAINS) return contains(value, readableEnd, string);
  const outcome = compareText(value, readableEnd, text, textEnd);
  return (operator & (isJson && outcome !== IS_EQUAL ? IS_UNLIKE : outcome)) !== 0;
}

function holds(test: int, level: int, hasTime: boolean): boolean {
  const operator = load32(test),
    head = load32(test + TEST_HEAD),
    meaning = load32(test + TEST_MEANING);
  const isKnown = (head === HEAD_LEVEL && level !== 0) || (head === HEAD_TIME && hasTime);
  if (operator === EXISTS && isKnown) return true;
  if (operator < CONTAINS && head === HEAD_LEVEL) {
    return isKnown && (operator & outcomeOf(rankOf(level) - meaning)) !== 0;
  }
  if (operator < CONTAINS && head === HEAD_TIME && meaning !== 0) {
    return isKnown && (operator & outcomeOf(compareInstants(ENTRY_TIME, meaning))) !== 0;
  }
  let field = head === 0 ? 0 : headField(head);
  if (field === 0) field = findField(load32(test + TEST_PATH));
  return field !== 0 && holdsFor(test, field);
}

/** `level` may be 0. `hasTime` says that the time of the entry in hand is its own. */
export function matchesWhere(level: int, hasTime: boolean): boolean {
  let test = load32(FIRST_TEST);
  while (test > ACCEPT) {
    test = load32(test + (holds(test, level, hasTime) ? TEST_IF_TRUE : TEST_IF_FALSE));
  }
  return test === ACCEPT;
}
