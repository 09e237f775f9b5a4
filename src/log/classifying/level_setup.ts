import { describe } from "../../errors/describe.ts";
import { expectInteger, expectString, wrongType } from "../../errors/expect.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { MAX_RANK, MAX_WORD_LENGTH, type Rank } from "../memory/codes.ts";
import { LEVEL_SPELLINGS, RANKS } from "./level_spellings.ts";

/** How a level in the input is shown, and how it compares with others. */
export interface KnownLevel {
  readonly label: string;
  readonly rank: Rank;
}

/** The levels of one log, by each of their spellings in lower case. */
export type LevelTable = ReadonlyMap<string, KnownLevel>;

export const MAX_CUSTOM_LEVELS = 64;

/** Whether the kernel's dictionaries can hold a text as a word. */
export function isWord(text: string): boolean {
  return /^[!-~]+$/.test(text) && text.length <= MAX_WORD_LENGTH;
}

function named(name: string, rank: number): KnownLevel {
  return { label: name.toUpperCase(), rank };
}

/**
 * The built-in levels and a user's. `custom` maps more spellings to names. `declared` are the ranks
 * that the logger itself gives to names, which stand over the usual ones.
 */
export function levelTable(
  action: string,
  custom: Readonly<Record<string, string>> = {},
  declared: Readonly<Record<string, number>> = {},
): LevelTable {
  const table = new Map<string, KnownLevel>();
  for (const [name, rank] of Object.entries(RANKS)) {
    table.set(name, named(name, rank)).set(`${rank}`, named(name, rank));
  }
  for (const { words, means } of LEVEL_SPELLINGS) {
    for (const word of words) {
      table.set(word, typeof means === "number" ? named(word, means) : table.get(means)!);
    }
  }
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
  table: LevelTable,
): Rank {
  if (typeof level !== "string") return expectInteger(action, "level", level, 0, MAX_RANK);
  const rank = table.get(level.toLowerCase())?.rank;
  if (rank !== undefined) return rank;
  if (/^\d+$/.test(level)) return rankOf(action, Number(level), table);
  const hint = didYouMean(level, table.keys()) ||
    `; expected ${Object.keys(RANKS).join(", ")} or a number`;
  throw new RangeError(`Cannot ${action}: unknown level ${describe(level)}${hint}`);
}
