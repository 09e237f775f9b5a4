/** What the filters have against the entry in hand. */

import { type int, load32, store32 } from "../../kernel/machine.ts";
import { ENTRY_FAULTS, ENTRY_LEVEL, ERROR_LEVEL, MIN_RANK } from "./layout.ts";
import { moreSevere, rankOf } from "./ranks.ts";

const LOW_LEVEL = 1;

function isLow(level: int): boolean {
  return level !== 0 && rankOf(level) < load32(MIN_RANK);
}

/** Judges the line or record that gives an entry its level. */
export function judgeHead(level: int, mayBeCrash: boolean): void {
  store32(ENTRY_LEVEL, level);
  store32(ENTRY_FAULTS, isLow(level) && !mayBeCrash ? LOW_LEVEL : 0);
}

/** Judges a further line, which can only speak for the entry. */
export function judgeFurther(level: int, mayBeCrash: boolean): void {
  // Under an error, a traceback is that error's, and no crash.
  const isNews = rankOf(load32(ENTRY_LEVEL)) < rankOf(load32(ERROR_LEVEL));
  store32(ENTRY_LEVEL, moreSevere(load32(ENTRY_LEVEL), level));
  if ((mayBeCrash && isNews) || (level !== 0 && !isLow(level))) {
    store32(ENTRY_FAULTS, load32(ENTRY_FAULTS) & ~LOW_LEVEL);
  }
}

export function passes(): boolean {
  return load32(ENTRY_FAULTS) === 0;
}
