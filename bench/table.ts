/** A table of 10,000 rows with a styled column, as it is and wrapped to fit; then ten times the rows. */

import assert from "node:assert/strict";
import { Chalk } from "chalk";
import CliTable from "cli-table3";
import stringWidth from "string-width";
import stripAnsi from "strip-ansi";
import { cyan } from "../mod.ts";
import { layout, table } from "../src/layout/mod.ts";
import { type Entry, median, report } from "./report.ts";
import { type LogRecord, makeRecords } from "./records.ts";

const ROWS = 10_000;
const HEADER = ["Time", "Level", "Module", "Status", "Message"];
const WRAPPED_WIDTH = 80;
const chalk = new Chalk({ level: 1 });

type Draw = (records: readonly LogRecord[], width: number) => string;

const tinct: Draw = (records, width) => {
  const rows = records.map((r) => [r.time, r.level, cyan(r.module), r.status, r.message]);
  const drawn = table(rows, { header: HEADER, rowRules: true });
  return layout(drawn, { width, ascii: false }).toString({ level: 1 });
};

/** It cannot fit a width by itself, so it is told how wide the last column may be. */
const cliTable: Draw = (records, width) => {
  const others = [14, 7, 3 + Math.max(...records.map((r) => r.module.length)), 8];
  const rest = width - 6 - others.reduce((sum, each) => sum + each);
  const drawn = new CliTable({
    head: HEADER,
    ...width === Infinity ? {} : { colWidths: [...others, rest], wordWrap: true },
  });
  for (const r of records) drawn.push([r.time, r.level, chalk.cyan(r.module), r.status, r.message]);
  return drawn.toString();
};

function check(output: string, records: readonly LogRecord[], width: number): void {
  const lines = stripAnsi(output).split("\n");
  const widths = new Set(lines.map((line) => stringWidth(line)));
  assert.ok(widths.size === 1 && [...widths][0]! <= width);
  const shown = lines.slice(3).map((line) => line.split("│")[5] ?? "").join("");
  const squash = (text: string): string => text.replaceAll(" ", "");
  assert.ok(squash(shown) === squash(records.map((r) => r.message).join("")));
}

/** For each row, through to UTF-8. The peer takes too long for more rounds. */
function measure(draw: Draw, records: readonly LogRecord[], width: number): Omit<Entry, "name"> {
  let bytes = new Uint8Array();
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    bytes = new TextEncoder().encode(draw(records, width));
    return performance.now() - start;
  });
  check(new TextDecoder().decode(bytes), records, width);
  return { time: median(times) * 1e6 / records.length, bytes: bytes.length / records.length };
}

const [some, many] = [makeRecords(ROWS, 0.05), makeRecords(10 * ROWS, 0.05)];
for (const [how, width] of [["", Infinity], [", wrapped", WRAPPED_WIDTH]] as const) {
  const ours = measure(tinct, some, width);
  const large = measure(tinct, many, width);
  report({
    title: `A \`table\` of 10,000 rows${how}`,
    unit: "row",
    entries: [
      { name: "Strings", must: 5, ...ours },
      { name: "cli-table3", isPeer: true, ...measure(cliTable, some, width) },
    ],
  });
  console.log(
    `  Ten times the rows take ${(10 * large.time / ours.time).toFixed(1)} times as long.`,
  );
}
