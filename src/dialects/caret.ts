import { Color } from "../color/color.ts";
import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { COLOR_INDEXES, NAMED_STYLES } from "../style/names.ts";
import { colorStyle, type Layer, type PackedStyle, PLAIN } from "../style/style.ts";
import { literalAt } from "../template/literals.ts";
import { isFromMap } from "../template/compose.ts";
import type { Template, ValuesOfAll } from "../template/template.ts";
import { splitFormat } from "./caret_format.ts";
import { Grammar, type Parse } from "./markup_grammar.ts";
import { templateFrom } from "./tagged.ts";

const TOKENS = /\^\[(?<complex>[^\]]*)(?<close>\]?)|\^(?<letter>[\ud800-\udbff]?[^])|[^^]+|\^/g;

/** The letters of the sixteen colours, in the order of their indexes. */
const COLOR_LETTERS = "krgybmcwKRGYBMCW";
const ATTRIBUTE_LETTERS: Readonly<Record<string, string>> = {
  "-": "dim",
  "+": "bold",
  "_": "underline",
  "/": "italic",
  "!": "inverse",
};
const KEYS = new Map<string, Layer>([
  ...["fg", "fgColor", "color", "c"].map((key) => [key, "foreground"] as const),
  ...["bg", "bgColor"].map((key) => [key, "background"] as const),
]);

const RENAMED: ReadonlyMap<string, string> = new Map(Object.entries({
  strike: "strikethrough",
  defaultColor: "fgDefault",
  defaultBgColor: "bgDefault",
  bgDefaultColor: "bgDefault",
  violet: "magenta",
  brightviolet: "magentaBright",
}));

/**
 * tinct's name for one of terminal-kit's, which says `brightRed` or `bright-red` for `redBright`.
 */
function ownName(name: string): string {
  return RENAMED.get(name) ?? name.replace(
    /^(bg)?[bB]right-?(\w)(\w+)$/,
    (_, bg = "", first, rest) =>
      `${bg}${bg ? first.toUpperCase() : first.toLowerCase()}${rest}Bright`,
  );
}

function parseColor(word: string): Color | undefined {
  if (word === "default") return undefined;
  if (word.startsWith("#")) return Color.hex(word);
  const index = COLOR_INDEXES.get(word) ?? COLOR_INDEXES.get(ownName(word.toLowerCase()));
  if (index !== undefined) return Color.ansi256(index);
  throw new SyntaxError(`unknown color ${describe(word)}${didYouMean(word, COLOR_INDEXES.keys())}`);
}

/** The style of `name`, `#hex` or `key:color`. */
function parseItem(item: string): PackedStyle {
  const [, key, value = ""] = /^([^:]*):(.*)$/s.exec(item) ?? [];
  if (key !== undefined) {
    const layer = KEYS.get(key);
    if (layer) return colorStyle(layer, parseColor(value));
    throw new SyntaxError(`unknown key ${describe(key)}${didYouMean(key, KEYS.keys())}`);
  }
  if (item.startsWith("#")) return colorStyle("foreground", parseColor(item));
  const named = NAMED_STYLES.get(ownName(item));
  if (named) return named;
  throw new SyntaxError(`unknown style ${describe(item)}${didYouMean(item, NAMED_STYLES.keys())}`);
}

function read(parse: Parse): void {
  let nextLayer: Layer = "foreground";
  parse.forEachToken(TOKENS, ({ 0: token, groups }, offset) => {
    const { complex, close, letter } = groups!;
    const layer = nextLayer;
    if (token.startsWith("^")) nextLayer = "foreground";
    if (complex !== undefined) {
      if (!close) throw parse.error('"^[" is never closed by "]"', offset);
      for (const item of complex.split(",")) {
        parse.style = parse.style.merge(parse.located(offset, () => parseItem(item.trim())));
      }
    } else if (letter === undefined || letter === "^") {
      parse.addText(letter ?? token);
    } else if (letter === "#") {
      nextLayer = "background";
    } else if (":; ".includes(letter)) {
      parse.style = PLAIN;
      if (letter === " ") parse.addText(" ");
    } else if (COLOR_LETTERS.includes(letter)) {
      parse.style = parse.style.merge(
        colorStyle(layer, Color.ansi256(COLOR_LETTERS.indexOf(letter))),
      );
    } else if (letter in ATTRIBUTE_LETTERS) {
      parse.style = parse.style.merge(NAMED_STYLES.get(ATTRIBUTE_LETTERS[letter]!)!);
    } else {
      throw parse.error(`unknown markup ${describe(token)}; write "^^" for a literal "^"`, offset);
    }
  });
}

const GRAMMAR = new Grammar((strings) => strings.map((_, i) => literalAt(strings, i)), read);

/**
 * Reads terminal-kit's `^r` markup, as the tag of a template literal or from a string with `%s` for each
 * value. Styles add up until `^:` or the end. Values are text, or templates, and never markup.
 *
 * @example
 * ```ts
 * import { caret } from "@tinct/tinct/dialects";
 * import assert from "node:assert/strict";
 *
 * assert.equal(caret`^r^+${"2^b"}^ ok`.toString({ level: 1 }), "\x1b[1;31m2^b\x1b[0m ok");
 * ```
 */
export function caret<Parts extends readonly unknown[]>(
  source: TemplateStringsArray | string,
  ...values: Parts
): Template<ValuesOfAll<Parts>> {
  if (typeof source !== "string" || values.length === 0 || isFromMap([source, ...values])) {
    return templateFrom(GRAMMAR.piecesOf(source), values);
  }
  const format = splitFormat(source, values);
  return templateFrom(GRAMMAR.parse(format.literals), format.values);
}
