/** What a colour is at run time, and the ways to make one that every styler has. */

import { expectInteger, expectString } from "../errors/expect.ts";
import { cssNames, parseCss, parseHex } from "./css.ts";
import { FITTED, Quantizer, xtermQuantizer } from "./quantizer.ts";
import * as spaces from "./spaces.ts";
import type { Triple } from "./spaces.ts";
import { xtermRgb } from "./xterm.ts";

let named: Quantizer<{ name: string; rgb: number }> | undefined;

/** The class of every colour at run time. `Color` documents the members. */
export class ColorValue {
  declare readonly rgb: number | undefined;
  declare readonly index: number | undefined;

  constructor(rgb: number | undefined, index?: number) {
    this.rgb = rgb;
    this.index = index;
  }

  toNumber(): number {
    return this.rgb ?? xtermRgb(this.index!);
  }

  toHex(): string {
    return `#${this.toNumber().toString(16).padStart(6, "0")}`;
  }

  toRgb(): [number, number, number] {
    return spaces.bytesOf(this.toNumber());
  }

  toHsl(): [number, number, number] {
    return spaces.rgbToHsl(toSrgb(this));
  }

  toHsv(): [number, number, number] {
    return spaces.rgbToHsv(toSrgb(this));
  }

  toHwb(): [number, number, number] {
    return spaces.rgbToHwb(toSrgb(this));
  }

  toCmyk(): [number, number, number, number] {
    return spaces.rgbToCmyk(toSrgb(this));
  }

  toLab(): [number, number, number] {
    return spaces.rgbToLab(toSrgb(this));
  }

  toLch(): [number, number, number] {
    return spaces.toPolar(this.toLab());
  }

  toXyz(): [number, number, number] {
    return spaces.rgbToXyz(toSrgb(this));
  }

  toOklab(): [number, number, number] {
    return spaces.rgbToOklab(toSrgb(this));
  }

  toOklch(): [number, number, number] {
    return spaces.toPolar(this.toOklab());
  }

  toName(): string {
    named ??= new Quantizer([...cssNames()].map(([name, rgb]) => ({ name, rgb })), FITTED);
    return named.nearest(this.toNumber()).name;
  }

  toAnsi256(): number {
    return this.index ?? xtermQuantizer(256).nearest(this.rgb!).index;
  }

  toAnsi16(): number {
    if (this.index !== undefined && this.index < 16) return this.index;
    return xtermQuantizer(16).nearest(this.toNumber()).index;
  }

  equals(other: ColorValue | undefined): boolean {
    return this.rgb === other?.rgb && this.index === other?.index;
  }
}

function toSrgb(color: ColorValue): Triple {
  return spaces.fromBytes(color.toRgb());
}

function byte(name: string, value: number): number {
  return expectInteger("create color", name, value, 0, 255);
}

/** Makes a colour from parts that are known to be valid. */
export function colorOf(rgb: number | undefined, index?: number): ColorValue {
  return new ColorValue(rgb, index);
}

export function fromCss(css: string): ColorValue {
  return colorOf(parseCss(expectString("parse color", "it", css)));
}

export function fromHex(digits: string): ColorValue {
  return colorOf(parseHex(expectString("parse color", "it", digits)));
}

export function fromRgb(red: number, green: number, blue: number): ColorValue {
  return colorOf(byte("red", red) << 16 | byte("green", green) << 8 | byte("blue", blue));
}

export function fromIndex(index: number): ColorValue {
  return colorOf(undefined, byte("the index", index));
}

/** Accepts a colour in either of the forms that users pass. */
export function toColor(color: ColorValue | string): ColorValue {
  return color instanceof ColorValue ? color : fromCss(color as string);
}
