/** Showing an error's name and message once: its stack starts with them. */

import { type int, load32, load8 } from "../../kernel/machine.ts";
import { BACKSLASH, COLON } from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import {
  addFlags,
  DEPTH,
  fieldsEnd,
  hasFlag,
  IS_HIDDEN,
  IS_MULTILINE,
  IS_TAKEN,
  KEY_END,
  KEY_START,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import {
  ERROR_MESSAGE,
  ERROR_NAME,
  ERROR_PARTS,
  ERROR_STACK,
  FIELD_BYTES,
  FIELDS,
  KEYS,
} from "./log_memory.ts";

function partOf(field: int): int {
  return lookUp(KEYS, load32(field + KEY_START), load32(field + KEY_END)) & ERROR_PARTS;
}

/** Whether the stack has a field's value at `at`, and then the byte `next` or an escape. */
function repeats(stack: int, at: int, field: int, next: int): boolean {
  const start = load32(field + VALUE_START);
  const length = load32(field + VALUE_END) - start;
  if (at + length >= load32(stack + VALUE_END)) return false;
  for (let i = 0; i < length; i++) {
    if (load8(at + i) !== load8(start + i)) return false;
  }
  return load8(at + length) === next || load8(at + length) === BACKSLASH;
}

function takeRepeatsOf(stack: int): void {
  const depth = load32(stack + DEPTH);
  const start = load32(stack + VALUE_START);
  let nameEnd = start;
  while (
    nameEnd < load32(stack + VALUE_END) && load8(nameEnd) !== COLON && load8(nameEnd) !== BACKSLASH
  ) nameEnd++;
  const message = load8(nameEnd) === COLON ? nameEnd + 2 : nameEnd;
  let field = stack;
  while (load32(field - FIELD_BYTES + DEPTH) >= depth) field -= FIELD_BYTES;
  for (; field < fieldsEnd && load32(field + DEPTH) >= depth; field += FIELD_BYTES) {
    if (load32(field + DEPTH) > depth || load32(field + TYPE) !== STRING) continue;
    const part = partOf(field);
    if (
      (part === ERROR_NAME && repeats(stack, start, field, COLON)) ||
      (part === ERROR_MESSAGE && repeats(stack, message, field, BACKSLASH))
    ) addFlags(field, IS_TAKEN);
  }
}

/** Marks as taken the fields that a stack beside them shows, in each object inside the record. */
export function takeRepeatsOfStacks(): void {
  for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) {
    if (!hasFlag(field, IS_MULTILINE) || hasFlag(field, IS_TAKEN | IS_HIDDEN)) continue;
    if (load32(field + DEPTH) > 0 && partOf(field) === ERROR_STACK) takeRepeatsOf(field);
  }
}
