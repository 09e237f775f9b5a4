/** The converters that come ready. */

import { describe, describeChoices } from "../errors/describe.ts";
import { expectNumber } from "../errors/expect.ts";
import { kindOfPath } from "../runtime/files.ts";
import { type Candidate, convert, type Converter, showValue } from "./value_converter.ts";

/** Any word, even an empty one. */
export const string: Converter<string> = { label: "TEXT", expected: "text", parse: (text) => text };

/** A whole number that a double holds exactly: decimal, or after `0x`, `0o` or `0b`. */
export const integer: Converter<number> = {
  label: "N",
  expected: "an integer",
  parse(text: string): number | undefined {
    const [, sign, digits] = /^([-+]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(text) ?? [];
    if (digits === undefined) return undefined;
    if (!Number.isSafeInteger(Number(digits))) throw new RangeError("it is too large");
    return sign === "-" ? 0 - Number(digits) : Number(digits);
  },
};

/** A finite decimal number. */
export const number: Converter<number> = {
  label: "NUMBER",
  expected: "a number",
  parse: (text) =>
    /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
      ? Number(text)
      : undefined,
};

/** The numbers of another converter from `min` to `max`. */
export function within(
  numbers: Converter<number>,
  min: number,
  max: number = Infinity,
): Converter<number> {
  expectNumber("declare a range", "min", min, -Infinity, max);
  return {
    ...numbers,
    expected: `${numbers.expected} ${
      max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`
    }`,
    parse(text: string): number | undefined {
      const value = numbers.parse(text);
      return value !== undefined && value >= min && value <= max ? value : undefined;
    },
  };
}

/** One of some words. */
export function oneOf<const Word extends string>(words: readonly Word[]): Converter<Word>;
/** One of some words, each of which stands for a value. */
export function oneOf<const Value>(values: Readonly<Record<string, Value>>): Converter<Value>;
export function oneOf(
  given: readonly string[] | Readonly<Record<string, unknown>>,
): Converter<unknown> {
  const values = new Map<string, unknown>(
    Array.isArray(given) ? given.map((word) => [word, word]) : Object.entries(given),
  );
  const choices = [...values.keys()];
  if (choices.length === 0) throw new RangeError("Cannot declare choices: there are none");
  return {
    label: "CHOICE",
    expected: describeChoices(choices),
    choices,
    parse: (text) => values.get(text),
    show: (value) => choices.find((word) => values.get(word) === value) ?? String(value),
  };
}

/** `true` or `false`. */
export const boolean: Converter<boolean> = {
  ...oneOf({ true: true, false: false }),
  label: "BOOL",
};

function expectSeparator(separator: string): void {
  if (typeof separator === "string" && separator !== "") return;
  throw new RangeError(
    `Cannot declare a converter: expected a separator, got ${describe(separator)}`,
  );
}

/** Items with a separator between them. An empty word is an empty list. */
export function list<Item>(item: Converter<Item>, separator = ","): Converter<Item[]> {
  expectSeparator(separator);
  const { completeWith } = item, complete = item.choices ? () => item.choices! : item.complete;
  /** Completes the last item, and keeps those before it. */
  async function completeLast(
    prefix: string,
    offer: (last: string) => Iterable<Candidate> | Promise<Iterable<Candidate>>,
  ): Promise<string[]> {
    const start = prefix.includes(separator) ? prefix.lastIndexOf(separator) + separator.length : 0;
    return Array.from(
      await offer(prefix.slice(start)),
      (each) => prefix.slice(0, start) + (typeof each === "string" ? each : each.value),
    );
  }
  return {
    label: `${item.label}${separator}...`,
    expected: `a list with ${describe(separator)} between its items`,
    parse: (text) =>
      text === "" ? [] : text.split(separator).map((each) => convert(item, "each", each)),
    show: (items) => items.map((each) => showValue(item, each)).join(separator),
    complete: typeof complete === "function"
      ? (prefix) => completeLast(prefix, complete)
      : complete,
    completeWith: completeWith &&
      ((prefix, typed) => completeLast(prefix, (last) => completeWith(last, typed))),
  };
}

/** Two values, parted at the first separator. */
export function pair<First, Second>(
  first: Converter<First>,
  second: Converter<Second>,
  separator = "=",
): Converter<[First, Second]> {
  expectSeparator(separator);
  return {
    label: first.label + separator + second.label,
    expected: `two values with ${describe(separator)} between them`,
    parse(text: string): [First, Second] | undefined {
      const at = text.indexOf(separator);
      if (at === -1) return undefined;
      return [
        convert(first, "the first", text.slice(0, at)),
        convert(second, "the second", text.slice(at + separator.length)),
      ];
    },
    show: ([a, b]) => showValue(first, a) + separator + showValue(second, b),
  };
}

/** A path that need not exist. */
export const path: Converter<string> = { ...string, label: "PATH", complete: "files" };

/**
 * Throws unless a path exists and is of the wanted kind. One that the program may not look at is
 * taken on trust, since asking would prompt.
 */
function existing(text: string, wanted?: "file" | "directory"): string {
  const kind = text === "-" && wanted !== "directory" ? "unknown" : kindOfPath(text);
  if (kind === "missing") throw new Error("it does not exist");
  if (kind !== "unknown" && wanted !== undefined && kind !== wanted) {
    throw new Error(`it is a ${kind}`);
  }
  return text;
}

/** A file or directory that exists, or `-`. */
export const existingPath: Converter<string> = {
  ...path,
  expected: "a file or directory",
  parse: (text) => existing(text),
};

/** A file that exists, or `-`. */
export const file: Converter<string> = {
  ...path,
  label: "FILE",
  expected: "a file",
  parse: (text) => existing(text, "file"),
};

/** A directory that exists. */
export const directory: Converter<string> = {
  label: "DIR",
  expected: "a directory",
  complete: "directories",
  parse: (text) => existing(text, "directory"),
};
