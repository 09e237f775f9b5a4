/** Tabs, padding and cuts under the options that a template's slots do not have. */

import { expandTabs, type Fit, fitSpans, leadingPadding } from "../style/fit.ts";
import { type PackedSpan, SpanList, SpanReader } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { countColumns, offsetOfColumn } from "../unicode/columns.ts";
import { forEachLine } from "../unicode/lines.ts";
import { isBlankAt } from "./line_breaker.ts";
import { measured, type WidthOptions } from "./width.ts";

interface FitOptions extends WidthOptions {
  readonly atWord?: boolean | undefined;
}

/** Replaces tabs by the spaces that they take under these options. */
export function expandTabsWith(
  spans: readonly PackedSpan[],
  options: WidthOptions,
): readonly PackedSpan[] {
  return expandTabs(spans, (plain) => measured(plain, options));
}

/** The end of the last whole word up to `offset`, or `offset` if there is none. */
function wordEndBefore(line: string, offset: number): number {
  let at = offset;
  while (at > 0 && !(isBlankAt(line, at) && !isBlankAt(line, at - 1))) at--;
  return at === 0 ? offset : at;
}

/** The start of the first whole word from `offset` on, or `offset` if there is none. */
function wordStartAfter(line: string, offset: number): number {
  let at = offset;
  while (at < line.length && !(isBlankAt(line, at - 1) && !isBlankAt(line, at))) at++;
  return at === line.length ? offset : at;
}

/** Where the kept head of a line ends and its kept tail starts, to fill at most `room` columns. */
function planCut(line: string, room: number, fit: Fit, atWord = false): [number, number] {
  const head = fit.truncate === "end" ? room : fit.truncate === "middle" ? room + 1 >> 1 : 0;
  let headEnd = head === 0 ? 0 : offsetOfColumn(line, head, "down");
  if (atWord) headEnd = wordEndBefore(line, headEnd);
  const tail = fit.truncate === "end" ? 0 : room - countColumns(line.slice(0, headEnd));
  if (tail === 0) return [headEnd, line.length];
  const tailStart = offsetOfColumn(line, countColumns(line) - tail, "up");
  return [headEnd, atWord ? wordStartAfter(line, tailStart) : tailStart];
}

/** Pads or truncates each line; `fit` must not ask for both. */
export function fitSpansWith(
  spans: readonly PackedSpan[],
  fit: Fit,
  options: FitOptions,
): readonly PackedSpan[] {
  if (!options.ambiguousIsWide && !options.atWord) return fitSpans(spans, fit);
  const reader = new SpanReader(expandTabsWith(spans, options)), list = new SpanList();
  const plain = measured(reader.plain, options);
  const markWidth = countColumns(measured(fit.ellipsis, options));
  const [ellipsis, room] = markWidth <= fit.width
    ? [fit.ellipsis, fit.width - markWidth]
    : ["", fit.width];
  forEachLine(plain, (start, end, next) => {
    const line = plain.slice(start, end), spare = fit.width - countColumns(line);
    if (fit.truncate && spare < 0) {
      const [headEnd, tailStart] = planCut(line, room, fit, options.atWord);
      reader.copy(start, start + headEnd, list);
      list.push(ellipsis, reader.styleAt(start + headEnd));
      reader.copy(start + tailStart, end, list);
    } else {
      const padding = fit.align ? Math.max(0, spare) : 0;
      const before = leadingPadding(padding, fit.align);
      list.push(" ".repeat(before), PLAIN);
      reader.copy(start, end, list);
      list.push(" ".repeat(padding - before), PLAIN);
    }
    reader.copy(end, next, list);
  });
  return list.items;
}
