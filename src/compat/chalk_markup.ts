/**
 * The markup of tagged templates, read as chalk 2 to 4 read it. Unlike in `./dialects`, a value may
 * give a style's name or arguments, and the styles keep the order in which chalk writes them.
 */

import { unescape } from "../dialects/chalk_grammar.ts";

/** The styles in force, in the order of a chain: each name with its arguments, if it takes any. */
export type Steps = readonly (readonly [name: string, args: readonly unknown[]])[];

/** The text from one brace of the markup to the next, with the styles in force there. */
export interface Run {
  readonly text: string;
  readonly steps: Steps;
}

/**
 * The styles that the open blocks name, with their arguments. A style that `~` took away is
 * `undefined`, so that it keeps its place in the order if it is named again.
 */
type Named = ReadonlyMap<string, readonly unknown[] | undefined>;

const ESCAPE = String.raw`\\(u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)`;
const LINK = String.raw`\w+(?:\([^)]*\))?`;
const TOKENS = String.raw`${ESCAPE}|\{(~?)(${LINK}(?:\.${LINK})*)(?:[ \t]|(?=\r?\n))|[^\\{}]+|[^]`;

/** The markup of a tag's arguments. A value's braces and backslashes stand for themselves. */
export function markupOf({ raw }: TemplateStringsArray, values: readonly unknown[]): string {
  return raw.map((literal, index) =>
    index === 0 ? literal : String(values[index - 1]).replace(/[\\{}]/g, "\\$&") + literal
  ).join("");
}

function tokensOf(markup: string): RegExpExecArray[] {
  return [...markup.matchAll(new RegExp(TOKENS, "g"))];
}

/** Whether markup has the start of a block, such as `{red `, anywhere in it. */
export function opensBlock(markup: string): boolean {
  return tokensOf(markup).some(({ 3: chain }) => chain !== undefined);
}

// The errors have chalk's wording, which programs and their tests match.

function parseArgument(name: string, word: string): number | string {
  if (!Number.isNaN(Number(word))) return Number(word);
  if (/^(?:'(?:\\.|[^\\'])*'|"(?:\\.|[^\\"])*")$/.test(word)) {
    return word.slice(1, -1).replace(new RegExp(ESCAPE, "g"), (_, escape) => unescape(escape));
  }
  throw new Error(`Invalid Chalk template style argument: ${word} (in style '${name}')`);
}

function openBlock(outer: Named, chain: string, isNegated: boolean): Named {
  const named = new Map(outer);
  for (const [, name = "", list] of chain.matchAll(/(\w+)(?:\(([^)]*)\))?/g)) {
    const args = list ? list.split(",").map((word) => parseArgument(name, word.trim())) : [];
    named.set(name, isNegated ? undefined : args);
  }
  return named;
}

/** Hands each run to `style` as it ends, and joins the results. */
export function styleMarkup(markup: string, style: (run: Run) => string): string {
  const blocks: Named[] = [];
  let output = "", text = "";
  function endRun(): void {
    const steps = [...blocks.at(-1) ?? []].filter(([, args]) => args) as Steps;
    output += blocks.length === 0 ? text : style({ text, steps });
    text = "";
  }
  for (const [token, escape, negation, chain] of tokensOf(markup)) {
    if (chain !== undefined) {
      endRun();
      blocks.push(openBlock(blocks.at(-1) ?? new Map(), chain, negation === "~"));
    } else if (token === "}") {
      endRun();
      if (!blocks.pop()) throw new Error("Found extraneous } in Chalk template literal");
    } else {
      text += escape === undefined ? token : unescape(escape);
    }
  }
  if (blocks.length === 0) return output + text;
  const missing = `${blocks.length} closing bracket${blocks.length > 1 ? "s" : ""}`;
  throw new Error(`Chalk template literal is missing ${missing} (\`}\`)`);
}
