/** Lays the filters out as the kernel reads them. */

import { expectString } from "../errors/expect.ts";
import * as layout from "./kernel/log_memory.ts";
import { expectMoment } from "./moments.ts";
import type { LogStreamOptions } from "./log_options.ts";
import { readPatterns } from "./patterns.ts";
import type { Tables } from "./tables.ts";
import { WhereLayout } from "./where_table.ts";

const DAY_MS = 86_400_000;
const PATTERNS = [["grep", layout.GREPS], ["exclude", layout.EXCLUDES]] as const;
const BOUNDS = [["since", layout.SINCE], ["until", layout.UNTIL]] as const;

/** What the kernel's host wants of it, filters or none. */
export interface HostNeeds {
  /** In milliseconds since 1970. */
  readonly now: number;
  readonly tellsEntries: boolean;
  readonly readsTimes: boolean;
}

export interface Filters {
  /** Settings by their addresses. */
  readonly words: ReadonlyMap<number, number>;
  /** The patterns that the kernel asks about, by their number from 1. */
  readonly expressions: readonly RegExp[];
}

/** `action` completes "Cannot …". */
export function layOutFilters(
  action: string,
  tables: Tables,
  options: LogStreamOptions,
  { now, tellsEntries, readsTimes }: HostNeeds,
  rankOf: (level: string) => number,
): Filters {
  const words = new Map<number, number>(), expressions: RegExp[] = [];
  const calendar = { now, utc: options.utc };
  for (const [name, address] of PATTERNS) {
    const patterns = readPatterns(action, name, options[name]).map((pattern) =>
      typeof pattern === "string"
        ? tables.string(pattern)
        : tables.string("", expressions.push(pattern))
    );
    if (patterns.length > 0) words.set(address, tables.list(patterns));
  }
  for (const [name, address] of BOUNDS) {
    const moment = options[name];
    if (moment === undefined) continue;
    words.set(address, tables.words(expectMoment(action, name, moment, calendar)));
    readsTimes = true;
  }
  const sources = [options.where ?? []].flat().map((source) =>
    expectString(action, "where", source)
  );
  if (sources.length > 0) {
    const where = new WhereLayout(sources, tables, { ...calendar, rankOf });
    words.set(layout.FIRST_TEST, where.first);
    readsTimes ||= where.readsTimes;
    // An entry that is ruled out unread could not lend its time to the next.
    if (where.required && !readsTimes) {
      words.set(layout.REQUIRED_TEST, where.required.test);
      words.set(layout.REQUIRED_KEY, tables.string(where.required.key));
    }
  }
  if (tellsEntries || words.size > 0) words.set(layout.TRACKS_ENTRIES, 1);
  words.set(layout.TELLS_ENTRIES, Number(tellsEntries)).set(layout.READS_TIMES, Number(readsTimes));
  words.set(layout.TOMORROW, Math.floor(now / DAY_MS) + 1);
  words.set(layout.THIS_YEAR, new Date(now + DAY_MS).getUTCFullYear());
  return { words, expressions };
}
