/** Printers of values of a known type. Any function from a value to a document is one. */

import { expectInteger, expectString, wrongType } from "../errors/expect.ts";
import { bracketed, type Brackets, styled } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { ARROW, BRACES, dump, labelled, listed, quote, showNumber } from "./dump.ts";

/** Shows a value of one type. */
export type Printer<in Value> = (value: Value) => Printable;

/** A success or a failure. */
export type Result<Value, Failure> =
  | { readonly ok: true; readonly value: Value }
  | { readonly ok: false; readonly error: Failure };

/** A printer for each field, or each place, of a type. */
export type Printers<Fields> = { readonly [Key in keyof Fields]: Printer<Fields[Key]> };

/** An object in which a field that may be `undefined` may also be missing. */
export type Sparse<Fields> =
  & Partial<Fields>
  & { [Key in keyof Fields as undefined extends Fields[Key] ? never : Key]: Fields[Key] };

function expectAnyNumber(value: number): number {
  if (typeof value === "number") return value;
  throw wrongType("print a number", "it", "a number", value);
}

/** A string as it is. */
export function string(value: string): Doc {
  return styled("string", expectString("print a string", "it", value));
}

/** A string in quotes, with JSON's escapes. */
export function quoted(value: string): Doc {
  return quote(expectString("print a string", "it", value));
}

/** A number in its shortest exact form. */
export function number(value: number | bigint): Doc {
  return showNumber(typeof value === "bigint" ? value : expectAnyNumber(value));
}

/** Numbers with `digits` digits after the point. */
export function fixed(digits: number): Printer<number> {
  expectInteger("print numbers", "digits", digits, 0, 100);
  return (value) => styled("number", expectAnyNumber(value).toFixed(digits));
}

/** Numbers rounded to `digits` significant digits, without trailing zeros. */
export function significant(digits: number): Printer<number> {
  expectInteger("print numbers", "digits", digits, 1, 100);
  return (value) => showNumber(Number(expectAnyNumber(value).toPrecision(digits)));
}

/** `true` or `false`. */
export function boolean(value: boolean): Doc {
  return styled("boolean", `${value}`);
}

/** Whatever was thrown. An error has its stack, its fields and every cause. */
export function error(value: unknown): Doc {
  return dump(value, { depth: 3 });
}

/** Values that may be `null` or `undefined`, which are shown as `absent` if that is given. */
export function optional<Value>(
  present: Printer<Value>,
  absent?: Printable,
): Printer<Value | null | undefined> {
  return (value) =>
    value === null || value === undefined
      ? styled("nullish", absent ?? `${value}`)
      : present(value);
}

/** Results, as `Ok(…)` or `Error(…)`. */
export function result<Value, Failure>(
  value: Printer<Value>,
  failure: Printer<Failure>,
): Printer<Result<Value, Failure>> {
  return (outcome) => [
    outcome.ok ? styled("name", "Ok") : styled("error", "Error"),
    bracketed([outcome.ok ? value(outcome.value) : failure(outcome.error)], {
      open: "(",
      close: ")",
    }),
  ];
}

/** Tuples, with a printer for each place. */
export function tuple<Items extends readonly unknown[]>(
  ...printers: Printers<Items>
): Printer<Readonly<Items>> {
  return (items) => bracketed(printers.map((print, index) => print(items[index])));
}

/** Arrays. Items that cannot break share their lines. */
export function array<Item>(item: Printer<Item>): Printer<readonly Item[]> {
  return (items) => listed(Array.from(items, (each) => item(each)));
}

/** Anything iterable, with brackets and a separator of your choice. */
export function iterable<Item>(item: Printer<Item>, brackets?: Brackets): Printer<Iterable<Item>> {
  return (items) => bracketed(Array.from(items, (each) => item(each)), brackets);
}

/** A `Map`, or any other iterable of pairs. */
export function map<Key, Value>(
  key: Printer<Key>,
  value: Printer<Value>,
  brackets: Brackets = {},
): Printer<Iterable<readonly [Key, Value]>> {
  return iterable((pair) => [key(pair[0]), ARROW, value(pair[1])], { ...BRACES, ...brackets });
}

/** Objects, as the fields that have a printer. `labels` renames some. */
export function record<Fields>(
  printers: Printers<Fields>,
  labels: { readonly [Key in keyof NoInfer<Fields>]?: string } = {},
): Printer<Sparse<Fields>> {
  const fields = (Object.keys(printers) as (keyof Fields & string)[]).map((key) => {
    const label = (Object.hasOwn(labels, key) ? labels[key] : undefined) ?? key;
    return (value: Fields) => labelled(label, printers[key](value[key]));
  });
  return (value) => bracketed(fields.map((print) => print(value as Fields)), BRACES);
}
