import { Color, colorOf } from "../color/color.ts";
import { cssNames } from "../color/css.ts";
import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { createLink } from "../style/link.ts";
import { COLOR_INDEXES, NAMED_STYLES } from "../style/names.ts";
import { colorStyle, type Layer, linkStyle, type PackedStyle } from "../style/style.ts";
import type { ThemeLookup } from "./markup_theme.ts";

const LAYERS = new Map<string, Layer>([
  ["fg", "foreground"],
  ["bg", "background"],
  ["underline", "underlineColor"],
]);

/** A colour by the theme's names, the terminal's, an index or CSS; `undefined` for a strange word. */
function findColor(word: string, theme: ThemeLookup): Color | undefined {
  const themed = theme.find(word)?.foreground;
  if (themed) return themed;
  if (COLOR_INDEXES.has(word)) return colorOf(undefined, COLOR_INDEXES.get(word));
  if (/^\d+$/.test(word)) return Color.ansi256(Number(word));
  return /^#|\(/.test(word) || cssNames().has(word) ? Color.parse(word) : undefined;
}

function unknown(kind: string, word: string, ...names: Iterable<string>[]): SyntaxError {
  const hint = didYouMean(word, names.flatMap((group) => [...group]));
  return new SyntaxError(`unknown ${kind} ${describe(word)}${hint}`);
}

/** The style of one item of a markup tag. The caller adds the position to any error. */
export function parseTagItem(item: string, theme: ThemeLookup): PackedStyle {
  if (item === "") throw new SyntaxError('expected a style; write "<<" for a literal "<"');
  const named = theme.find(item) ?? NAMED_STYLES.get(item);
  if (named) return named;

  const [, prefix, rest = ""] = /^(\w+):\s*(.*)$/s.exec(item) ?? [];
  if (prefix === undefined) {
    const color = findColor(item, theme);
    if (color) return colorStyle("foreground", color);
    if (/\w[ .]\w/.test(item)) {
      throw new SyntaxError(`unknown style ${describe(item)}; put a comma between two styles`);
    }
    throw unknown("style", item, theme.names(), NAMED_STYLES.keys(), cssNames().keys());
  }
  if (prefix === "link") {
    if (!rest.includes("{")) return linkStyle(createLink(rest));
    throw new SyntaxError('a link cannot hold a slot; write "%7B" for a literal "{"');
  }
  const layer = LAYERS.get(prefix);
  if (!layer) throw unknown("prefix", prefix, LAYERS.keys(), ["link"]);
  const color = findColor(rest, theme);
  if (color) return colorStyle(layer, color);
  if (theme.find(rest)) throw new SyntaxError(`the theme's ${describe(rest)} has no text color`);
  throw unknown("color", rest, theme.names(), COLOR_INDEXES.keys(), cssNames().keys());
}

/** The items of a tag with their offsets. Commas in parentheses or in a link do not separate. */
export function splitTag(tag: string): { item: string; offset: number }[] {
  const items = [];
  const pattern = /(\s*)(link:.*|[^,(]*(?:\([^)]*\)?[^,]*)?)(,?)/sy;
  for (;;) {
    const match = pattern.exec(tag)!;
    items.push({ item: match[2]!.trimEnd(), offset: match.index + match[1]!.length });
    if (!match[3]) return items;
  }
}
