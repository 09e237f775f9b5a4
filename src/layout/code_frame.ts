import { expectInteger, expectString, wrongType } from "../errors/expect.ts";
import { urlOf } from "../style/link.ts";
import { SpanReader } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { link } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { spansOfText } from "./bare_text.ts";
import { align, join, newline, styled } from "./boxes.ts";
import { lineRows, marksOf, NARROWEST } from "./code_marks.ts";
import {
  ACTION,
  type CodeRange,
  type Marked,
  markedOf,
  type Offsets,
  offsetsOfLines,
  rangesByLine,
  shownLines,
} from "./code_ranges.ts";
import type { Doc, Printable } from "./doc.ts";
import { NEWLINE_EXTENT } from "./extent.ts";
import { briefly, type Draw, element, Node, nodeOf } from "./doc_node.ts";
import { SourceLine } from "./source_line.ts";

/** Options for {@linkcode codeFrame}. */
export interface CodeFrameOptions {
  /** What to mark. With none, the whole source is shown. */
  readonly ranges?: readonly CodeRange[] | undefined;
  /** The name at the top, before the place of the first range. An absolute path is also a link. */
  readonly file?: string | undefined;
  /** What the file's name links to, as a URL or an absolute path. */
  readonly url?: string | URL | undefined;
  /** The lines shown before and after each range. The default is 1. */
  readonly context?: number | undefined;
  /** The columns from one tab stop to the next. The default is 4. */
  readonly tabWidth?: number | undefined;
}

function headingOf(
  { file, url }: CodeFrameOptions,
  range: Marked | undefined,
  lines: readonly Offsets[],
): Doc | undefined {
  if (file === undefined) return undefined;
  const place = range ? `:${range.first + 1}:${range.start - lines[range.first]![0] + 1}` : "";
  const name = styled("key", expectString(ACTION, "file", file) + place);
  const target = url ?? (/^(file|https?):/.test(urlOf(file)) ? file : undefined);
  return target === undefined ? name : styled(link(target), name);
}

/**
 * An excerpt of source code with line numbers and labelled ranges. A line that is too long is cut
 * down to what lies around its marks. The source may be `Text`, as from a highlighter.
 *
 * @example
 * ```ts
 * import { codeFrame, layout } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const frame = codeFrame("let a = b;", { ranges: [{ start: 8, end: 9, label: "not defined" }] });
 * assert.equal(layout(frame, { ascii: true }).plain, "1 | let a = b;\n  |         ^ not defined");
 * ```
 */
export function codeFrame(source: string | Text, options: CodeFrameOptions = {}): Doc {
  const { ranges: given = [], context = 1, tabWidth = 4 } = options;
  if (!Array.isArray(given)) throw wrongType(ACTION, "ranges", "an array", given);
  expectInteger(ACTION, "context", context, 0);
  expectInteger(ACTION, "tabWidth", tabWidth, 1, 16);
  // A string's controls are spelled out later, since that would move its offsets.
  const spans = typeof source === "string"
    ? [{ text: source, style: PLAIN }]
    : spansOfText(ACTION, source);
  const reader = new SpanReader(spans);
  const lines = offsetsOfLines(reader.plain), ranges = given.map((range) => markedOf(range, lines));
  const endsInNewline = lines.length > 1 && lines.at(-1)![0] === reader.plain.length;
  const shown = shownLines(ranges, lines.length - Number(endsInNewline), context);
  const excerpt = rangesByLine(ranges, shown).map((touching, at) => {
    const index = shown[at]!;
    const line = new SourceLine(reader, ...lines[index]!, tabWidth);
    return { index, line, marks: marksOf(touching, line, index, lines[index]![0]) };
  });
  const heading = headingOf(options, ranges[0], lines),
    digits = `${excerpt.at(-1)!.index + 1}`.length;

  const draw: Draw = ({ column }, setting) => {
    const [bar, corner, gap] = setting.isAscii ? ["|", "-->", ":"] : ["│", "╭─", "┆"];
    const room = Math.max(NARROWEST, setting.width - column - digits - 3);
    const row = (number: string, sign: string, content?: Printable): Printable => [
      styled("note", number.padStart(digits)),
      styled("border", ` ${sign}`),
      content === undefined ? [] : [" ", content],
    ];
    const rows = excerpt.flatMap(({ index, line, marks }, at) => [
      ...at > 0 && excerpt[at - 1]!.index < index - 1 ? [row("", gap)] : [],
      ...lineRows(line, marks, room, setting).flatMap(([code, below]) => [
        row(`${index + 1}`, bar, line.columns > 0 ? code : undefined),
        ...below.map((content) => row("", bar, content)),
      ]),
    ]);
    return nodeOf(align(join([...heading ? [row("", corner, heading)] : [], ...rows], newline)));
  };
  const drawing = new Node({ kind: "drawing", draw }, NEWLINE_EXTENT);
  return element(
    "block",
    {
      kind: "codeFrame",
      heading,
      source: briefly(spans),
      ranges: ranges.map(({ start, end, label, style }) => ({
        start,
        end,
        label: label?.data,
        style,
      })),
      context,
      tabWidth,
    },
    drawing,
    () => ['<pre style="margin:0;overflow-x:auto;font:inherit">', drawing, "</pre>"],
  );
}
