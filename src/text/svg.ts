import { expandTabs } from "../style/fit.ts";
import { SpanReader } from "../style/span.ts";
import type { PackedStyle, UnderlineShape } from "../style/style.ts";
import { GraphemeCursor } from "../unicode/graphemes.ts";
import { escapeMarkup, FONTS, Page, type PageOptions, safeHref } from "./page.ts";
import { safeSpans } from "./parse_ansi.ts";
import { spansOf, type Styled } from "./styled.ts";

// In pixels. Monospace fonts are close to 0.6 em wide.
const FONT_SIZE = 15;
const CELL_WIDTH = 9;
const CELL_HEIGHT = 18;
const BASELINE = 14;
const MARGIN = 16;

/** Text in one style on the grid: ASCII, or one other grapheme, whose font may have any width. */
interface Run {
  readonly row: number;
  readonly column: number;
  columns: number;
  text: string;
  readonly style: PackedStyle;
  readonly isAscii: boolean;
}

function layOut(reader: SpanReader): { runs: Run[]; rows: number; columns: number } {
  const runs: Run[] = [];
  let [row, column, columns] = [0, 0, 0];
  for (const cursor = new GraphemeCursor(reader.plain); cursor.next();) {
    const text = reader.plain.slice(cursor.start, cursor.end);
    if (text.endsWith("\n")) {
      [row, column] = [row + 1, 0];
      continue;
    }
    const style = reader.styleAt(cursor.start);
    const isAscii = text.length === 1 && text < "\x7f";
    const last = runs.at(-1);
    if (isAscii && last?.isAscii && last.row === row && last.style === style) {
      last.text += text;
      last.columns++;
    } else {
      runs.push({ row, column, columns: cursor.width, text, style, isAscii });
    }
    columns = Math.max(columns, column += cursor.width);
  }
  return { runs, rows: column > 0 ? row + 1 : Math.max(row, 1), columns };
}

/**
 * Draws an underline, strikethrough or overline as a path, since viewers disagree on
 * `text-decoration` in SVG.
 */
function drawLine(
  run: Run,
  offset: number,
  color: string,
  shape: UnderlineShape = "single",
): string {
  const width = run.columns * CELL_WIDTH;
  const start = `M${run.column * CELL_WIDTH} ${run.row * CELL_HEIGHT + offset}`;
  const wave = `q${CELL_WIDTH / 4} -3 ${CELL_WIDTH / 2} 0t${CELL_WIDTH / 2} 0`;
  const path = shape === "curly"
    ? wave.repeat(run.columns)
    : `h${width}${shape === "double" ? `m0 2h-${width}` : ""}`;
  const dashes = shape === "dotted" ? "1 2" : shape === "dashed" ? "6 3" : "";
  return `<path d="${start}${path}" fill="none" stroke="${color}"` +
    `${dashes && ` stroke-dasharray="${dashes}"`}/>`;
}

function drawText(run: Run, color: string | undefined): string {
  const { style, isAscii } = run;
  const x = (run.column + (isAscii ? 0 : run.columns / 2)) * CELL_WIDTH;
  const attributes = [
    `x="${x}" y="${run.row * CELL_HEIGHT + BASELINE}"`,
    isAscii ? `textLength="${run.columns * CELL_WIDTH}"` : 'text-anchor="middle"',
    color && `fill="${color}"`,
    style.has("bold") && 'font-weight="bold"',
    style.has("italic") && 'font-style="italic"',
  ].filter(Boolean).join(" ");
  return `<text ${attributes} xml:space="preserve">${escapeMarkup(run.text)}</text>`;
}

function drawInk(run: Run, page: Page): string {
  const { style } = run;
  if (style.has("hidden")) return "";
  const inks = page.inksOf(style);
  const color = inks.text ?? page.foreground.toHex();
  const ink = [
    run.text.trim() !== "" && drawText(run, inks.text),
    style.underline && drawLine(run, BASELINE + 1.5, inks.underline ?? color, style.underline),
    style.has("strikethrough") && drawLine(run, BASELINE - 4.5, color),
    style.has("overline") && drawLine(run, 1.5, color),
  ].filter(Boolean).join("");
  const href = safeHref(style);
  return href && ink ? `<a href="${href}">${ink}</a>` : ink;
}

function drawFill({ row, column, columns, style }: Run, page: Page): string {
  const { fill } = page.inksOf(style);
  if (!fill) return "";
  return `<rect x="${column * CELL_WIDTH}" y="${row * CELL_HEIGHT}" width="${
    columns * CELL_WIDTH
  }" ` +
    `height="${CELL_HEIGHT}" fill="${fill}" shape-rendering="crispEdges"/>`;
}

/**
 * Draws styled text as an SVG picture of a terminal, with every character in its column. Text stays
 * text, and only `http`, `https`, `mailto` and `file` links become anchors.
 */
export function toSvg(text: Styled, options: PageOptions = {}): string {
  const page = new Page("convert to SVG", options);
  // Even trusted controls are spelled out here, and so take up columns.
  const safe = safeSpans(spansOf("convert to SVG", text));
  const { runs, rows, columns } = layOut(new SpanReader(expandTabs(safe)));
  const [width, height] = [columns * CELL_WIDTH + 2 * MARGIN, rows * CELL_HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="${FONTS}" font-size="${FONT_SIZE}">`,
    options.title && `<title>${escapeMarkup(options.title)}</title>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${page.background.toHex()}"/>`,
    `<g transform="translate(${MARGIN} ${MARGIN})" fill="${page.foreground.toHex()}">`,
    ...runs.map((run) => drawFill(run, page)),
    ...runs.map((run) => drawInk(run, page)),
    "</g>\n</svg>\n",
  ].filter(Boolean).join("\n");
}
