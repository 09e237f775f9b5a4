/** The headline ratios as bars on a logarithmic scale, which start at the fastest peer's speed. */

import { type Comparison, fastestPeer, type Figures, ratioOf } from "../../bench/report.ts";
import { escapeMarkup, FONTS } from "../../src/text/page.ts";
import { resultsOf, showRatio } from "./tables.ts";

/** Each bar's label, then its suite, the start of its title there, and its contestant. */
const BARS = [
  ["Log line, bind", "log_line", "A log line", "WASM"],
  ["Log line, bind without WASM", "log_line", "A log line", "TypeScript"],
  ["Log line, compile", "log_line", "A log line", "Strings"],
  ["Log line, t to a Writer", "log_line", "No slots", "WASM"],
  ["Log line, t to a string", "log_line", "No slots", "Strings"],
  ["cells, to 256 colours", "cells", "", "WASM"],
  ["AnsiStream, stripping", "strip", "", "WASM"],
  ["width", "width", "", "Strings"],
  ["wrap", "wrap", "", "Strings"],
  ["table", "table", "", "Strings"],
  ["tinct log, JSON", "log_command", "", "WASM"],
] as const;

const TICKS = [0.2, 0.5, 1, 2, 5, 10, 20, 50];
// In pixels.
const [WIDTH, ROW, TOP, MARGIN] = [820, 26, 48, 16];
const [PEERS_AT, ONE_AT, DECADE] = [250, 530, 150];
const [INK, FAINT, GRID, WIN, LOSS] = ["#d7dbe2", "#858c99", "#2c3038", "#6fc276", "#f0626b"];

function placeOf(ratio: number): number {
  return Math.round(ONE_AT + DECADE * Math.log10(ratio));
}

function label(x: number, y: number, text: string, color: string, anchor = "start"): string {
  return `<text x="${x}" y="${y}" fill="${color}" text-anchor="${anchor}">${
    escapeMarkup(text)
  }</text>`;
}

function drawBar(
  figures: Figures,
  [name, suite, title, route]: typeof BARS[number],
  y: number,
): string[] {
  const result = resultsOf(figures, suite).find((each) =>
    each.title.startsWith(title)
  ) as Comparison;
  const ratio = ratioOf(result.entries.find((entry) => entry.name === route)!, result);
  const [left, right] = [Math.min(ONE_AT, placeOf(ratio)), Math.max(ONE_AT, placeOf(ratio))];
  return [
    label(MARGIN, y + 17, name, INK),
    label(PEERS_AT, y + 17, fastestPeer(result).name, FAINT),
    `<rect x="${left}" y="${y + 5}" width="${right - left}" height="16" fill="${
      ratio < 1 ? LOSS : WIN
    }"/>`,
    label(right + 6, y + 17, showRatio(ratio), INK),
  ];
}

export function drawChart(figures: Figures): string {
  const title = "Times as fast as the fastest peer";
  const bottom = TOP + BARS.length * ROW;
  const height = bottom + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" ` +
    `viewBox="0 0 ${WIDTH} ${height}" font-family="${FONTS}" font-size="13">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${height}" rx="8" fill="#16181d"/>`,
    `<g font-weight="bold">${label(MARGIN, 30, `${title}, on a logarithmic scale`, INK)}</g>`,
    ...TICKS.flatMap((tick) => [
      `<path d="M${placeOf(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? FAINT : GRID}"/>`,
      label(placeOf(tick), bottom + 18, `${tick}×`, FAINT, "middle"),
    ]),
    ...BARS.flatMap((bar, row) => drawBar(figures, bar, TOP + row * ROW)),
    "</svg>\n",
  ].join("\n");
}
