/** Laying a style over parts of a text. Offsets count UTF-16 units of the text without escapes. */

import { describe } from "../errors/describe.ts";
import { expectInteger, expectString, wrongType } from "../errors/expect.ts";
import { type PackedSpan, SpanList, SpanReader } from "../style/span.ts";
import type { PackedStyle } from "../style/style.ts";
import { templateOf } from "../template/template_node.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import type { Text } from "../template/template.ts";
import { GraphemeCursor } from "../unicode/graphemes.ts";
import { safeSpans } from "./parse_ansi.ts";
import { spansOf, type Styled } from "./styled.ts";

/** A part of a text, in the offsets that `indexOf` gives on its plain form. */
export interface TextRange {
  /** The default is the start of the text. */
  readonly start?: number | undefined;
  /** The default is the end of the text. */
  readonly end?: number | undefined;
}

/** Options for {@linkcode highlightBrackets}. */
export interface BracketOptions {
  /** The offset of a bracket in the plain text. */
  readonly at: number;
  /** Each opening bracket followed by its closing one. The default is `"()[]{}"`. */
  readonly pairs?: string | undefined;
}

type Range = readonly [start: number, end: number];

/**
 * `Text` from spans that were read from `given`. If that was a string, their controls are spelled
 * out here; otherwise they are safe already.
 */
export function textFrom(given: Styled, spans: readonly PackedSpan[]): Text {
  return templateOf(typeof given === "string" ? safeSpans(spans) : spans);
}

/** Lays a style over ranges that are in order, each widened to whole graphemes. */
export function overlay(
  reader: SpanReader,
  ranges: Iterable<Range>,
  style: PackedStyle,
): PackedSpan[] {
  const list = new SpanList();
  const cursor = new GraphemeCursor(reader.plain);
  let copied = 0;
  for (const [start, end] of ranges) {
    if (start >= end || end <= copied) continue;
    while (cursor.end <= start && cursor.next());
    const from = Math.max(copied, cursor.start);
    while (cursor.end < end && cursor.next());
    reader.copy(copied, from, list);
    reader.copy(from, copied = cursor.end, list, style);
  }
  reader.copy(copied, reader.plain.length, list);
  return list.items;
}

function restyleRanges(
  action: string,
  text: Styled,
  styler: Styler,
  find: (plain: string) => Iterable<Range>,
): Text {
  const style = styleOf(action, "the style", styler);
  const reader = new SpanReader(spansOf(action, text));
  return textFrom(text, overlay(reader, find(reader.plain), style));
}

/**
 * Lays a style over a range. Unlike a style around the text, it wins over the styles within.
 *
 * @example
 * ```ts
 * import { green, red } from "@tinct/tinct";
 * import { restyle } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * const text = restyle(red("abc"), green, { start: 2 });
 * assert.equal(text.toString({ level: 1 }), "\x1b[31mab\x1b[32mc\x1b[0m");
 * ```
 */
export function restyle(text: Styled, style: Styler, { start = 0, end }: TextRange = {}): Text {
  expectInteger("restyle", "start", start, 0);
  if (end !== undefined && end !== Infinity) expectInteger("restyle", "end", end, start);
  return restyleRanges("restyle", text, style, (plain) => [[start, end ?? plain.length]]);
}

export function* findMatches(plain: string, pattern: string | RegExp): Iterable<Range> {
  if (typeof pattern !== "string") {
    const everywhere = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
    for (const match of plain.matchAll(everywhere)) {
      yield [match.index, match.index + match[0].length];
    }
  } else if (pattern !== "") {
    for (let at = 0; (at = plain.indexOf(pattern, at)) !== -1;) yield [at, at += pattern.length];
  }
}

/** Lays a style over every match of a string or pattern. A match may cross from style to style. */
export function highlight(text: Styled, pattern: string | RegExp, style: Styler): Text {
  if (typeof pattern !== "string" && !(pattern instanceof RegExp)) {
    throw wrongType("highlight", "the pattern", "a string or RegExp", pattern);
  }
  return restyleRanges("highlight", text, style, (plain) => findMatches(plain, pattern));
}

function findBrackets(plain: string, at: number, pairs: string): Range[] {
  const position = at < plain.length ? pairs.indexOf(plain[at]!) : -1;
  if (position === -1) return [];
  const step = position % 2 === 0 ? 1 : -1;
  for (let other = at, depth = 0; other >= 0 && other < plain.length; other += step) {
    if (plain[other] === pairs[position]) depth++;
    else if (plain[other] === pairs[position + step] && --depth === 0) {
      return [Math.min(at, other), Math.max(at, other)].map((offset) => [offset, offset + 1]);
    }
  }
  return [];
}

/** Lays a style over the bracket at an offset and the one that matches it, if there are both. */
export function highlightBrackets(text: Styled, style: Styler, options: BracketOptions): Text {
  const action = "highlight brackets";
  const at = expectInteger(action, "at", options?.at, 0);
  const pairs = expectString(action, "pairs", options.pairs ?? "()[]{}");
  if (pairs.length % 2 !== 0 || new Set(pairs).size !== pairs.length) {
    throw new RangeError(
      `Cannot ${action}: expected pairs of distinct brackets, got ${describe(pairs)}`,
    );
  }
  return restyleRanges(action, text, style, (plain) => findBrackets(plain, at, pairs));
}
