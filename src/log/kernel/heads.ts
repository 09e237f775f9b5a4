/** Writing the time, level, name and message. Functions take `at` and return the next address. */

import { copy, findEither, type int, load32, load8 } from "../../kernel/machine.ts";
import { endOfText, LF } from "./ascii.ts";
import { FLAGS, HAS_ESCAPES, hasFlag, IS_TEXT, VALUE_END, VALUE_START } from "./fields.ts";
import { forgetInputStyle } from "./input_style.ts";
import {
  HEAD_LEVEL,
  HEAD_NAME,
  HEAD_TIME,
  IS_OWN_INPUT,
  LABELS,
  ROLE_MESSAGE,
  ROLE_NAME,
  ROLE_PLAIN,
  ROLE_TIME,
  VALUE_MODE,
  WORD_BYTES,
} from "./log_memory.ts";
import { writePlain } from "./plain.ts";
import { levelOf } from "./ranks.ts";
import { setRole } from "./roles.ts";
import { ONE_LINE, TRUSTED } from "./text.ts";
import { writeInstant } from "./time.ts";
import { writeString } from "./values.ts";

/** The mode in which each line of a message is written. */
export function messageMode(): int {
  return load32(IS_OWN_INPUT) === 0 ? ONE_LINE | load32(VALUE_MODE) : ONE_LINE | TRUSTED;
}

/** A message that brings its own styles has to start from the default state. */
export function messageRole(field: int): int {
  return load32(IS_OWN_INPUT) !== 0 && hasFlag(field, HAS_ESCAPES) ? ROLE_PLAIN : ROLE_MESSAGE;
}

/** How many bytes the last level took. */
export let levelLength = 0;

/** Writes a head; of a message, only the first line. What cannot be read is written as given. */
export function writeHead(at: int, head: int, field: int): int {
  const start = load32(field + VALUE_START);
  const end = load32(field + VALUE_END);
  const flags = load32(field + FLAGS);
  if (head === HEAD_TIME) {
    at = setRole(at, ROLE_TIME);
    const after = writeInstant(at, start, end);
    if (after !== 0) return after;
  } else if (head === HEAD_LEVEL) {
    const level = levelOf(field);
    const label = LABELS + (level >> 24) * WORD_BYTES;
    at = setRole(at, level & 255);
    levelLength = label === LABELS ? end - start : load8(label);
    if (label !== LABELS) return copy(at, label + 1, levelLength);
  } else if (head === HEAD_NAME) {
    at = setRole(at, ROLE_NAME);
  } else if ((flags & IS_TEXT) !== 0) {
    at = writePlain(at, start, endOfText(start, findEither(start, LF, LF)));
    forgetInputStyle();
    return at;
  } else {
    return writeString(setRole(at, messageRole(field)), start, end, flags, messageMode());
  }
  return writeString(at, start, end, flags, 0);
}
