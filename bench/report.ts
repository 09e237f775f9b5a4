/** Prints what a suite measured, and passes it to `main.ts` for recording. */

import { appendFileSync } from "node:fs";
import process from "node:process";

/** What one contestant took. */
export interface Entry {
  readonly name: string;
  /** Peers set the bar: the fastest of them is 1×. */
  readonly isPeer?: boolean | undefined;
  /** The ratio that tinct must reach. */
  readonly must?: number | undefined;
  /** In nanoseconds for each unit of work. */
  readonly time: number;
  /** Written for each unit of work. */
  readonly bytes?: number | undefined;
}

/** Contestants that did the same work side by side. */
export interface Comparison {
  readonly title: string;
  /** What the work is counted in, such as "line". */
  readonly unit: string;
  readonly entries: readonly Entry[];
}

/** Figures that have no peer. The first row is the header. */
export interface Listing {
  readonly title: string;
  readonly rows: readonly (readonly string[])[];
}

export type Result = Comparison | Listing;

/** What `figures.json` holds. */
export interface Figures {
  readonly machine: string;
  readonly suites: Readonly<Record<string, readonly Result[]>>;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export function fastestPeer({ entries }: Comparison): Entry {
  return entries.filter(({ isPeer }) => isPeer).reduce((a, b) => b.time < a.time ? b : a);
}

/** How many times as fast as the fastest peer. */
export function ratioOf(entry: Entry, comparison: Comparison): number {
  return fastestPeer(comparison).time / entry.time;
}

export function showTime(nanoseconds: number): string {
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(nanoseconds * 1.0005) / 3)));
  return `${(nanoseconds / 1000 ** step).toPrecision(3)} ${["ns", "µs", "ms", "s"][step]}`;
}

function rowsOf(comparison: Comparison): string[][] {
  return [
    ["", `time/${comparison.unit}`, `bytes/${comparison.unit}`, "× fastest peer", "must"],
    ...comparison.entries.map((entry) => {
      const { name, time, bytes, must } = entry;
      const ratio = ratioOf(entry, comparison);
      const verdict = must === undefined ? "" : `${must}× ${ratio >= must ? "met" : "MISSED"}`;
      return [name, showTime(time), bytes?.toFixed(1) ?? "", ratio.toFixed(2), verdict];
    }),
  ];
}

export function report(result: Result): void {
  const rows = "rows" in result ? result.rows : rowsOf(result);
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  console.log(`\n${result.title}`);
  for (const row of rows) {
    const cells = row.map((cell, i) =>
      i === 0 ? cell.padEnd(widths[i]!) : cell.padStart(widths[i]!)
    );
    console.log(`  ${cells.join("  ")}`.trimEnd());
  }
  const path = process.env.TINCT_BENCH_RESULTS;
  if (path) appendFileSync(path, `${JSON.stringify(result)}\n`);
}
