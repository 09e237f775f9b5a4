/** The escapes that chalk writes for each style. */

import { Color, colorOf } from "../color/color.ts";
import { fromAnsiCode } from "../dialects/chalk_styles.ts";
import { COLOR_INDEXES, LAYERS, nameOn, prefixed } from "../style/names.ts";
import { type Attribute, type Layer, type PackedStyle, RESET } from "../style/style.ts";
import type {
  BackgroundColorName,
  ColorSupportLevel,
  ForegroundColorName,
  ModifierName,
  UnderlineColorName,
} from "./chalk_types.ts";

/** What switches one style on and off. */
export interface Codes {
  readonly open: string;
  readonly close: string;
}

function codes(open: string | number, close: number): Codes {
  return { open: `\x1b[${open}m`, close: `\x1b[${close}m` };
}

export const MODIFIERS: Readonly<Record<ModifierName, Codes>> = {
  reset: codes(0, 0),
  bold: codes(1, 22),
  dim: codes(2, 22),
  italic: codes(3, 23),
  underline: codes(4, 24),
  underlineDouble: codes("4:2", 24),
  underlineCurly: codes("4:3", 24),
  underlineDotted: codes("4:4", 24),
  underlineDashed: codes("4:5", 24),
  overline: codes(53, 55),
  inverse: codes(7, 27),
  hidden: codes(8, 28),
  strikethrough: codes(9, 29),
};

/** The first code of each layer. */
const BASES: Readonly<Record<Layer, number>> = {
  foreground: 30,
  background: 40,
  underlineColor: 50,
};

export function basicColor(layer: Layer, index: number): Codes {
  const base = BASES[layer];
  return codes(
    layer === "underlineColor" ? `58;5;${index}` : base + index + (index < 8 ? 0 : 52),
    base + 9,
  );
}

const names = [...COLOR_INDEXES.keys()];

/** In chalk's order, which has the two greys right after `blackBright`. */
export const FOREGROUND_NAMES = [
  ...names.slice(0, 9),
  ...names.slice(16),
  ...names.slice(9, 16),
] as ForegroundColorName[];
export const BACKGROUND_NAMES = FOREGROUND_NAMES.map((name) =>
  nameOn("background", name) as BackgroundColorName
);
export const UNDERLINE_NAMES = FOREGROUND_NAMES.map((name) =>
  nameOn("underlineColor", name) as UnderlineColorName
);

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(max, Number(value) || 0));
}

function toByte(value: number): number {
  return Math.round(clamp(value, 255));
}

/** As in chalk, numbers that make no sense are written as given where nothing has to be converted. */
function indexed(layer: Layer, level: ColorSupportLevel, index: number): Codes {
  if (level < 2) return basicColor(layer, colorOf(undefined, toByte(index)).toAnsi16());
  return codes(`${BASES[layer] + 8};5;${index}`, BASES[layer] + 9);
}

const TRUE_COLOR_CODES: Readonly<Record<Layer, Codes>> = {
  foreground: { open: "\x1b[38;2;", close: "\x1b[39m" },
  background: { open: "\x1b[48;2;", close: "\x1b[49m" },
  underlineColor: { open: "\x1b[58;2;", close: "\x1b[59m" },
};

function trueColor(layer: Layer, level: ColorSupportLevel, r: number, g: number, b: number): Codes {
  if (level === 3) {
    const { open, close } = TRUE_COLOR_CODES[layer];
    return { open: open + (r + ";" + g + ";" + b + "m"), close };
  }
  const color = colorOf(toByte(r) << 16 | toByte(g) << 8 | toByte(b));
  return indexed(layer, level, level === 2 ? color.toAnsi256() : color.toAnsi16());
}

function anyColor(layer: Layer, level: ColorSupportLevel, color: Color): Codes {
  if (color.index === undefined) return trueColor(layer, level, ...color.toRgb());
  return color.index < 16 ? basicColor(layer, color.index) : indexed(layer, level, color.index);
}

type Model = (layer: Layer, level: ColorSupportLevel, a: never, b: never, c: never) => Codes;

function cylindrical(create: (hue: number, b: number, c: number) => Color): Model {
  return (layer, level, hue, b, c) =>
    anyColor(layer, level, create(Number(hue) || 0, clamp(b, 100), clamp(c, 100)));
}

/** The colour functions, by their names for text. */
export const MODELS: Readonly<Record<string, Model>> = {
  rgb: trueColor,
  ansi256: indexed,
  // chalk takes the first hex digits that it finds anywhere, and black if there are none.
  hex: (layer, level, text: number) =>
    anyColor(
      layer,
      level,
      Color.hex(/[\da-f]{6}|[\da-f]{3}/i.exec(text.toString(16))?.[0] ?? "000"),
    ),
  keyword: (layer, level, name) => anyColor(layer, level, Color.parse(name)),
  ansi: (layer, level, code) => anyColor(layer, level, fromAnsiCode(code)),
  hsl: cylindrical(Color.hsl),
  hsv: cylindrical(Color.hsv),
  hwb: cylindrical(Color.hwb),
};

const ATTRIBUTES: readonly (Attribute & ModifierName)[] = [
  "bold",
  "dim",
  "italic",
  "overline",
  "inverse",
  "hidden",
  "strikethrough",
];

/** The codes that show a style. */
export function codesOf(style: PackedStyle, level: ColorSupportLevel): Codes[] {
  const { underline } = style;
  const all = (style.decided & RESET.decided) === RESET.decided ? [MODIFIERS.reset] : [];
  for (const name of ATTRIBUTES) if (style.has(name)) all.push(MODIFIERS[name]);
  if (underline) {
    all.push(
      MODIFIERS[
        underline === "single" ? "underline" : prefixed("underline", underline) as ModifierName
      ],
    );
  }
  for (const layer of LAYERS) {
    if (style[layer]) all.push(anyColor(layer, level, style[layer]));
  }
  return all;
}
