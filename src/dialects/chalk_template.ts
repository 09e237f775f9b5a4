import { isFromMap } from "../template/compose.ts";
import type { Template, ValuesOfAll } from "../template/template.ts";
import { CHALK_GRAMMAR } from "./chalk_grammar.ts";
import { templateFrom } from "./tagged.ts";

/**
 * Reads chalk's `{red.bold …}` markup, as the tag of a template literal or from a string. A
 * backslash makes a brace literal. Values are text, or templates, and never markup.
 *
 * @example
 * ```ts
 * import { chalkTemplate } from "@tinct/tinct/dialects";
 * import assert from "node:assert/strict";
 *
 * const text = chalkTemplate`{red.bold ${"{blue a}"}}`;
 * assert.equal(text.toString({ level: 1 }), "\x1b[1;31m{blue a}\x1b[0m");
 * ```
 */
export function chalkTemplate<Parts extends readonly unknown[]>(
  source: TemplateStringsArray | string,
  ...values: Parts
): Template<ValuesOfAll<Parts>> {
  if (typeof source === "string" && values.length > 0 && !isFromMap([source, ...values])) {
    throw new TypeError(
      "Cannot parse markup: a string has no place for values; use chalkTemplate as a tag",
    );
  }
  return templateFrom(CHALK_GRAMMAR.piecesOf(source), values);
}
