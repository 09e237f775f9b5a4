/** Benchmark results as Markdown, in the form that `deno fmt` leaves alone. */

import { markdown } from "../markdown.ts";
import {
  type Comparison,
  fastestPeer,
  type Figures,
  ratioOf,
  type Result,
  showTime,
} from "../../bench/report.ts";

export function resultsOf({ suites }: Figures, suite: string): readonly Result[] {
  if (suites[suite]) return suites[suite];
  throw new Error(`Cannot find figures for "${suite}": run "deno task bench --record ${suite}"`);
}

export function showRatio(ratio: number): string {
  return `${ratio.toFixed(ratio < 2 ? 2 : ratio < 10 ? 1 : 0)}×`;
}

function showBytes(bytes = 0): string {
  return bytes < 1e4 ? bytes.toFixed(bytes < 100 ? 1 : 0) : `${(bytes / 1e3).toFixed(0)} K`;
}

/** A row for each comparison, and a column for each of tinct's ways of doing the work. */
function matrix(
  rows: readonly { suite: string; result: Comparison }[],
  hasSuites: boolean,
): string {
  const ours = rows.flatMap(({ result }) => result.entries.filter(({ isPeer }) => !isPeer));
  const names = [...new Set(ours.map(({ name }) => name))];
  const table = rows.map(({ suite, result }) => {
    const peer = fastestPeer(result);
    const ratios = names.map((name) => {
      const entry = result.entries.find((each) => each.name === name);
      return entry ? showRatio(ratioOf(entry, result)) : "";
    });
    const bytes = peer.bytes === undefined
      ? ""
      : `${showBytes(result.entries[0]!.bytes)} : ${showBytes(peer.bytes)}`;
    const bar = `${peer.name}, ${showTime(peer.time)}/${result.unit}`;
    return [result.title, ...hasSuites ? [`\`${suite}\``] : [], bar, ...ratios, bytes];
  });
  return markdown([
    ["Work", ...hasSuites ? ["Suite"] : [], "Fastest peer", ...names, "Bytes"],
    ...table,
  ]);
}

/** The work within a process, then whole processes, then what has no peer. */
export function tablesOf(figures: Figures, suites: readonly string[]): string {
  const all = suites.flatMap((suite) =>
    resultsOf(figures, suite).map((result) => ({ suite, result }))
  );
  const compared = all.flatMap(({ suite, result }) =>
    "entries" in result ? [{ suite, result }] : []
  );
  const matrices = Map.groupBy(compared, ({ result }) => result.unit === "process").values()
    .map((rows) => matrix(rows, suites.length > 1));
  const listings = all.flatMap(({ result }) =>
    "rows" in result
      ? [markdown([[result.title, ...result.rows[0]!.slice(1)], ...result.rows.slice(1)])]
      : []
  );
  return [...matrices, ...listings].join("\n\n");
}
