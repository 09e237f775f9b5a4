/** Writes a record's time, level, name and message. */

import type { int } from "../../kernel/machine.ts";
import { levelOf } from "../classifying/field_levels.ts";
import { hasFlag } from "../item.ts";
import { endOfText, findLf } from "../memory/characters.ts";
import { type Address, Flag, type Flags, Head, Role } from "../memory/codes.ts";
import { writeLiteral } from "../memory/literal_access.ts";
import { Field, Level, Literal, reading } from "../memory/schema.ts";
import { Mode } from "./inert_text.ts";
import { forgetInputStyle } from "./input_style.ts";
import { writePlain } from "./plain_printer.ts";
import { setRole, writeSpace } from "./role_changes.ts";
import { writeTime } from "./time_printer.ts";
import { valueMode, writeString } from "./value_printer.ts";

/** The mode in which each line of a message is written. */
export function messageMode(): Flags {
  return Mode.OneLine | (reading.isOwnInput ? Mode.Trusted : valueMode());
}

/** A message that brings its own styles has to start from the default state. */
export function messageRole(field: Field): Role {
  return reading.isOwnInput && hasFlag(field, Flag.Escaped) ? Role.Plain : Role.Message;
}

function writeAsGiven(at: Address, field: Field): Address {
  return writeString(at, Field.start(field), Field.end(field), Field.flags(field), 0);
}

/** Writes a level by its label if it has one, and pads it to `width` bytes. */
export function writeLevel(at: Address, field: Field, width: int): Address {
  const level = levelOf(field), label = reading.labels(Level.label(level));
  const hasLabel = Level.label(level) !== 0;
  at = setRole(at, Level.role(level));
  at = hasLabel ? writeLiteral(at, label) : writeAsGiven(at, field);
  let length = hasLabel ? Literal.length(label) : Field.end(field) - Field.start(field);
  for (; length < width; length++) at = writeSpace(at);
  return at;
}

/** Writes a head; of a message, only the first line. A time that cannot be read is written as given. */
export function writeHead(at: Address, head: Head, field: Field): Address {
  const start = Field.start(field), end = Field.end(field);
  if (head === Head.Level) return writeLevel(at, field, 0);
  if (head === Head.Name) return writeAsGiven(setRole(at, Role.Name), field);
  if (head === Head.Time) {
    at = setRole(at, Role.Time);
    const after = writeTime(at, start, end);
    return after !== 0 ? after : writeAsGiven(at, field);
  }
  if (!hasFlag(field, Flag.PlainText)) {
    return writeString(
      setRole(at, messageRole(field)),
      start,
      end,
      Field.flags(field),
      messageMode(),
    );
  }
  at = writePlain(at, start, endOfText(start, findLf(start)));
  forgetInputStyle();
  return at;
}
