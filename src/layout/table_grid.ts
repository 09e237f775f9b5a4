/** Draws a table on a sheet. */

import { type Alignment, leadingPadding } from "../style/fit.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { fitColumns } from "./column_widths.ts";
import type { Setting } from "./setting.ts";
import type { Sheet } from "./sheet.ts";
import type { Cell } from "./table_cell.ts";

/** The lines that a table is drawn with. */
export type Border = "light" | "rounded" | "heavy" | "double" | "ascii" | "none";

/** The two strokes, then the left, middle and right joints of the top, an inner rule and the bottom. */
export const BORDERS: Readonly<Record<Border, string>> = {
  light: "─│┌┬┐├┼┤└┴┘",
  rounded: "─│╭┬╮├┼┤╰┴╯",
  heavy: "━┃┏┳┓┣╋┫┗┻┛",
  double: "═║╔╦╗╠╬╣╚╩╝",
  ascii: "-|+++++++++",
  none: "",
};
const [TOP, INNER, BOTTOM] = [2, 5, 8];

/** A table, checked and with its rows padded. */
export interface Grid {
  /** The header first, if there is one. */
  readonly rows: readonly (readonly Cell[])[];
  readonly hasHeader: boolean;
  readonly aligns: readonly Alignment[];
  readonly border: Border;
  readonly rowRules: boolean | undefined;
  readonly maxWidth: number;
  /** By the index in `rows`. */
  styleAt(row: number, column: number): PackedStyle;
}

function widestOf(grid: Grid, measure: (cell: Cell) => number): number[] {
  const widths = grid.aligns.map(() => 0);
  for (const row of grid.rows) {
    row.forEach((cell, i) => widths[i] = Math.max(widths[i]!, measure(cell)));
  }
  return widths;
}

/** Says whether there was room. If there was not, nothing is drawn. */
export function drawGrid(grid: Grid, sheet: Sheet, setting: Setting, outer: PackedStyle): boolean {
  const glyphs = BORDERS[setting.isAscii && grid.border !== "none" ? "ascii" : grid.border];
  const left = sheet.column;
  const count = grid.aligns.length;
  const widths = fitColumns(
    widestOf(grid, (cell) => cell.naturalWidth(setting)),
    () => widestOf(grid, (cell) => cell.widestWord(setting)),
    Math.min(grid.maxWidth, setting.width - left) - (glyphs ? 3 * count + 1 : 2 * count - 2),
  );
  if (!widths) return false;

  const rows = grid.rows.map((row) => row.map((cell, i) => cell.linesWithin(widths[i]!, setting)));
  const firstBody = grid.hasHeader ? 1 : 0;
  const hasRowRules = grid.rowRules ??
    rows.some((row, index) => index >= firstBody && row.some((lines) => lines.length > 1));
  const borderStyle = outer.merge(setting.styles.border);
  const margin = glyphs ? 1 : 0;
  const [top, inner, bottom] = [TOP, INNER, BOTTOM].map((at) =>
    glyphs &&
    glyphs[at] + widths.map((width) => glyphs[0]!.repeat(width + 2)).join(glyphs[at + 1]) +
      glyphs[at + 2]
  );

  let isFirstLine = true;
  function startLine(): void {
    if (!isFirstLine) sheet.newline(left);
    isFirstLine = false;
  }
  function drawRule(rule: string | undefined): void {
    if (!rule) return;
    startLine();
    sheet.writeNarrow(rule, borderStyle);
  }
  function pad(columns: number, style: PackedStyle): void {
    // Padding shows only a fill, so that an underline or a link ends with the text.
    const isSeen = style.background !== undefined || style.has("inverse");
    if (!isSeen) sheet.space(columns, PLAIN);
    else if (columns > 0) sheet.writeNarrow(" ".repeat(columns), style);
  }

  drawRule(top);
  rows.forEach((row, index) => {
    if (index > 0 && (index === firstBody || hasRowRules)) drawRule(inner);
    const base = index < firstBody ? outer.merge(setting.styles.heading) : outer;
    const styles = row.map((_, column) => base.merge(grid.styleAt(index, column)));
    const height = row.reduce((most, lines) => Math.max(most, lines.length), 1);
    for (let y = 0; y < height; y++) {
      startLine();
      row.forEach((lines, column) => {
        if (glyphs) sheet.writeNarrow(glyphs[1]!, borderStyle);
        else if (column > 0) pad(2, outer);
        const line = lines[y];
        const spare = Math.max(0, widths[column]! - (line?.columns ?? 0));
        const before = leadingPadding(
          Math.min(spare, Math.max(0, widths[column]! - (line?.blockColumns ?? 0))),
          grid.aligns[column],
        );
        pad(margin + before, styles[column]!);
        if (line?.spans[0]?.text) sheet.write(line.spans, line.columns, styles[column]!);
        pad(margin + spare - before, styles[column]!);
      });
      if (glyphs) sheet.writeNarrow(glyphs[1]!, borderStyle);
    }
  });
  drawRule(bottom);
  return true;
}
