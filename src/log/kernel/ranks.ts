/** Levels, and how they compare. */

import { type int, load32, load8, skipWord } from "../../kernel/machine.ts";
import { MINUS, PLUS, readDigits } from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import { EXTRA, hasFlag, IS_RANKED, VALUE_END, VALUE_START } from "./fields.ts";
import { LEVELS, MAX_RANK, ROLE_FATAL, ROLE_LEVEL } from "./log_memory.ts";

export const WARN_RANK = 40;

/** @inline */
export function rankOf(level: int): int {
  return level >> 8 & MAX_RANK;
}

/** Either may be 0, for none. */
export function moreSevere(a: int, b: int): int {
  return a === 0 || (b !== 0 && rankOf(b) > rankOf(a)) ? b : a;
}

/** slog writes the levels between its own, which are four apart, as in `INFO+2`. */
function levelBetween(level: int, sign: int, steps: int): int {
  const moved = rankOf(level) + (sign === PLUS ? steps : -steps) * 10 / 4 | 0;
  const rank = moved < 10 ? 10 : moved > 60 ? 60 : moved;
  return ROLE_FATAL - ((69 - rank) / 10 | 0) | rank << 8;
}

/** A field's level. An unknown one has no label and, unless it is a likely number, the top rank. */
export function levelOf(field: int): int {
  if (hasFlag(field, IS_RANKED)) return load32(field + EXTRA);
  const start = load32(field + VALUE_START);
  const end = load32(field + VALUE_END);
  let known = lookUp(LEVELS, start, end);
  // A program whose numbers are all floats writes `30.0`.
  if (known === 0 && end > start + 2 && (load32(end - 2) & 0xffff) === 0x302e) {
    known = lookUp(LEVELS, start, end - 2);
  }
  if (known !== 0) return known;
  const nameEnd = skipWord(start), sign = load8(nameEnd), digits = end - nameEnd - 1;
  if (digits >= 1 && digits <= 2 && (sign === PLUS || sign === MINUS)) {
    const named = lookUp(LEVELS, start, nameEnd), steps = readDigits(nameEnd + 1, digits, 10);
    if (named !== 0 && steps >= 0) return levelBetween(named, sign, steps);
  }
  // One digit may be syslog's scale, which runs the other way.
  const rank = end - start === 2 ? readDigits(start, 2, 10) : -1;
  return ROLE_LEVEL | (rank >= 10 ? rank : MAX_RANK) << 8;
}
