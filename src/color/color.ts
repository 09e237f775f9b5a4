import { expectInteger, expectNumber, expectString } from "../errors/expect.ts";
import { parseCss, parseHex } from "./css.ts";
import { xtermQuantizer } from "./quantizer.ts";
import * as spaces from "./spaces.ts";
import type { Triple } from "./spaces.ts";
import { xtermRgb } from "./xterm.ts";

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

function byte(name: string, value: number): number {
  return expectInteger(CREATE, name, value, 0, 255);
}

/** Makes a colour from parts that are known to be valid. */
export let colorOf: (rgb: number | undefined, index?: number) => Color;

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
  /** The true colour as `0xRRGGBB`, unless only the terminal knows it. */
  readonly rgb: number | undefined;
  /** The terminal's index from 0 to 255, if the colour has one. */
  readonly index: number | undefined;

  private constructor(rgb: number | undefined, index?: number) {
    this.rgb = rgb;
    this.index = index;
  }

  static {
    colorOf = (rgb, index) => new Color(rgb, index);
  }

  /**
   * From a CSS name, `#hex`, or `rgb()`, `hsl()`, `hwb()`, `lab()`, `lch()`, `oklab()`, `oklch()`,
   * `color(srgb …)`.
   */
  static parse(css: string): Color {
    return new Color(parseCss(expectString("parse color", "it", css)));
  }

  /** From 3 or 6 hex digits, with or without `#`. */
  static hex(digits: string): Color {
    return new Color(parseHex(expectString("parse color", "it", digits)));
  }

  /** From three integers from 0 to 255. */
  static rgb(red: number, green: number, blue: number): Color {
    return new Color(byte("red", red) << 16 | byte("green", green) << 8 | byte("blue", blue));
  }

  /** The colour that the terminal has at an index from 0 to 255. */
  static ansi256(index: number): Color {
    return new Color(undefined, byte("the index", index));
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

  /** As `0xRRGGBB`. Here and in every conversion, an index stands for xterm's default colour. */
  toNumber(): number {
    return this.rgb ?? xtermRgb(this.index!);
  }

  /** As `#rrggbb`. */
  toHex(): string {
    return `#${this.toNumber().toString(16).padStart(6, "0")}`;
  }

  /** As red, green and blue from 0 to 255. */
  toRgb(): [number, number, number] {
    const rgb = this.toNumber();
    return [rgb >> 16, rgb >> 8 & 255, rgb & 255];
  }

  /** As hue, saturation and lightness. */
  toHsl(): [number, number, number] {
    return spaces.rgbToHsl(toSrgb(this));
  }

  /** As hue, saturation and value. */
  toHsv(): [number, number, number] {
    return spaces.rgbToHsv(toSrgb(this));
  }

  /** As hue, whiteness and blackness. */
  toHwb(): [number, number, number] {
    return spaces.rgbToHwb(toSrgb(this));
  }

  /** As cyan, magenta, yellow and key. */
  toCmyk(): [number, number, number, number] {
    return spaces.rgbToCmyk(toSrgb(this));
  }

  /** As CIELAB under D50. */
  toLab(): [number, number, number] {
    return spaces.rgbToLab(toSrgb(this));
  }

  /** As OKLab. */
  toOklab(): [number, number, number] {
    return spaces.rgbToOklab(toSrgb(this));
  }

  /** As OKLab's lightness, chroma and hue. */
  toOklch(): [number, number, number] {
    return spaces.toPolar(this.toOklab());
  }

  /** The index that a 256-colour terminal is sent. */
  toAnsi256(): number {
    return this.index ?? xtermQuantizer(256).nearest(this.rgb!).index;
  }

  /** The index from 0 to 15 that a 16-colour terminal is sent. */
  toAnsi16(): number {
    if (this.index !== undefined && this.index < 16) return this.index;
    return xtermQuantizer(16).nearest(this.toNumber()).index;
  }

  /** Whether the two colours have the same true colour and the same index. */
  equals(other: Color | undefined): boolean {
    return this.rgb === other?.rgb && this.index === other?.index;
  }
}

function fromSrgb(channels: Triple): Color {
  return colorOf(spaces.packRgb(channels));
}

function toSrgb(color: Color): Triple {
  return spaces.unpackRgb(color.toNumber());
}

/** Accepts a colour in either of the forms that users pass. */
export function toColor(color: Color | string): Color {
  return color instanceof Color ? color : Color.parse(color);
}
