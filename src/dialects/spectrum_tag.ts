/** What may stand between the angle brackets of a Spectrum tag. */

import { Color } from "../color/color.ts";
import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { COLOR_INDEXES, NAMED_STYLES } from "../style/names.ts";
import { colorStyle, type PackedStyle, PLAIN } from "../style/style.ts";
import { XTERM_NAMES } from "./xterm_names.ts";

const ATTRIBUTES = new Map([
  ...["bold", "dim", "italic", "underline", "blink", "inverse", "hidden", "overline"]
    .map((name) => [name, name] as const),
  ["rapid-blink", "rapidBlink"],
  ["strikethru", "strikethrough"],
]);

const BASIC_NAMES = [...COLOR_INDEXES.keys()].slice(0, 8);

/**
 * The index of each colour name, keyed without hyphens, since `XTERM_NAMES` is not regular about
 * them.
 */
const INDEXES = new Map([
  ...XTERM_NAMES.map((name, index) => [name.replaceAll("-", ""), index] as const),
  ...BASIC_NAMES.map((name, index) => [`basic${name}`, index] as const),
  ...BASIC_NAMES.map((name, index) => [`bright${name}`, index + 8] as const),
  // Spectrum's names at 16 colours, where xterm's list has no such name.
  ...Object.entries({ magenta: 5, cyan: 6, lightgray: 7 }),
]);

const ITEMS = /(?:([fb]g):)?((?:rgb|hsl)\([^()]*\)|#(?:[\da-f]{6}|[\da-f]{3})|[^\s,]+)/gi;

function parseColor(word: string): Color {
  if (word.startsWith("#")) return Color.hex(word);
  const call = /^(rgb|hsl)\((-?\d+)[, ]\s*(\d+)(%?)[, ]\s*(\d+)(%?)\)$/.exec(
    word.replaceAll("%%", "%"),
  );
  if (call && (call[1] === "hsl" || !(call[4] || call[6]))) {
    return Color[call[1] as "rgb" | "hsl"](Number(call[2]), Number(call[3]), Number(call[5]));
  }
  if (word.includes("(")) throw new SyntaxError(`expected three integers in ${describe(word)}`);
  const index = INDEXES.get(word.replaceAll("-", ""));
  if (index !== undefined) return Color.ansi256(index);
  const hint = didYouMean(word, [...ATTRIBUTES.keys(), ...XTERM_NAMES]);
  throw new SyntaxError(`unknown style or color ${describe(word)}${hint}`);
}

function parseItem(prefix: string | undefined, word: string, isCcformat: boolean): PackedStyle {
  const name = word.toLowerCase();
  const layer = prefix?.toLowerCase() === "bg" ? "background" : "foreground";
  if (isCcformat && BASIC_NAMES.includes(name)) {
    const color = colorStyle(layer, Color.ansi256(BASIC_NAMES.indexOf(name)));
    return word[0] === name[0] ? color : color.merge(NAMED_STYLES.get("bold")!);
  }
  const attribute = isCcformat && name === "reset" ? name : ATTRIBUTES.get(name);
  return attribute && !prefix ? NAMED_STYLES.get(attribute)! : colorStyle(layer, parseColor(name));
}

/**
 * The style of a whole tag. Each item is parsed inside `locate`, which gives an error its position.
 */
export function parseSpectrumTag(
  tag: string,
  isCcformat: boolean,
  locate: (offset: number, parse: () => PackedStyle) => PackedStyle,
): PackedStyle {
  let style = PLAIN;
  for (const { 1: prefix, 2: word, index } of tag.matchAll(ITEMS)) {
    style = style.merge(locate(index, () => parseItem(prefix, word!, isCcformat)));
  }
  return style;
}
