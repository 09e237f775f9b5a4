import { describe } from "../errors/describe.ts";
import { expectInteger, expectString, wrongType } from "../errors/expect.ts";
import { didYouMean } from "../errors/suggest.ts";
import { MAX_RANK, MAX_WORD_LENGTH } from "./kernel/log_memory.ts";

/** The levels that a logger writes. */
export type LogLevel = "trace" | "debug" | "info" | "warn" | "error" | "fatal";

/** How a level in the input is shown, and how it compares with others. */
export interface KnownLevel {
  readonly label: string;
  readonly rank: number;
}

/** On the scale of pino and bunyan. */
export const RANKS: Readonly<Record<LogLevel, number>> = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 60,
};

/** Other loggers' levels, by where they fall on that scale. */
const OTHER_RANKS: Readonly<Record<string, number>> = {
  ...{ silly: 10, finest: 10, finer: 15, fine: 20, verbose: 22, http: 25, config: 25 },
  ...{ log: 30, note: 30, success: 32, notice: 35, system: 35 },
  dpanic: 55,
  ...{ crit: 60, critical: 60, alert: 60, emerg: 60, emergency: 60, panic: 60 },
};

const ALIASES: Readonly<Record<string, LogLevel>> = {
  ...{ trc: "trace", dbg: "debug", inf: "info", information: "info", wrn: "warn", warning: "warn" },
  ...{ err: "error", exception: "error", severe: "error", ftl: "fatal" },
  // Those of .NET, logrus on a terminal, Serilog, log15, PostgreSQL and Apache.
  ...{ trce: "trace", dbug: "debug", fail: "error", trac: "trace", debu: "debug", erro: "error" },
  ...{ fata: "fatal", pani: "fatal", vrb: "trace", eror: "error" },
  ...Object.fromEntries([1, 2, 3, 4, 5].map((step) => [`debug${step}`, "debug"])),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((step) => [`trace${step}`, "trace"])),
};

export const MAX_CUSTOM_LEVELS = 64;

/** Whether the kernel's dictionaries can hold it. */
export function isWord(text: string): boolean {
  return /^[!-~]+$/.test(text) && text.length <= MAX_WORD_LENGTH;
}

function named(name: string, rank: number): KnownLevel {
  return { label: name.toUpperCase(), rank };
}

/**
 * Every spelling of a level, in lower case. `custom` maps more of them to names. `declared` are the
 * ranks that the logger itself gives to names, which stand over the usual ones.
 */
export function levelTable(
  action: string,
  custom: Readonly<Record<string, string>> = {},
  declared: Readonly<Record<string, number>> = {},
): Map<string, KnownLevel> {
  const table = new Map<string, KnownLevel>();
  for (const [name, rank] of Object.entries(OTHER_RANKS)) table.set(name, named(name, rank));
  for (const [name, rank] of Object.entries(RANKS)) {
    table.set(name, named(name, rank)).set(`${rank}`, named(name, rank));
  }
  for (const [alias, name] of Object.entries(ALIASES)) table.set(alias, table.get(name)!);
  for (const [name, rank] of Object.entries(declared)) {
    const label = table.get(name.toLowerCase())?.label ?? name.toUpperCase();
    const level = { label, rank: Math.max(0, Math.min(Math.floor(rank), MAX_RANK)) };
    table.set(name.toLowerCase(), level).set(`${rank}`, level);
  }

  if (typeof custom !== "object" || custom === null || Array.isArray(custom)) {
    throw wrongType(action, "levels", 'an object such as { 27: "audit" }', custom);
  }
  const entries = Object.entries(custom);
  expectInteger(action, "the number of custom levels", entries.length, 0, MAX_CUSTOM_LEVELS);
  for (const [spelling, name] of entries) {
    for (
      const word of [
        spelling,
        expectString(action, `the name of level ${describe(spelling)}`, name),
      ]
    ) {
      if (isWord(word)) continue;
      const wanted = `1 to ${MAX_WORD_LENGTH} ASCII characters without blanks`;
      throw new RangeError(
        `Cannot ${action}: expected a level of ${wanted}, got ${describe(word)}`,
      );
    }
    // A new name takes its rank from its number, and without one is never filtered out.
    const rank = /^\d{1,4}$/.test(spelling) ? Number(spelling) : MAX_RANK;
    const level = table.get(name.toLowerCase()) ?? named(name, rank);
    table.set(spelling.toLowerCase(), level).set(name.toLowerCase(), level);
  }
  return table;
}

/** The rank of a level that a user named. */
export function rankOf(
  action: string,
  level: string | number,
  table: ReadonlyMap<string, KnownLevel>,
): number {
  if (typeof level !== "string") return expectInteger(action, "level", level, 0, MAX_RANK);
  const rank = table.get(level.toLowerCase())?.rank;
  if (rank !== undefined) return rank;
  if (/^\d+$/.test(level)) return rankOf(action, Number(level), table);
  const hint = didYouMean(level, table.keys()) ||
    `; expected ${Object.keys(RANKS).join(", ")} or a number`;
  throw new RangeError(`Cannot ${action}: unknown level ${describe(level)}${hint}`);
}
