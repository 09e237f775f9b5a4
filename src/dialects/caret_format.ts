/** Reads terminal-kit's format directives, such as `%s`, in a string that comes with values. */

import { describe } from "../errors/describe.ts";
import { wrongType } from "../errors/expect.ts";
import { MarkupError } from "../errors/markup_error.ts";

type Conversion = (value: unknown) => unknown;

function numeric(show: (value: number) => string): Conversion {
  return (value) => {
    const number = typeof value === "string" ? parseFloat(value) : value;
    if (typeof number === "number" && !Number.isNaN(number)) return show(number);
    throw wrongType("format a value", "it", "a number", value);
  };
}

const whole = (radix: number): Conversion => numeric((value) => Math.floor(value).toString(radix));

const CONVERSIONS: ReadonlyMap<string, Conversion> = new Map([
  ["s", (value) => value],
  ["d", whole(10)],
  ["f", numeric(String)],
  ["i", whole(10)],
  ["h", whole(16)],
  ["x", numeric((value) => Math.floor(value).toString(16).replace(/^.(..)*$/, "0$&"))],
  ["o", whole(8)],
  ["b", whole(2)],
  ["J", (value) => JSON.stringify(value)],
]);

/** The text around the directives, and the values between. Values with no directive go at the end. */
export function splitFormat(
  source: string,
  given: readonly unknown[],
): { literals: string[]; values: unknown[] } {
  const literals = [""], values: unknown[] = [];
  for (const { 0: token, index } of source.matchAll(/%.?|[^%]+/gs)) {
    if (token[0] !== "%" || token === "%%") {
      literals[values.length] += token === "%%" ? "%" : token;
      continue;
    }
    const conversion = CONVERSIONS.get(token.slice(1));
    if (!conversion) {
      throw new MarkupError(
        `unknown directive ${describe(token)}; write "%%" for a literal "%"`,
        source,
        index,
      );
    }
    if (values.length === given.length) {
      throw new MarkupError(`${describe(token)} has no value`, source, index);
    }
    values.push(conversion(given[values.length]));
    literals.push("");
  }
  for (const value of given.slice(values.length)) {
    values.push(value);
    literals.push("");
  }
  return { literals, values };
}
