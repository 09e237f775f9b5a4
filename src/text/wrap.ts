import { expectInteger, expectLimit } from "../errors/expect.ts";
import { NestingPainter } from "../render/nesting_painter.ts";
import { MAX_WIDTH } from "../style/fit.ts";
import {
  type PackedSpan,
  plainOf,
  pushAll,
  SpanList,
  SpanReader,
  type SpanSink,
} from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { isText } from "../template/template_node.ts";
import { countColumns, isPrintableAscii } from "../unicode/column_counts.ts";
import { forEachLine } from "../unicode/lines.ts";
import { expandTabsWith } from "./fitting.ts";
import { forEachRow, type Measure } from "./line_breaker.ts";
import { parseAnsi } from "./parse_ansi.ts";
import { SourceReader } from "./source_reader.ts";
import { type SameKind, sameKind, spansOf, type Styled } from "./styled.ts";
import { measured, type WidthOptions } from "./width.ts";

/** Options for {@linkcode wrap}. An indent is a count of spaces or a prefix, and takes up columns. */
export interface WrapOptions extends WidthOptions {
  /** What goes before every row. */
  readonly indent?: number | Styled | undefined;
  /** What goes after `indent` on every row but the first of each line. */
  readonly hangingIndent?: number | Styled | undefined;
  /** Whether a word wider than a row is broken, as by default, or left to stick out. */
  readonly breakWords?: boolean | undefined;
}

const NO_INDENT: readonly PackedSpan[] = [];

function readIndent(name: "indent" | "hangingIndent", options: WrapOptions): readonly PackedSpan[] {
  const indent = options[name];
  if (indent === undefined) return NO_INDENT;
  if (typeof indent !== "string" && !isText(indent)) {
    const text = " ".repeat(expectInteger("wrap", name, indent, 0, MAX_WIDTH));
    return text === "" ? [] : [{ text, style: PLAIN }];
  }
  const spans = expandTabsWith(
    spansOf("wrap", typeof indent === "string" ? parseAnsi(indent) : indent),
    options,
  );
  if (!plainOf(spans).includes("\n")) return spans;
  throw new RangeError(`Cannot wrap: expected ${name} to be one line`);
}

interface RowLayout {
  readonly indent: readonly PackedSpan[];
  readonly restIndent: readonly PackedSpan[];
  readonly measure: Measure;
}

/**
 * Copies the text to a sink, broken into rows and indented. Says whether every line was copied
 * whole, as one row.
 */
function copyRows<Sink extends SpanSink>(
  reader: { readonly plain: string; copy(start: number, end: number, sink: Sink): void },
  sink: Sink,
  { indent, restIndent, measure }: RowLayout,
  options: WidthOptions,
): boolean {
  const plain = measured(reader.plain, options);
  let isWhole = true;
  const marksEmptyLines = indent.length > 0 && plainOf(indent).trim() !== "";
  let ending = "\n";
  forEachLine(plain, (lineStart, lineEnd, next) => {
    const isEnded = next > lineEnd;
    if (isEnded) ending = plain.slice(lineEnd, next);
    forEachRow(plain.slice(lineStart, lineEnd), measure, (start, end, isFirst) => {
      if (end - start < lineEnd - lineStart) isWhole = false;
      if (!isFirst) sink.push(ending, PLAIN);
      if (start < end || (marksEmptyLines && isEnded)) pushAll(sink, isFirst ? indent : restIndent);
      reader.copy(lineStart + start, lineStart + end, sink);
    });
    if (isEnded) sink.push(ending, PLAIN);
  });
  return isWhole;
}

function layoutOf(columns: number, options: WrapOptions): RowLayout {
  const indent = readIndent("indent", options);
  const hanging = readIndent("hangingIndent", options);
  const restIndent = hanging.length === 0 ? indent : [...indent, ...hanging];
  const measure = {
    columns: expectLimit("wrap", "columns", columns, 1),
    firstStart: countColumns(measured(plainOf(indent), options)),
    restStart: countColumns(measured(plainOf(restIndent), options)),
    breaksWords: options.breakWords ?? true,
  };
  if (measure.restStart >= columns) {
    throw new RangeError(
      `Cannot wrap: an indent of ${measure.restStart} leaves no room in ${columns} columns`,
    );
  }
  return { indent, restIndent, measure };
}

/** Wraps one line of printable ASCII, with no indent. */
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
    copyRows(new SpanReader(spansOf("wrap", text)), list, layout, options);
    return sameKind(text, list.items);
  }
  if (layout.restIndent.length === 0 && isPrintableAscii(text)) {
    return wrapAscii(text, layout.measure) as SameKind<Given>;
  }
  const painter = new NestingPainter(), source = new SourceReader(text);
  const canStay = layout.indent.length === 0 && source.standsAlone();
  const fitsAtAGlance = source.plain.length <= columns && isPrintableAscii(source.plain);
  if (canStay && fitsAtAGlance) return text as string as SameKind<Given>;
  const isUnchanged = copyRows(source, painter, layout, options) && canStay;
  return (isUnchanged ? text : painter.finish()) as SameKind<Given>;
}
