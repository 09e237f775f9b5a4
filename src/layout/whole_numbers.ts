/** Finds the numbers in a line, which layout never splits: the parts would read as other numbers. */

import { countColumns } from "../unicode/column_counts.ts";

/** Stands for a space inside a number, so that it is no place to break. */
const TIE = "_";

/** A unit that is taken to belong to the number before it, even across a space. */
const UNIT =
  /(?:[kKMGTPE]i?|[cmµunp])?(?:[BbsmgVW]|bit|bps|Hz)(?:\/[sh])?|min|h|d|px|°[CF]?|[%€£¥$]/;

/**
 * A number in groups of three digits with spaces between. More than five groups are taken for a
 * list of numbers.
 */
const SPACED_DIGITS = /(?<!\d ?)\d{1,3}(?: \d{3}){1,4}(?! ?\d)/;

/** The parts of numbers that hold a space: grouped digits, or a last digit and its unit. */
const SPACED = new RegExp(
  `${SPACED_DIGITS.source}(?: (?:${UNIT.source})(?!\\w))?|\\d (?:${UNIT.source})(?![\\w'’-])`,
  "g",
);

const SEPARATOR = "[.,:_'’\\u00a0\\u2009\\u202f\\u066b\\u066c]";
const SIGN = "[-+−±]?\\p{Sc}?[-+−]?\\.?";
const DIGITS = `\\p{Nd}+(?:${SEPARATOR}\\p{Nd}{3}(?!\\p{Nd}))*(?:${SEPARATOR}\\p{Nd}+){0,4}`;
const SUFFIX = `[_\\u00a0\\u202f]?(?:${UNIT.source}|[a-zA-Z]{1,3}|\\p{Sc})(?![a-zA-Z\\d])`;
const NUMBER =
  `${SIGN}(?:0[xX][\\da-fA-F_]+|0[bo][\\d_]+|${DIGITS}(?:[eE][-+]?\\d+)?)(?:${SUFFIX})?\\p{M}*`;

/** `NUMBER`, compiled at its first use, since Unicode's classes take milliseconds to compile. */
let numberPattern: RegExp | undefined;

/** Where a number starts and ends in a line. */
export type NumberPlace = readonly [start: number, end: number];

/**
 * The line with `TIE` for each space inside a number, as in `1 500` or `1.5 kB`. No offset moves.
 */
export function tieNumbers(line: string): string {
  if (!/\d /.test(line)) return line;
  return line.replace(SPACED, (number) => number.replaceAll(" ", TIE));
}

/**
 * Where the numbers lie in a result of `tieNumbers`, each with its sign, separators, exponent and
 * unit.
 */
export function numbersIn(tied: string): NumberPlace[] {
  if (!/[\d\u0660-\uffff]/.test(tied)) return [];
  const matches = tied.matchAll(numberPattern ??= new RegExp(NUMBER, "gu"));
  return Array.from(matches, ({ 0: number, index }) => [index, index + number.length]);
}

/** The columns of the widest number in a line, or 0 if it has none. */
export function widestNumberIn(line: string): number {
  return numbersIn(tieNumbers(line))
    .reduce((most, place) => Math.max(most, countColumns(line.slice(...place))), 0);
}

/**
 * Gives a function that moves the end of a row out of any number: back to its start or, if the row
 * starts with it, on to its end. The rows must come in order.
 */
export function numberKeeper(tied: string): (start: number, end: number) => number {
  let numbers: NumberPlace[] | undefined, next = 0;
  return (start, end) => {
    if (end === tied.length || tied[end] === " ") return end;
    numbers ??= numbersIn(tied);
    while (next < numbers.length && numbers[next]![1] <= end) next++;
    const [from, to] = numbers[next] ?? [end, end];
    if (from >= end) return end;
    return from <= start ? to : start + tied.slice(start, from).replace(/ +$/, "").length;
  };
}
