/** Shows an error's name and message once, since its stack starts with them. */

import { type int, isSame, load8 } from "../../kernel/machine.ts";
import { keyOfField } from "../classifying/word_lookup.ts";
import { addFlags, hasFlag, type LogRecord } from "../item.ts";
import { Char } from "../memory/characters.ts";
import { type Address, ErrorPart, Flag, ValueType } from "../memory/codes.ts";
import { Field, fields, KnownKey } from "../memory/schema.ts";

export function errorPartOf(field: Field): ErrorPart {
  return KnownKey.errorPart(keyOfField(field));
}

/** Whether the stack has a field's value at `at`, and then the byte `next` or an escape. */
function repeats(stack: Field, at: Address, field: Field, next: int): boolean {
  const length = Field.end(field) - Field.start(field);
  if (at + length >= Field.end(stack) || !isSame(at, Field.start(field), length)) return false;
  return load8(at + length) === next || load8(at + length) === Char.Backslash;
}

function takeRepeatsOf(record: LogRecord, stack: Field): void {
  const depth = Field.depth(stack), name = Field.start(stack);
  let nameEnd = name;
  while (
    nameEnd < Field.end(stack) && load8(nameEnd) !== Char.Colon && load8(nameEnd) !== Char.Backslash
  ) nameEnd++;
  const message = load8(nameEnd) === Char.Colon ? nameEnd + 2 : nameEnd;
  let field = stack;
  while (Field.depth(field - Field.SIZE) >= depth) field -= Field.SIZE;
  for (; field < record.end && Field.depth(field) >= depth; field += Field.SIZE) {
    if (Field.depth(field) > depth || Field.type(field) !== ValueType.String) continue;
    const part = errorPartOf(field);
    const isRepeated = (part === ErrorPart.Name && repeats(stack, name, field, Char.Colon)) ||
      (part === ErrorPart.Message && repeats(stack, message, field, Char.Backslash));
    if (isRepeated) addFlags(field, Flag.Taken);
  }
}

/** Flags as taken the fields that a stack beside them shows, in each object inside the record. */
export function takeRepeatedErrors(record: LogRecord): void {
  for (let field = fields.START; field < record.end; field += Field.SIZE) {
    if (!hasFlag(field, Flag.Multiline) || hasFlag(field, Flag.Taken | Flag.Hidden)) continue;
    if (Field.depth(field) > 0 && errorPartOf(field) === ErrorPart.Stack) {
      takeRepeatsOf(record, field);
    }
  }
}
