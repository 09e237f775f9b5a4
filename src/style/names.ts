import { colorOf } from "../color/value.ts";
import { UNDERLINE, UNDERLINE_SHIFT } from "./attributes.ts";
import {
  type Attribute,
  ATTRIBUTE_BITS,
  attributeStyle,
  colorStyle,
  type Layer,
  type PackedStyle,
  RESET,
  UNDERLINE_NAMES,
  type UnderlineShape,
} from "./style.ts";

/** The eight basic colours. */
export type BasicColorName =
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "magenta"
  | "cyan"
  | "white";

/** The terminal's sixteen colours. `gray` and `grey` are `blackBright`. */
export type ColorName = BasicColorName | `${BasicColorName}Bright` | "gray" | "grey";

/** Every style that has a name. */
export type StyleName =
  | "reset"
  | Attribute
  | "underline"
  | `underline${Capitalize<Exclude<UnderlineShape, "single">>}`
  | `no${Capitalize<Exclude<Attribute, "rapidBlink"> | "underline">}`
  | ColorName
  | `${"bg" | "underline"}${Capitalize<ColorName>}`
  | `${"fg" | "bg" | "underline"}Default`;

const BASIC_COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** The index of each of the sixteen colours' names. */
export const COLOR_INDEXES: ReadonlyMap<string, number> = new Map([
  ...BASIC_COLORS.map((name, index) => [name, index] as const),
  ...BASIC_COLORS.map((name, index) => [`${name}Bright`, index + 8] as const),
  ["gray", 8],
  ["grey", 8],
]);

/**
 * Joins two words in camel case; `name` must start with a small ASCII letter. It avoids
 * `toUpperCase`, whose first call loads Unicode's tables.
 */
export function prefixed(prefix: string, name: string): string {
  return prefix + String.fromCharCode(name.charCodeAt(0) - 0x20) + name.slice(1);
}

export const LAYERS: readonly Layer[] = ["foreground", "background", "underlineColor"];

/** What a colour or a colour function is called on a layer: `red`, `bgRed` or `underlineRed`. */
export function nameOn(layer: Layer, name: string): string {
  return layer === "foreground"
    ? name
    : prefixed(layer === "background" ? "bg" : "underline", name);
}

function buildNamedStyles(): Map<string, PackedStyle> {
  const styles = new Map([["reset", RESET]]);
  for (const [name, bit] of Object.entries(ATTRIBUTE_BITS)) {
    styles.set(name, attributeStyle(bit, bit));
    if (name === "rapidBlink") continue;
    const switchedOff = name === "blink" ? bit | ATTRIBUTE_BITS.rapidBlink : bit;
    styles.set(prefixed("no", name), attributeStyle(switchedOff, 0));
  }
  UNDERLINE_NAMES.forEach((name, position) => {
    styles.set(name, attributeStyle(UNDERLINE, position + 1 << UNDERLINE_SHIFT));
  });
  styles.set("noUnderline", attributeStyle(UNDERLINE, 0));
  for (const [name, index] of [...COLOR_INDEXES, ["default", undefined] as const]) {
    const color = index === undefined ? undefined : colorOf(undefined, index);
    for (const layer of LAYERS) {
      const named = nameOn(layer, name);
      styles.set(named === "default" ? "fgDefault" : named, colorStyle(layer, color));
    }
  }
  return styles;
}

/** The one table of style names, which chains, named exports and markup all draw on. */
export const NAMED_STYLES: ReadonlyMap<string, PackedStyle> = buildNamedStyles();
