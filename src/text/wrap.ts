import { expectInteger, expectLimit } from "../errors/expect.ts";
import { Painter } from "../render/painter.ts";
import { EXACT } from "../render/target.ts";
import { expandTabs, MAX_WIDTH } from "../style/fit.ts";
import {
  type PackedSpan,
  plainOf,
  pushAll,
  SpanList,
  SpanReader,
  type SpanSink,
} from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { isText } from "../template/node.ts";
import { countColumns, isPrintableAscii } from "../unicode/columns.ts";
import { forEachLine } from "../unicode/lines.ts";
import { forEachRow, type Measure } from "./line_breaker.ts";
import { parseAnsi } from "./parse.ts";
import { SourceReader } from "./source_reader.ts";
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

const NO_INDENT: readonly PackedSpan[] = [];

function readIndent(name: string, indent: number | Styled | undefined): readonly PackedSpan[] {
  if (indent === undefined) return NO_INDENT;
  if (typeof indent !== "string" && !isText(indent)) {
    const text = " ".repeat(expectInteger("wrap", name, indent, 0, MAX_WIDTH));
    return text === "" ? [] : [{ text, style: PLAIN }];
  }
  const spans = expandTabs(
    spansOf("wrap", typeof indent === "string" ? parseAnsi(indent) : indent),
  );
  if (!plainOf(spans).includes("\n")) return spans;
  throw new RangeError(`Cannot wrap: expected ${name} to be one line`);
}

interface RowLayout {
  readonly indent: readonly PackedSpan[];
  readonly restIndent: readonly PackedSpan[];
  readonly measure: Measure;
}

function copyRows<Sink extends SpanSink>(
  reader: { readonly plain: string; copy(start: number, end: number, sink: Sink): void },
  sink: Sink,
  { indent, restIndent, measure }: RowLayout,
): void {
  const { plain } = reader;
  const marksEmptyLines = indent.length > 0 && plainOf(indent).trim() !== "";
  let ending = "\n";
  forEachLine(plain, (lineStart, lineEnd, next) => {
    const isEnded = next > lineEnd;
    if (isEnded) ending = plain.slice(lineEnd, next);
    forEachRow(plain.slice(lineStart, lineEnd), measure, (start, end, isFirst) => {
      if (!isFirst) sink.push(ending, PLAIN);
      if (start < end || (marksEmptyLines && isEnded)) pushAll(sink, isFirst ? indent : restIndent);
      reader.copy(lineStart + start, lineStart + end, sink);
    });
    if (isEnded) sink.push(ending, PLAIN);
  });
}

function layoutOf(columns: number, options: WrapOptions): RowLayout {
  const indent = readIndent("indent", options.indent);
  const hanging = readIndent("hangingIndent", options.hangingIndent);
  const restIndent = hanging.length === 0 ? indent : [...indent, ...hanging];
  const measure = {
    columns: expectLimit("wrap", "columns", columns, 1),
    firstStart: countColumns(plainOf(indent)),
    restStart: countColumns(plainOf(restIndent)),
    breaksWords: options.breakWords ?? true,
  };
  if (measure.restStart >= columns) {
    throw new RangeError(
      `Cannot wrap: an indent of ${measure.restStart} leaves no room in ${columns} columns`,
    );
  }
  return { indent, restIndent, measure };
}

/** One line with no escapes and no indent. */
function wrapAscii(line: string, measure: Measure): string {
  let output = "";
  forEachRow(line, measure, (start, end, isFirst) => {
    output += isFirst ? line.slice(start, end) : `\n${line.slice(start, end)}`;
  }, true);
  return output;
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
  const layout = layoutOf(columns, options);
  if (typeof text !== "string") {
    const list = new SpanList();
    copyRows(new SpanReader(spansOf("wrap", text)), list, layout);
    return sameKind(text, list.items);
  }
  if (layout.restIndent.length === 0 && isPrintableAscii(text)) {
    return wrapAscii(text, layout.measure) as SameKind<Given>;
  }
  const painter = new Painter(EXACT);
  copyRows(new SourceReader(text), painter, layout);
  return painter.finish() as SameKind<Given>;
}
