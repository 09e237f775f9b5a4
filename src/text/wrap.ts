import { expectInteger } from "../errors/expect.ts";
import { expandTabs, MAX_WIDTH } from "../style/fit.ts";
import { type PackedSpan, plainOf, SpanList, SpanReader } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { countColumns } from "../unicode/columns.ts";
import { forEachLine } from "../unicode/lines.ts";
import { expectColumns } from "./cut.ts";
import { forEachRow } from "./line_breaker.ts";
import { parseAnsi } from "./parse.ts";
import { type SameKind, sameKind, spansOf, type Styled } from "./styled.ts";

/** Options for {@linkcode wrap}. An indent is a count of spaces or a prefix, and takes up columns. */
export interface WrapOptions {
  /** What goes before every row. */
  readonly indent?: number | Styled | undefined;
  /** What goes after `indent` on every row but the first of each line. */
  readonly hangingIndent?: number | Styled | undefined;
  /** Whether a word wider than a row is broken, as by default, or left to stick out. */
  readonly breakWords?: boolean | undefined;
}

function readIndent(name: string, indent: number | Styled = 0): readonly PackedSpan[] {
  if (typeof indent === "number") {
    const text = " ".repeat(expectInteger("wrap", name, indent, 0, MAX_WIDTH));
    return text === "" ? [] : [{ text, style: PLAIN }];
  }
  const spans = expandTabs(
    spansOf("wrap", typeof indent === "string" ? parseAnsi(indent) : indent),
  );
  if (!plainOf(spans).includes("\n")) return spans;
  throw new RangeError(`Cannot wrap: expected ${name} to be one line`);
}

/**
 * Breaks each line at spaces and tabs so that no row is wider than `columns`. The blanks at a break
 * are dropped and all others are kept. Styles and links carry over, and each row stands alone.
 *
 * @example
 * ```ts
 * import { wrap } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.equal(wrap("- one two three", 9, { hangingIndent: 2 }), "- one two\n  three");
 * ```
 */
export function wrap<Given extends Styled>(
  text: Given,
  columns: number,
  options: WrapOptions = {},
): SameKind<Given> {
  const indent = readIndent("indent", options.indent);
  const restIndent = [...indent, ...readIndent("hangingIndent", options.hangingIndent)];
  const measure = {
    columns: expectColumns("wrap", "columns", columns, 1),
    firstStart: countColumns(plainOf(indent)),
    restStart: countColumns(plainOf(restIndent)),
    breaksWords: options.breakWords ?? true,
  };
  if (measure.restStart >= columns) {
    throw new RangeError(
      `Cannot wrap: an indent of ${measure.restStart} leaves no room in ${columns} columns`,
    );
  }

  const reader = new SpanReader(spansOf("wrap", text));
  const { plain } = reader;
  const list = new SpanList();
  const marksEmptyLines = plainOf(indent).trim() !== "";
  let ending = "\n";
  forEachLine(plain, (lineStart, lineEnd, next) => {
    if (next > lineEnd) ending = plain.slice(lineEnd, next);
    forEachRow(plain.slice(lineStart, lineEnd), measure, (start, end, isFirst) => {
      if (!isFirst) list.push(ending, PLAIN);
      if (start < end || (marksEmptyLines && next > lineEnd)) {
        list.pushAll(isFirst ? indent : restIndent);
      }
      reader.copy(lineStart + start, lineStart + end, list);
    });
    reader.copy(lineEnd, next, list);
  });
  return sameKind(text, list.items);
}
