import { expectNumber } from "../errors/expect.ts";
import * as spaces from "./spaces.ts";
import type { Triple } from "./spaces.ts";
import { colorOf, ColorValue, fromCss, fromHex, fromIndex, fromRgb } from "./value.ts";

export { colorOf, toColor } from "./value.ts";

const CREATE = "create color";

function finite(name: string, value: number): number {
  return expectNumber(CREATE, name, value);
}

function percent(name: string, value: number): number {
  return expectNumber(CREATE, name, value, 0, 100);
}

function fraction(name: string, value: number): number {
  return expectNumber(CREATE, name, value, 0, 1);
}

function fromSrgb(channels: Triple): Color {
  return colorOf(spaces.packRgb(channels));
}

/**
 * An immutable colour: a true colour, a terminal's index, or, from a palette, both.
 *
 * Hues are in degrees and proportions in percent, as in CSS. Each `toX()` gives the arguments that
 * `Color.x()` takes. Colours outside sRGB are clipped.
 *
 * @example
 * ```ts
 * import { Color } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * const orange = Color.parse("hsl(32 100% 50%)");
 * assert.equal(orange.toHex(), "#ff8800");
 * assert.equal(orange.toAnsi256(), 208);
 * ```
 */
export class Color {
  private constructor() {}

  // A bundler keeps a class whole, so colours are made by the smaller `ColorValue`, and a program
  // that never names `Color` sheds this module. Once loaded, `Color` takes over the members of
  // `ColorValue` and becomes its parent, so that every colour is an instance of `Color`.
  static {
    const values = ColorValue.prototype;
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(values))) {
      if (name !== "constructor") Object.defineProperty(this.prototype, name, member);
      Reflect.deleteProperty(values, name);
    }
    Object.setPrototypeOf(values, this.prototype);
  }

  /**
   * From a CSS name, `#hex`, or `rgb()`, `hsl()`, `hwb()`, `lab()`, `lch()`, `oklab()`, `oklch()`,
   * `color()`.
   */
  static parse(css: string): Color {
    return fromCss(css);
  }

  /** From 3 or 6 hex digits, with or without `#`. */
  static hex(digits: string): Color {
    return fromHex(digits);
  }

  /** From three integers from 0 to 255. */
  static rgb(red: number, green: number, blue: number): Color {
    return fromRgb(red, green, blue);
  }

  /** The colour that the terminal has at an index from 0 to 255. */
  static ansi256(index: number): Color {
    return fromIndex(index);
  }

  /** From hue, saturation and lightness. */
  static hsl(hue: number, saturation: number, lightness: number): Color {
    return fromSrgb(spaces.hslToRgb(
      [finite("hue", hue), percent("saturation", saturation), percent("lightness", lightness)],
    ));
  }

  /** From hue, saturation and value. */
  static hsv(hue: number, saturation: number, value: number): Color {
    return fromSrgb(spaces.hsvToRgb(
      [finite("hue", hue), percent("saturation", saturation), percent("value", value)],
    ));
  }

  /** From hue, whiteness and blackness. */
  static hwb(hue: number, whiteness: number, blackness: number): Color {
    return fromSrgb(spaces.hwbToRgb(
      [finite("hue", hue), percent("whiteness", whiteness), percent("blackness", blackness)],
    ));
  }

  /** From four ink percentages, with no printer profile. */
  static cmyk(cyan: number, magenta: number, yellow: number, key: number): Color {
    return fromSrgb(spaces.cmykToRgb(
      [percent("cyan", cyan), percent("magenta", magenta), percent("yellow", yellow)],
      percent("key", key),
    ));
  }

  /** From CIELAB under D50, as CSS `lab()`. Lightness runs from 0 to 100. */
  static lab(lightness: number, a: number, b: number): Color {
    return fromSrgb(
      spaces.labToRgb([percent("lightness", lightness), finite("a", a), finite("b", b)]),
    );
  }

  /** From CIELAB's polar form, as CSS `lch()`. Lightness runs from 0 to 100. */
  static lch(lightness: number, chroma: number, hue: number): Color {
    return fromSrgb(spaces.labToRgb(spaces.fromPolar(
      [
        percent("lightness", lightness),
        expectNumber(CREATE, "chroma", chroma, 0),
        finite("hue", hue),
      ],
    )));
  }

  /** From CIE XYZ under D65, as CSS `color(xyz …)`. White has a `y` of 1. */
  static xyz(x: number, y: number, z: number): Color {
    return fromSrgb(spaces.xyzToRgb([finite("x", x), finite("y", y), finite("z", z)]));
  }

  /** From OKLab. Lightness runs from 0 to 1. */
  static oklab(lightness: number, a: number, b: number): Color {
    return fromSrgb(
      spaces.oklabToRgb([fraction("lightness", lightness), finite("a", a), finite("b", b)]),
    );
  }

  /** From OKLab's polar form. Lightness runs from 0 to 1. */
  static oklch(lightness: number, chroma: number, hue: number): Color {
    return fromSrgb(spaces.oklabToRgb(spaces.fromPolar(
      [
        fraction("lightness", lightness),
        expectNumber(CREATE, "chroma", chroma, 0),
        finite("hue", hue),
      ],
    )));
  }
}

/** What every colour has. */
export interface Color {
  /** The true colour as `0xRRGGBB`, unless only the terminal knows it. */
  readonly rgb: number | undefined;
  /** The terminal's index from 0 to 255, if the colour has one. */
  readonly index: number | undefined;
  /** As `0xRRGGBB`. Here and in every conversion, an index stands for xterm's default colour. */
  toNumber(): number;
  /** As `#rrggbb`. */
  toHex(): string;
  /** As red, green and blue from 0 to 255. */
  toRgb(): [number, number, number];
  /** As hue, saturation and lightness. */
  toHsl(): [number, number, number];
  /** As hue, saturation and value. */
  toHsv(): [number, number, number];
  /** As hue, whiteness and blackness. */
  toHwb(): [number, number, number];
  /** As cyan, magenta, yellow and key. */
  toCmyk(): [number, number, number, number];
  /** As CIELAB under D50. */
  toLab(): [number, number, number];
  /** As CIELAB's lightness, chroma and hue. */
  toLch(): [number, number, number];
  /** As CIE XYZ under D65. White has a `y` of 1. */
  toXyz(): [number, number, number];
  /** As OKLab. */
  toOklab(): [number, number, number];
  /** As OKLab's lightness, chroma and hue. */
  toOklch(): [number, number, number];
  /** The CSS name that looks nearest. Of two names for one colour, the first in the alphabet. */
  toName(): string;
  /** The index that a 256-colour terminal is sent. */
  toAnsi256(): number;
  /** The index from 0 to 15 that a 16-colour terminal is sent. */
  toAnsi16(): number;
  /** Whether the two colours have the same true colour and the same index. */
  equals(other: Color | undefined): boolean;
}
