/**
 * Expands tabs, pads and cuts with `ambiguousIsWide` and `atWord`, options that a template's slots
 * do not have.
 */

import { expandTabs, type Fit, fitSpans } from "../style/fit.ts";
import type { PackedSpan } from "../style/span.ts";
import { isBlankAt } from "./line_breaker.ts";
import { measured, type WidthOptions } from "./width.ts";

interface FitOptions extends WidthOptions {
  readonly atWord?: boolean | undefined;
}

/** Replaces tabs by the spaces that they take, with columns counted as `options` say. */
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

/** Pads and truncates each line, with columns counted and cuts placed as `options` say. */
export function fitSpansWith(
  spans: readonly PackedSpan[],
  fit: Fit,
  options: FitOptions,
): readonly PackedSpan[] {
  const measure = (plain: string) => measured(plain, options);
  return fitSpans(
    spans,
    fit,
    options.atWord ? { measure, headEnd: wordEndBefore, tailStart: wordStartAfter } : { measure },
  );
}
