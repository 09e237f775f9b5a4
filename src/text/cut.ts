/** Cutting and padding by terminal column. Each line is treated on its own. */

import { expectInteger, expectLimit, expectOneOf, expectString } from "../errors/expect.ts";
import {
  type Alignment,
  ALIGNMENTS,
  expandTabs,
  fitSpans,
  MAX_WIDTH,
  type Truncation,
  TRUNCATIONS,
} from "../style/fit.ts";
import { SpanList, SpanReader } from "../style/span.ts";
import { countColumns, offsetOfColumn } from "../unicode/columns.ts";
import { showControls } from "../unicode/controls.ts";
import { forEachLine } from "../unicode/lines.ts";
import { type SameKind, sameKind, spansOf, type Styled } from "./styled.ts";

/** Options for {@linkcode truncate}. */
export interface TruncateOptions {
  /** Which part of a line gives way. The default is its end. */
  readonly position?: Truncation | undefined;
  /** What marks the cut; `"…"` by default. It is left out where it would not fit. */
  readonly ellipsis?: string | undefined;
}

/** Options for {@linkcode pad}. */
export interface PadOptions {
  /** Where the text sits. The default is left. */
  readonly align?: Alignment | undefined;
}

/**
 * The columns of each line from `start` up to `end`. A negative column counts from the line's end.
 * A wide character that lies across an edge is left out, and tabs become spaces.
 *
 * @example
 * ```ts
 * import { slice } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.equal(slice("a\x1b[31m日本語\x1b[39m", 3, 6), "\x1b[31m本\x1b[0m");
 * ```
 */
export function slice<Given extends Styled>(
  text: Given,
  start: number,
  end: number = Infinity,
): SameKind<Given> {
  expectLimit("slice", "start", start);
  expectLimit("slice", "end", end);
  // A tab could not be cut, and would change its width if it moved.
  const reader = new SpanReader(expandTabs(spansOf("slice", text)));
  const list = new SpanList();
  forEachLine(reader.plain, (lineStart, lineEnd, next) => {
    const line = reader.plain.slice(lineStart, lineEnd);
    const columns = start < 0 || end < 0 ? countColumns(line) : 0;
    const [first, last] = [start, end].map((at) => at < 0 ? Math.max(0, columns + at) : at);
    const from = first === 0 ? 0 : offsetOfColumn(line, first!, "up");
    reader.copy(lineStart + from, lineStart + offsetOfColumn(line, last!, "down"), list);
    reader.copy(lineEnd, next, list);
  });
  return sameKind(text, list.items);
}

/**
 * Shortens each line that is wider than `columns`, and marks the cut. Tabs become spaces.
 *
 * @example
 * ```ts
 * import { truncate } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.equal(truncate("src/text/cut.ts", 10, { position: "middle" }), "src/t…t.ts");
 * ```
 */
export function truncate<Given extends Styled>(
  text: Given,
  columns: number,
  { position = "end", ellipsis = "…" }: TruncateOptions = {},
): SameKind<Given> {
  const fit = {
    width: expectLimit("truncate", "columns", columns, 0),
    align: undefined,
    truncate: expectOneOf("truncate", "position", position, TRUNCATIONS),
    ellipsis: showControls(expectString("truncate", "ellipsis", ellipsis)).replace(
      /\r?\n|\t/g,
      " ",
    ),
  };
  return sameKind(text, fitSpans(spansOf("truncate", text), fit));
}

/**
 * Adds unstyled spaces to each line that is narrower than `columns`. Tabs become spaces.
 *
 * @example
 * ```ts
 * import { pad } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.equal(pad("日本", 7, { align: "center" }), " 日本  ");
 * ```
 */
export function pad<Given extends Styled>(
  text: Given,
  columns: number,
  { align = "left" }: PadOptions = {},
): SameKind<Given> {
  const fit = {
    width: expectInteger("pad", "columns", columns, 0, MAX_WIDTH),
    align: expectOneOf("pad", "align", align, ALIGNMENTS),
    truncate: undefined,
    ellipsis: "",
  };
  return sameKind(text, fitSpans(spansOf("pad", text), fit));
}

/** Splits text at each LF or CRLF, as `split` would. Every line keeps its styles and links. */
export function splitLines<Given extends Styled>(text: Given): SameKind<Given>[] {
  const reader = new SpanReader(spansOf("split lines", text));
  const lines: SameKind<Given>[] = [];
  forEachLine(reader.plain, (start, end) => {
    const list = new SpanList();
    reader.copy(start, end, list);
    lines.push(sameKind(text, list.items));
  });
  return lines;
}
