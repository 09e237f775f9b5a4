import { expectOneOf, wrongType } from "../errors/expect.ts";
import { type Alignment, ALIGNMENTS } from "../style/fit.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { templateOf } from "../template/node.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import { Tree } from "../template/tree.ts";
import { align, fill, indent, join, newline, space, styled } from "./boxes.ts";
import type { Doc } from "./doc.ts";
import { NEWLINE_EXTENT } from "./extent.ts";
import { type Draw, element, Node, nodeOf } from "./node.ts";
import { flowing } from "./prose.ts";
import { expectWidth } from "./setting.ts";
import { Cell, type TableCell } from "./table_cell.ts";
import { type Border, BORDERS, drawGrid, type Grid } from "./table_grid.ts";

/** Styles for a table. All but `header` are for the body, where each wins over those before it. */
export interface TableStyles {
  /** Over the theme's `heading`. */
  readonly header?: Styler | undefined;
  /** Repeated along each row, starting one later in the next. */
  readonly checker?: readonly (Styler | undefined)[] | undefined;
  /** Repeated down the rows, so two make stripes. */
  readonly rows?: readonly (Styler | undefined)[] | undefined;
  /** One for each column, from the first. */
  readonly columns?: readonly (Styler | undefined)[] | undefined;
  /** Called once for each cell. Rows and columns count from 0. */
  readonly cell?:
    | ((value: TableCell, row: number, column: number) => Styler | undefined)
    | undefined;
}

/** Options for {@linkcode table}. */
export interface TableOptions {
  /** The names of the columns. */
  readonly header?: readonly TableCell[] | undefined;
  /** The most columns to take, if fewer than the layout has. */
  readonly width?: number | undefined;
  /** The default is `light`. */
  readonly border?: Border | undefined;
  /** For every column, or for each. The default is `left`. */
  readonly align?: Alignment | readonly (Alignment | undefined)[] | undefined;
  /** Whether a rule parts the rows. By default one does if any row has several lines. */
  readonly rowRules?: boolean | undefined;
  /** Styles by row, column and cell. */
  readonly styles?: TableStyles | undefined;
}

const ACTION = "make a table";

/** A table draws those inside it by recursion, so one around more levels than this is not drawn. */
const MAX_TABLE_DEPTH = 8;

function expectRow(name: string, row: readonly TableCell[]): readonly TableCell[] {
  if (Array.isArray(row)) return row;
  throw wrongType(ACTION, name, "an array of cells", row);
}

/** The header is row -1. */
function expectCell(cell: TableCell, row: number, column: number): TableCell {
  const isScalar = typeof cell !== "function" && typeof cell !== "symbol" &&
    (typeof cell !== "object" || cell === null);
  if (isScalar || cell instanceof Node || cell instanceof Tree || Array.isArray(cell)) return cell;
  const place = `column ${column} of ${row < 0 ? "the header" : `row ${row}`}`;
  throw wrongType(ACTION, place, "text, a number or a document such as dump() gives", cell);
}

function packed(styler: Styler | undefined): PackedStyle {
  return styler === undefined ? PLAIN : styleOf(ACTION, "each style", styler);
}

function bodyStyles(
  rows: readonly (readonly TableCell[])[],
  count: number,
  styles: TableStyles,
): (row: number, column: number) => PackedStyle {
  const [checker, byRow, byColumn] = (["checker", "rows", "columns"] as const).map((name) => {
    const list = styles[name] ?? [];
    if (!Array.isArray(list)) throw wrongType(ACTION, `styles.${name}`, "an array of styles", list);
    return Array.from(list.length > 0 ? list : [undefined], packed);
  }) as [PackedStyle[], PackedStyle[], PackedStyle[]];
  const { cell } = styles;
  const byCell = cell &&
    rows.map((row, y) => Array.from({ length: count }, (_, x) => packed(cell(row[x], y, x))));
  return (y, x) =>
    checker[(x + y) % checker.length]!.merge(byRow[y % byRow.length]!)
      .merge(byColumn[x] ?? PLAIN).merge(byCell?.[y]?.[x] ?? PLAIN);
}

