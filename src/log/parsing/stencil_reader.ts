/**
 * Reads a line of JSON by the stencil of an earlier one: the same text between other values. That is
 * quicker than finding each key. The stencils are one tree of steps, so those that start alike share
 * their first steps.
 */

import { isSame, load8, spells, spellsInAnyCase } from "../../kernel/machine.ts";
import { type LogRecord, setValue } from "../item.ts";
import { Char, isDigit, skipDigits } from "../memory/characters.ts";
import { type Address, ValueType } from "../memory/codes.ts";
import { Field, fields, stencils, Step } from "../memory/schema.ts";
import { json } from "./json_reader.ts";

// The types of step besides those of values.
/**
 * Lines of one stencil share their choice of heads, and an empty string is never a time or a level.
 */
export const EMPTY_STRING = ValueType.Object + 1;
export const END_OF_OBJECT = ValueType.Object + 2;
export const END_OF_LINE = ValueType.Object + 3;

/** The end of a scalar, an array or an empty object, if it has the step's type; or 0. */
function readRarer(step: Step, value: Address): Address {
  const first = load8(value);
  if (Step.type(step) !== ValueType.Inline) {
    const end = json.readScalar(value);
    return json.scalarType === Step.type(step) ? end : 0;
  }
  const isInline = first === Char.OpenBracket ||
    (first === Char.OpenBrace && json.isEmptyObject(value));
  return isInline ? json.skipValue(value, Step.depth(step) + 1) : 0;
}

/** @inline */
function readNumber(step: Step, value: Address): Address {
  let end = skipDigits(value);
  if (load8(end) === Char.Dot && isDigit(load8(end + 1))) end = skipDigits(end + 1);
  const first = load8(value);
  const isSimple = first > Char.Zero && first <= Char.Nine && !spellsInAnyCase(end, "e");
  return isSimple ? end : readRarer(step, value);
}

/**
 * Gives a field the value at `value`, if that has the step's type. Gives where to read on, or 0.
 * @inline
 */
function readValue(step: Step, field: Field, value: Address): Address {
  const type = Step.type(step);
  let end = 0, flags = 0;
  if (type === ValueType.String) {
    const isString = load8(value) === Char.Quote && load8(value + 1) !== Char.Quote;
    if (isString) end = json.readString(value, true);
    setValue(field, ValueType.String, value + 1, end - 1);
    flags = json.stringFlags;
  } else if (type === ValueType.Number) {
    end = readNumber(step, value);
    setValue(field, ValueType.Number, value, end);
  } else if (type === ValueType.Object) {
    // The object's brace is part of the next step's text.
    if (load8(value) === Char.OpenBrace && !spells(value, "{}")) end = value;
    setValue(field, ValueType.Object, value, 0);
  } else if (type === EMPTY_STRING) {
    if (spells(value, '""')) end = value + 2;
    setValue(field, ValueType.String, value + 1, value + 1);
  } else {
    end = readRarer(step, value);
    setValue(field, type, value, end);
  }
  Field.setFlags(field, flags);
  return end;
}

/** What `readByStencil` gives for a line that fits. */
export class Fit {
  /** The last step of the stencil. */
  step: Step = 0;
  /** The LF of the line. */
  lf: Address = 0;
}

/** Reads the line at `at` into a record as `JsonReader.readLine` would, if it fits a stencil. */
export function readByStencil(record: LogRecord, at: Address, fit: Fit): boolean {
  let field = fields.START;
  for (let step = stencils.firstStep; step !== 0;) {
    const type = Step.type(step), textEnd = at + Step.textLength(step);
    if (!isSame(Step.text(step), at, textEnd - at)) {
      step = Step.other(step);
    } else if (type < END_OF_OBJECT) {
      Field.setKeyStart(field, at + Step.keyStart(step));
      Field.setKeyEnd(field, at + Step.keyEnd(step));
      Field.setKeyFlags(field, Step.keyFlags(step));
      Field.setDepth(field, Step.depth(step));
      const end = readValue(step, field, textEnd);
      if (end === 0) {
        step = Step.other(step);
        continue;
      }
      field += Field.SIZE;
      at = end;
      step = Step.next(step);
    } else if (type === END_OF_OBJECT) {
      const object = field - Step.objectDistance(step);
      Field.setEnd(object, at = textEnd);
      Field.setAfter(object, field);
      step = Step.next(step);
    } else {
      record.keep(fields.START, field);
      if (stencils.debt > 0) stencils.debt--;
      fit.step = step;
      fit.lf = textEnd - 1;
      return true;
    }
  }
  return false;
}
