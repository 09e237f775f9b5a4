import { expectInteger, expectOneOf, wrongType } from "../errors/expect.ts";
import { MAX_WIDTH } from "../style/fit.ts";
import { PLAIN } from "../style/style.ts";
import { join, newline } from "./boxes.ts";
import { fitColumns } from "./column_widths.ts";
import type { Doc, Printable } from "./doc.ts";
import { NEWLINE_EXTENT } from "./extent.ts";
import { type Draw, element, Node, nodeOf } from "./doc_node.ts";
import { Cell, MAX_TABLE_DEPTH } from "./table_cell.ts";

/** Options for {@linkcode columns}. */
export interface ColumnsOptions {
  /**
   * The number of columns, whose items wrap to share the width. By default, as many as fit
   * unwrapped.
   */
  readonly count?: number | undefined;
  /** The space between two columns. The default is 2. */
  readonly gap?: number | undefined;
  /** Whether items follow one another along each row, as by default, or down each column, as in ls. */
  readonly order?: "across" | "down" | undefined;
}

const ACTION = "make columns";

/** How items are placed in a grid of `rows` rows and `count` columns. */
interface Arrangement {
  readonly rows: number;
  readonly count: number;
  /**
   * The index of the item at a place. An index past the last item means that the place is empty.
   */
  indexAt(row: number, column: number): number;
}

function arrangementOf(items: number, wanted: number, isDown: boolean): Arrangement {
  const rows = Math.ceil(items / wanted), count = isDown ? Math.ceil(items / rows) : wanted;
  return { rows, count, indexAt: (y, x) => isDown ? x * rows + y : y * count + x };
}

/** The width of each column's widest item. The list ends early once its sum is more than `room`. */
function widestOf(sizes: readonly number[], places: Arrangement, room = Infinity): number[] {
  const widths = [];
  for (let x = 0, used = 0; x < places.count && used <= room; used += widths[x++]!) {
    let widest = 0;
    for (let y = 0; y < places.rows; y++) {
      widest = Math.max(widest, sizes[places.indexAt(y, x)] ?? 0);
    }
    widths.push(widest);
  }
  return widths;
}

/**
 * Documents side by side, in as many columns as fit.
 *
 * @example
 * ```ts
 * import { columns, layout } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const names = columns(["mod.ts", "src", "tests", "wasm"]);
 * assert.equal(layout(names, { width: 14 }).plain, "mod.ts  src\ntests   wasm");
 * ```
 */
export function columns(items: Iterable<Printable>, options: ColumnsOptions = {}): Doc {
  if (typeof items !== "object" || !items?.[Symbol.iterator]) {
    throw wrongType(ACTION, "the items", "an array of documents", items);
  }
  const { count, gap = 2, order = "across" } = options;
  if (count !== undefined) expectInteger(ACTION, "count", count, 1);
  expectInteger(ACTION, "gap", gap, 0, MAX_WIDTH);
  const isDown = expectOneOf(ACTION, "order", order, ["across", "down"]) === "down";
  const cells = Array.from(items, (item) => new Cell(item));
  const tableDepth = cells.reduce((most, cell) => Math.max(most, cell.tableDepth + 1), 1);

  const draw: Draw = (output, setting, style) => {
    const left = output.column, room = setting.width - left;
    const stacked = (): Node => nodeOf(join(cells.map(({ content }) => content), newline));
    if (tableDepth > MAX_TABLE_DEPTH || room < 1) return stacked();
    const natural = cells.map((cell) => cell.naturalWidth(setting));
    function widthsOf(places: Arrangement): readonly number[] | undefined {
      const spare = room - gap * (places.count - 1);
      if (count === undefined && places.count > 1) {
        const widths = widestOf(natural, places, spare);
        return widths.reduce((sum, width) => sum + width, 0) <= spare ? widths : undefined;
      }
      return fitColumns({
        natural: widestOf(natural, places),
        minima: Array(places.count).fill(0),
        widestWords: () => widestOf(cells.map((cell) => cell.widestWord(setting)), places),
        // A single column has no neighbour for a number to run into.
        widestNumbers: () =>
          places.count > 1
            ? widestOf(cells.map((cell) => cell.widestNumber(setting)), places)
            : [0],
      }, spare);
    }
    const most = Math.min(cells.length, count ?? Math.ceil((room + gap) / (1 + gap)));
    for (let wanted = most; wanted >= 1; wanted--) {
      const places = arrangementOf(cells.length, wanted, isDown), widths = widthsOf(places);
      if (!widths) continue;
      for (let y = 0; y < places.rows; y++) {
        const row = widths.map((width, x) =>
          cells[places.indexAt(y, x)]?.linesWithin(width, setting)
        );
        const height = row.reduce((tallest, lines = []) => Math.max(tallest, lines.length), 1);
        for (let at = 0; at < height; at++) {
          if (y > 0 || at > 0) output.newline(left);
          row.forEach((lines, x) => {
            const { spans = [], columns: used = 0 } = lines?.[at] ?? {};
            if (used > 0) output.write(spans, used, style);
            output.space(Math.max(0, widths[x]! - used) + gap, PLAIN);
          });
        }
      }
      return undefined;
    }
    return stacked();
  };

  return element(
    "block",
    { kind: "columns", items: cells.map(({ data }) => data), count, gap, order },
    new Node({ kind: "drawing", draw }, { ...NEWLINE_EXTENT, tableDepth }),
    ({ setting }) => {
      const widest = tableDepth > MAX_TABLE_DEPTH
        ? setting.width
        : cells.reduce((most, cell) => Math.max(most, cell.naturalWidth(setting)), 1);
      const tracks = count ? `${count},auto` : `auto-fill,min(100%,${widest + 1}ch)`;
      const declarations = isDown
        ? `columns:${count ?? `${widest + 1}ch`}`
        : `display:grid;justify-content:start;grid-template-columns:repeat(${tracks})`;
      return [
        `<div style="${declarations};column-gap:${gap}ch">`,
        ...cells.flatMap((
          { content },
        ) => ['<div style="break-inside:avoid">', nodeOf(content), "</div>"]),
        "</div>",
      ];
    },
    () => ({ kind: "columns", items: cells.map(({ content }) => nodeOf(content)) }),
  );
}
