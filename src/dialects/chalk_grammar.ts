import { describe } from "../errors/describe.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { parseChalkStyle } from "./chalk_styles.ts";
import { Grammar, type Parse } from "./markup_grammar.ts";

const STYLE = String.raw`~?(?:#[\w:]*|\w+)(?:\([^(){}]*\))?`;
const TOKENS = new RegExp(
  [
    String.raw`\\(?<escape>u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^]?)`,
    String.raw`\{(?<chain>${STYLE}(?:\.${STYLE})*)(?:[ \t]|(?=\r?\n))`,
    String.raw`[^\\{}]+|[^]`,
  ].join("|"),
  "g",
);
const LINKS = /(~?)(#[\w:]*|\w+)(?:\(([^)]*)\))?/g;

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  e: "\x1b",
  a: "\x07",
  "": "\\",
  "\n": "",
};

/** What the part of an escape after its backslash stands for. */
export function unescape(escape: string): string {
  if (escape.length > 1) return String.fromCodePoint(parseInt(escape.replace(/^.|[{}]/g, ""), 16));
  return ESCAPES[escape] ?? escape;
}

/** The styles in force by name, in the order that they apply, so that `~name` can take one away. */
type Active = ReadonlyMap<string, PackedStyle>;

function openBlock(parse: Parse, outer: Active, chain: string, offset: number): Active {
  const active = new Map(outer);
  for (const { 1: negation, 2: name = "", 3: list, index } of chain.matchAll(LINKS)) {
    // `#text` and `#:background` colour different layers, so each form has a key of its own.
    const key = name.replace(/\w+/g, (word) => name.startsWith("#") ? "x" : word);
    const wasActive = active.delete(key);
    if (negation && wasActive) continue;
    const style = parse.located(offset + index, () => parseChalkStyle(name, list));
    if (!negation) active.set(key, style);
  }
  return active;
}

function read(parse: Parse): void {
  const open: { outer: Active; style: PackedStyle; token: string; offset: number }[] = [];
  let active: Active = new Map();
  let strayBrace: number | undefined;
  parse.forEachToken(TOKENS, ({ 0: token, groups }, offset) => {
    const { escape, chain } = groups!;
    if (escape !== undefined) {
      parse.addText(parse.located(offset, () => unescape(escape)));
    } else if (chain !== undefined) {
      open.push({ outer: active, style: parse.style, token: `{${chain}`, offset });
      active = openBlock(parse, active, chain, offset + 1);
      parse.style = [...active.values()].reduce((outer, inner) => outer.merge(inner), PLAIN);
    } else if (token === "}") {
      if (open.length === 0 && strayBrace !== undefined) {
        const problem =
          'expected style names, not values, and a blank after "{"; write "\\{" for a literal one';
        throw parse.error(problem, strayBrace);
      }
      if (open.length === 0) {
        throw parse.error('"}" has no block to close; write "\\}" for a literal one', offset);
      }
      ({ outer: active, style: parse.style } = open.pop()!);
    } else {
      if (token === "{") strayBrace = offset;
      parse.addText(token);
    }
  });
  const unclosed = open.pop();
  if (unclosed) {
    throw parse.error(`${describe(unclosed.token)} is never closed by "}"`, unclosed.offset);
  }
}

export const CHALK_GRAMMAR: Grammar = new Grammar((strings) => strings.raw, read);
