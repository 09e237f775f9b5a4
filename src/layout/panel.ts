import { expectInteger, expectOneOf, wrongType } from "../errors/expect.ts";
import { MAX_WIDTH } from "../style/fit.ts";
import { PLAIN } from "../style/style.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import { type Border, BORDER_NAMES, BOTTOM, glyphsOf, TOP } from "./borders.ts";
import { join, newline, styled } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { NEWLINE_EXTENT } from "./extent.ts";
import { type Draw, element, Node, nodeOf } from "./doc_node.ts";
import { flowing } from "./flow.ts";
import { expectWidth } from "./layout_options.ts";
import { Cell, type CellLine, MAX_TABLE_DEPTH } from "./table_cell.ts";

/** Options for {@linkcode panel}. */
export interface PanelOptions {
  /**
   * A title, which stands in the top border or, where it does not fit there, on the first lines.
   */
  readonly title?: Printable | undefined;
  /**
   * The blank columns on each side of the content, or its blank rows and columns. The default is 1
   * column.
   */
  readonly padding?: number | readonly [rows: number, columns: number] | undefined;
  /** The lines that the frame is drawn with. The default is `rounded`. */
  readonly border?: Border | undefined;
  /** The border's style, in place of the theme's. */
  readonly borderStyle?: Styler | undefined;
  /** The most columns to take, if fewer than the layout has. */
  readonly width?: number | undefined;
  /** Whether the panel takes all of its `width`, or of the layout's. */
  readonly fill?: boolean | undefined;
}

const ACTION = "make a panel";
/**
 * The least room for a panel's content. To keep this much, or as much as its widest number needs, a
 * panel gives up its padding and then its border.
 */
const NARROWEST = 4;
/** What a title takes of the top border besides its text: a stroke and a space on each side. */
const TITLE_MARGIN = 4;
const CSS_BORDERS: Readonly<Record<Border, string>> = {
  light: "1px solid",
  rounded: "1px solid;border-radius:.5em",
  heavy: "2px solid",
  double: "3px double",
  ascii: "1px dashed",
  none: "none",
};

function paddingOf({ padding = 1 }: PanelOptions): [rows: number, columns: number] {
  const pair = typeof padding === "number" ? [0, padding] : padding;
  if (!Array.isArray(pair) || pair.length !== 2) {
    throw wrongType(ACTION, "padding", "a number or [rows, columns]", padding);
  }
  return pair.map((each) => expectInteger(ACTION, "padding", each, 0, MAX_WIDTH)) as [
    number,
    number,
  ];
}

/**
 * A document in a frame, which is as wide as its content and wraps it to fit.
 *
 * @example
 * ```ts
 * import { layout, panel } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const next = layout(panel("deno task dev", { title: "Next" }), { ascii: false });
 * assert.equal(next.plain, "╭─ Next ────────╮\n│ deno task dev │\n╰───────────────╯");
 * ```
 */
export function panel(content: Printable, options: PanelOptions = {}): Doc {
  const { borderStyle, width = Infinity, fill = false } = options;
  const border = expectOneOf(ACTION, "border", options.border ?? "rounded", BORDER_NAMES);
  const [[blankRows, wantedMargin], maxWidth] = [paddingOf(options), expectWidth(ACTION, width)];
  const ownStyle = borderStyle && styleOf(ACTION, "borderStyle", borderStyle);
  const body = new Cell(content);
  const titleNode = options.title === undefined ? undefined : nodeOf(options.title);
  const heading = titleNode ? [nodeOf(styled("heading", titleNode))] : [];
  const title = heading[0] && new Cell(heading[0]);
  const tableDepth = 1 + Math.max(body.tableDepth, title?.tableDepth ?? 0);

  const draw: Draw = (output, setting, outer) => {
    const [left, glyphs] = [output.column, glyphsOf(border, setting.isAscii)];
    const whole = Math.min(maxWidth, setting.width - left), room = whole - (glyphs ? 2 : 0);
    const bare = (): Node => nodeOf(join([...heading, flowing(body.content)], newline));
    if (room < NARROWEST || tableDepth > MAX_TABLE_DEPTH) return bare();
    const needOf = (cell: Cell | undefined): number =>
      cell && cell.naturalWidth(setting) > room - 2 * wantedMargin ? cell.widestNumber(setting) : 0;
    const least = Math.max(NARROWEST, needOf(body), needOf(title));
    if (room < least) return new Cell(bare()).wrapped(whole, setting);
    const margin = Math.min(wantedMargin, Math.floor((room - least) / 2));
    const titleLines = title?.linesWithin(room - 2 * margin, setting) ?? [];
    const isInBorder = glyphs && titleLines.length === 1 &&
      titleLines[0]!.columns + TITLE_MARGIN <= room;
    const blanks = Array<CellLine>(blankRows).fill({ spans: [], columns: 0 });
    const lines = blanks.concat(
      isInBorder ? [] : titleLines,
      body.linesWithin(room - 2 * margin, setting),
      blanks,
    );
    const inner = fill && room < Infinity ? room : lines.reduce(
      (most, { columns }) => Math.max(most, columns + 2 * margin),
      isInBorder ? titleLines[0]!.columns + TITLE_MARGIN : 0,
    );
    const stroke = (text: string): void =>
      void (glyphs && output.writeNarrow(text, outer.merge(ownStyle ?? setting.styles.border)));
    function write({ spans, columns }: CellLine, before: number, after: number): void {
      output.space(before, PLAIN);
      if (columns > 0) output.write(spans, columns, outer);
      output.space(after, PLAIN);
    }
    const rule = (columns: number): string => glyphs.charAt(0).repeat(columns);

    if (isInBorder) {
      stroke(glyphs[TOP] + rule(1));
      write(titleLines[0]!, 1, 1);
    } else stroke(glyphs[TOP]!);
    stroke(rule(inner - (isInBorder ? titleLines[0]!.columns + 3 : 0)) + glyphs[TOP + 2]);
    lines.forEach((line, index) => {
      if (glyphs || index > 0) output.newline(left);
      stroke(glyphs[1]!);
      write(line, margin, Math.max(0, inner - margin - line.columns));
      stroke(glyphs[1]!);
    });
    if (glyphs) output.newline(left);
    stroke(glyphs[BOTTOM] + rule(inner) + glyphs[BOTTOM + 2]);
    return undefined;
  };

  const limit = maxWidth < Infinity ? `min(100%,${maxWidth}ch)` : "100%";
  const declarations = `margin:0;min-width:0;box-sizing:border-box;max-width:${limit};` +
    `width:${fill ? "100%" : "fit-content"};padding:${blankRows + 0.3}lh ${wantedMargin}ch;` +
    `border:${CSS_BORDERS[border]};border-color:${ownStyle?.foreground?.toHex() ?? "#8888"}`;
  return element(
    "block",
    {
      kind: "panel",
      title: titleNode,
      body: body.data,
      padding: [blankRows, wantedMargin],
      border,
      borderStyle: ownStyle,
      width: maxWidth,
      fill: Boolean(fill),
    },
    new Node({ kind: "drawing", draw }, { ...NEWLINE_EXTENT, tableDepth }),
    () => [
      `<fieldset style="${declarations}">`,
      ...heading.flatMap((node) => ['<legend style="padding:0 1ch">', node, "</legend>"]),
      nodeOf(body.content),
      "</fieldset>",
    ],
    () => ({
      kind: "panel",
      title: titleNode,
      body: nodeOf(body.content),
    }),
  );
}