function gridOf(given: Iterable<readonly TableCell[]>, options: TableOptions): Grid {
  if (typeof given?.[Symbol.iterator] !== "function") {
    throw wrongType(ACTION, "the rows", "an array of rows", given);
  }
  const { header, styles = {}, border = "light", width = Infinity, rowRules } = options;
  const body = Array.from(given, (row, index) => expectRow(`row ${index}`, row));
  const hasHeader = header !== undefined && expectRow("header", header).length > 0;
  const rows = hasHeader ? [header, ...body] : body;
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const aligns = Array.from({ length: count }, (_, column) => {
    const chosen = Array.isArray(options.align) ? options.align[column] : options.align;
    return expectOneOf(ACTION, "align", chosen ?? "left", ALIGNMENTS);
  });
  const [headerStyle, bodyStyleAt] = [packed(styles.header), bodyStyles(body, count, styles)];
  return {
    rows: rows.map((row, y) =>
      aligns.map((_, x) => new Cell(expectCell(row[x], hasHeader ? y - 1 : y, x)))
    ),
    hasHeader,
    aligns,
    border: expectOneOf(ACTION, "border", border, Object.keys(BORDERS) as Border[]),
    rowRules,
    maxWidth: expectWidth(ACTION, width),
    styleAt: (y, x) => hasHeader && y === 0 ? headerStyle : bodyStyleAt(hasHeader ? y - 1 : y, x),
  };
}

function styledCell(grid: Grid, y: number, x: number, convert = nodeOf): Node {
  const body = convert(grid.rows[y]![x]!.content);
  const cell = new Node({ kind: "style", style: grid.styleAt(y, x), body }, body.extent);
  return grid.hasHeader && y === 0 ? nodeOf(styled("heading", cell)) : cell;
}

/** Each row as a record, for where the columns cannot stand side by side. */
function stacked(grid: Grid): Node {
  const first = grid.hasHeader && grid.rows.length > 1 ? 1 : 0;
  const records = grid.rows.slice(first).map((row, index) =>
    join(
      row.map((_, x) => {
        const value = styledCell(grid, first + index, x, flowing);
        return first === 0
          ? value
          : fill(styledCell(grid, 0, x, flowing), ":", indent(2, space, value));
      }),
      newline,
    )
  );
  return nodeOf(join(records, [newline, newline]));
}

function htmlOf(grid: Grid): (string | Node)[] {
  const edge = grid.border === "none" ? "" : "border:1px solid #8888;";
  const rows = grid.rows.flatMap((_, y) => {
    const tag = grid.hasHeader && y === 0 ? "th" : "td";
    const cells = grid.aligns.flatMap((side, x) => [
      `<${tag} style="${edge}padding:.2em 1ch;vertical-align:top;text-align:${side}` +
      `${grid.rows[y]![x]!.isOnePiece ? ";white-space:pre" : ""}">`,
      styledCell(grid, y, x),
      `</${tag}>`,
    ]);
    return ["<tr>", ...cells, "</tr>"];
  });
  return [
    '<table style="border-collapse:collapse;color:inherit;font:inherit;white-space:inherit">',
    ...rows,
    "</table>",
  ];
}

/**
 * A table that fits its width by wrapping cells, so that no text is lost. Short rows are padded.
 * Where even narrow columns cannot stand side by side, each row is shown as a record.
 *
 * @example
 * ```ts
 * import { layout, table } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const sizes = table([["a.ts", 9], ["b.ts", 120]], { header: ["File", "Size"], border: "none" });
 * assert.equal(layout(sizes).plain, "File  Size\na.ts  9\nb.ts  120");
 * ```
 */
export function table(rows: Iterable<readonly TableCell[]>, options: TableOptions = {}): Doc {
  const grid = gridOf(rows, options);
  let tableDepth = 1;
  for (const row of grid.rows) {
    for (const cell of row) tableDepth = Math.max(tableDepth, cell.tableDepth + 1);
  }
  const draw: Draw = (sheet, setting, style) => {
    if (grid.aligns.length === 0) return undefined;
    if (tableDepth > MAX_TABLE_DEPTH) return stacked(grid);
    if (drawGrid(grid, sheet, setting, style)) return undefined;
    const room = Math.max(1, Math.min(grid.maxWidth, setting.width - sheet.column));
    const lines = new Cell(stacked(grid)).linesWithin(room, setting);
    return nodeOf(align(join(lines.map(({ spans }) => templateOf(spans)), newline)));
  };
  const drawing = new Node({ kind: "drawing", draw }, { ...NEWLINE_EXTENT, tableDepth });
  return element("block", drawing, () => htmlOf(grid));
}
