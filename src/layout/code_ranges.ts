/** The ranges of a code frame, and the lines that they call for. */

import { expectInteger, wrongType } from "../errors/expect.ts";
import type { PackedStyle } from "../style/style.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import type { Printable } from "./doc.ts";
import { countLeading } from "./sorted.ts";
import { Cell } from "./table_cell.ts";

/** A part of some source code, by its offsets or by its lines and columns, in UTF-16 units. */
export type CodeRange =
  & (
    | {
      /** The offset of the range's first character, from 0. */
      readonly start: number;
      /** The offset after the range's last character, as for `slice`. */
      readonly end?: number | undefined;
    }
    | {
      /** The range's first line, from 1. */
      readonly line: number;
      /** The column of the range's first character, from 1. With none, the whole line is marked. */
      readonly column?: number | undefined;
      /** The range's last line. */
      readonly endLine?: number | undefined;
      /** The column after the range's last character, as ESLint gives it. */
      readonly endColumn?: number | undefined;
    }
  )
  & {
    /** What is written at the range's mark. */
    readonly label?: Printable | undefined;
    /** The range's style, in place of the theme's `error`. */
    readonly style?: Styler | undefined;
  };

/** A checked range. `start` and `end` are offsets, and `first` and `last` are indexes of lines. */
export interface Marked {
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
  readonly label: Cell | undefined;
  readonly style: PackedStyle | undefined;
}

export type Offsets = readonly [start: number, end: number];

export const ACTION = "make a code frame";
/** How many lines are shown at each end of a range that covers many. */
const END_LINES = 2;

export function offsetsOfLines(source: string): Offsets[] {
  const lines: Offsets[] = [];
  let start = 0;
  for (const { 0: ending, index } of source.matchAll(/\r\n?|\n/g)) {
    lines.push([start, index]);
    start = index + ending.length;
  }
  lines.push([start, source.length]);
  return lines;
}

function offsetsOf(range: CodeRange, lines: readonly Offsets[]): Offsets {
  if (typeof range !== "object" || range === null) {
    throw wrongType(ACTION, "each range", "{ start, end } or { line, column }", range);
  }
  const length = lines.at(-1)![1];
  if (!("line" in range)) {
    const start = expectInteger(ACTION, "start", range.start, 0, length);
    return [start, Math.min(length, expectInteger(ACTION, "end", range.end ?? start, start))];
  }
  const { line, column, endLine = line, endColumn } = range;
  // Tools often point just past the end of a line.
  function offsetOf(row: number, at: number | undefined, name: string): number {
    const [start, end] = lines[row - 1]!;
    return at === undefined ? end : Math.min(end, start + expectInteger(ACTION, name, at, 1) - 1);
  }
  const start = offsetOf(
    expectInteger(ACTION, "line", line, 1, lines.length),
    column ?? 1,
    "column",
  );
  expectInteger(ACTION, "endLine", endLine, line, lines.length);
  const isPoint = endColumn === undefined && column !== undefined && endLine === line;
  return [start, Math.max(start, isPoint ? start : offsetOf(endLine, endColumn, "endColumn"))];
}

export function markedOf(range: CodeRange, lines: readonly Offsets[]): Marked {
  const [start, end] = offsetsOf(range, lines), { label, style } = range;
  const lineOf = (offset: number): number => countLeading(lines, ([from]) => from <= offset) - 1;
  return {
    start,
    end,
    first: lineOf(start),
    last: lineOf(Math.max(start, end - 1)),
    label: label === undefined ? undefined : new Cell(label),
    style: style && styleOf(ACTION, "a range's style", style),
  };
}

/**
 * The indexes of the lines to show, in order. A single line between two of them is shown too, since
 * the sign for a gap would take a row as well.
 */
export function shownLines(ranges: readonly Marked[], count: number, context: number): number[] {
  const runs = ranges.length === 0 ? [[0, count]] : ranges.flatMap(({ first, last }) => [
    [first - context, Math.min(first + END_LINES - 1, last)],
    [Math.max(first, last - END_LINES + 1), last + context],
  ]);
  const shown = new Set<number>();
  let next = 0;
  for (const [from, to] of runs.sort((a, b) => a[0]! - b[0]!)) {
    for (next = Math.max(next, from!); next <= Math.min(count - 1, to!); next++) shown.add(next);
  }
  for (const { first, last } of ranges) shown.add(first).add(last);
  for (const index of [...shown]) if (shown.has(index + 2)) shown.add(index + 1);
  return [...shown].sort((a, b) => a - b);
}

/** For each of the lines that are shown, the ranges that touch it, in the order they were given. */
export function rangesByLine(ranges: readonly Marked[], shown: readonly number[]): Marked[][] {
  const lists = shown.map((): Marked[] => []);
  for (const range of ranges) {
    let at = countLeading(shown, (index) => index < range.first);
    while (at < shown.length && shown[at]! <= range.last) lists[at++]!.push(range);
  }
  return lists;
}
