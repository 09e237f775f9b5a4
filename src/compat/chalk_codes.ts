/** The escapes that chalk writes for each style. */

import { Color, colorOf } from "../color/color.ts";
import { indexApart } from "../color/contrast.ts";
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
  /**
   * For a colour that had to come down to one of the sixteen: the colour asked for, as `0xRRGGBB`.
   */
  readonly asked?: number;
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

/** The SGR code that each layer's colour codes count from. */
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

/**
 * The names of the text colours in chalk's order, which has the two greys right after
 * `blackBright`.
 */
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

function basicOf(layer: Layer, color: Color): Codes {
  const basic = basicColor(layer, color.toAnsi16());
  return (color.index ?? 16) < 16 ? basic : { ...basic, asked: color.toNumber() };
}

/** The index of a text or background colour that is one of the sixteen. */
function basicIn(codes: Codes | undefined): number | undefined {
  const [, tens, ones] = /^\x1b\[(3|4|9|10)([0-7])m$/.exec(codes?.open ?? "") ?? [];
  return tens === undefined ? undefined : Number(ones) + (Number(tens) > 4 ? 8 : 0);
}

/**
 * The codes to add to a chain whose text and background have come down to the same colour, so that
 * the text stays readable. Any other chain gets `undefined`.
 */
export function codesApart(chain: readonly Codes[]): Codes | undefined {
  const [front, back] = ["\x1b[39m", "\x1b[49m"].map((close) =>
    chain.findLast((codes) => codes.close === close)
  );
  const shown = basicIn(front);
  if (shown === undefined || basicIn(back) !== shown) return undefined;
  const apart = indexApart(shown, front!.asked ?? shown, back!.asked ?? shown);
  if (apart === shown) return undefined;
  return basicColor(front!.asked === undefined ? "background" : "foreground", apart);
}

/**
 * The codes for one of the 256 colours. As in chalk, a number that makes no sense is written as
 * given where nothing has to be converted.
 */
function indexed(layer: Layer, level: ColorSupportLevel, index: number): Codes {
  if (level < 2) return basicOf(layer, colorOf(undefined, toByte(index)));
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
  return level === 2 ? indexed(layer, level, color.toAnsi256()) : basicOf(layer, color);
}

function anyColor(layer: Layer, level: ColorSupportLevel, color: Color): Codes {
  if (color.index === undefined) return trueColor(layer, level, ...color.toRgb());
  return color.index < 16 ? basicColor(layer, color.index) : indexed(layer, level, color.index);
}

type Model = (layer: Layer, level: ColorSupportLevel, a: never, b: never, c: never) => Codes;

/** The colour function for a model of a hue and two percentages, such as HSL. */
function cylindrical(create: (hue: number, b: number, c: number) => Color): Model {
  return (layer, level, hue, b, c) =>
    anyColor(layer, level, create(Number(hue) || 0, clamp(b, 100), clamp(c, 100)));
}

/** The colour functions, by the names that they have for the foreground, such as `rgb`. */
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
  const apart = codesApart(all);
  return apart ? [...all, apart] : all;
}
