/** Writing the time, level, name and message. Functions take `at` and return the next address. */

import { copy, type int, load32, load8, skipWord } from "../../kernel/machine.ts";
import { MINUS, PLUS, readDigits } from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import { FLAGS, HAS_ESCAPES, hasFlag, VALUE_END, VALUE_START } from "./fields.ts";
import {
  HEAD_LEVEL,
  HEAD_NAME,
  HEAD_TIME,
  IS_OWN_INPUT,
  LABELS,
  LEVELS,
  MAX_RANK,
  ROLE_LEVEL,
  ROLE_MESSAGE,
  ROLE_NAME,
  ROLE_PLAIN,
  ROLE_TIME,
  WORD_BYTES,
} from "./layout.ts";
import { setRole } from "./roles.ts";
import { ONE_LINE, TRUSTED } from "./text.ts";
import { writeInstant } from "./time.ts";
import { writeString } from "./values.ts";

/** A field's level. An unknown one has no label and, unless it is a likely number, the top rank. */
export function levelOf(field: int): int {
  const start = load32(field + VALUE_START);
  const end = load32(field + VALUE_END);
  const known = lookUp(LEVELS, start, end);
  if (known !== 0) return known;
  // slog writes the levels between its own as in `INFO+2`.
  const nameEnd = skipWord(start);
  const isOffset = nameEnd < end && (load8(nameEnd) === PLUS || load8(nameEnd) === MINUS);
  if (isOffset && lookUp(LEVELS, start, nameEnd) !== 0) {
    return lookUp(LEVELS, start, nameEnd) & 0xffffff;
  }
  // One digit may be syslog's scale, which runs the other way.
  const rank = end - start === 2 ? readDigits(start, 2, 10) : -1;
  return ROLE_LEVEL | (rank >= 10 ? rank : MAX_RANK) << 8;
}

export function rankOf(level: int): int {
  return level >> 8 & MAX_RANK;
}

/** The mode in which each line of a message is written. */
export function messageMode(): int {
  return load32(IS_OWN_INPUT) === 0 ? ONE_LINE : ONE_LINE | TRUSTED;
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
  } else {
    return writeString(setRole(at, messageRole(field)), start, end, flags, messageMode());
  }
  return writeString(at, start, end, flags, 0);
}
