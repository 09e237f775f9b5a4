/**
 * A drop-in for `@std/fmt/colors`, with the same functions and the same bytes.
 *
 * @example
 * ```ts
 * import { bold, red, stripAnsiCode } from "@tinct/tinct/colors";
 * import assert from "node:assert/strict";
 *
 * assert.equal(stripAnsiCode(bold(red("Error"))), "Error");
 * ```
 *
 * @module
 */

import { denoForbidsColor } from "../runtime/host.ts";
import { withoutEscapes } from "../text/string_scanner.ts";

/** A true colour, with each channel from 0 to 255. */
export interface Rgb {
  /** Red. */
  r: number;
  /** Green. */
  g: number;
  /** Blue. */
  b: number;
}

let isEnabled = !denoForbidsColor();

/** Switches styling on or off. While `Deno.noColor` is true it stays off. */
export function setColorEnabled(value: boolean): void {
  if (!denoForbidsColor()) isEnabled = value;
}

/** Whether styling is on. */
export function getColorEnabled(): boolean {
  return isEnabled;
}

/**
 * Puts text between two codes. Where an inner style of the same kind ends, the outer one is opened
 * again in its place.
 */
function enclose(text: string, open: string, close: string): string {
  if (!isEnabled) return text;
  return open + (text.includes(close) ? text.replaceAll(close, open) : text) + close;
}

function styled(on: number, off: number): (str: string) => string {
  const [open, close] = [`\x1b[${on}m`, `\x1b[${off}m`];
  return (text) => enclose(text, open, close);
}

function toByte(value: number): number {
  return Math.trunc(Math.min(255, Math.max(0, value)));
}

function channelsOf(color: number | Rgb): string {
  if (typeof color === "number") return `${color >> 16 & 255};${color >> 8 & 255};${color & 255}`;
  return `${toByte(color.r)};${toByte(color.g)};${toByte(color.b)}`;
}

/** Text in the default style. */
export const reset: (str: string) => string = styled(0, 0);
/** Bold text. */
export const bold: (str: string) => string = styled(1, 22);
/** Faint text. */
export const dim: (str: string) => string = styled(2, 22);
/** Italic text. */
export const italic: (str: string) => string = styled(3, 23);
/** Underlined text. */
export const underline: (str: string) => string = styled(4, 24);
/** Text with its colours swapped. */
export const inverse: (str: string) => string = styled(7, 27);
/** Invisible text. */
export const hidden: (str: string) => string = styled(8, 28);
/** Text with a line through it. */
export const strikethrough: (str: string) => string = styled(9, 29);

/** Black text. */
export const black: (str: string) => string = styled(30, 39);
/** Red text. */
export const red: (str: string) => string = styled(31, 39);
/** Green text. */
export const green: (str: string) => string = styled(32, 39);
/** Yellow text. */
export const yellow: (str: string) => string = styled(33, 39);
/** Blue text. */
export const blue: (str: string) => string = styled(34, 39);
/** Magenta text. */
export const magenta: (str: string) => string = styled(35, 39);
/** Cyan text. */
export const cyan: (str: string) => string = styled(36, 39);
/** White text. */
export const white: (str: string) => string = styled(37, 39);

/** Bright black text. */
export const brightBlack: (str: string) => string = styled(90, 39);
/** Bright red text. */
export const brightRed: (str: string) => string = styled(91, 39);
/** Bright green text. */
export const brightGreen: (str: string) => string = styled(92, 39);
/** Bright yellow text. */
export const brightYellow: (str: string) => string = styled(93, 39);
/** Bright blue text. */
export const brightBlue: (str: string) => string = styled(94, 39);
/** Bright magenta text. */
export const brightMagenta: (str: string) => string = styled(95, 39);
/** Bright cyan text. */
export const brightCyan: (str: string) => string = styled(96, 39);
/** Bright white text. */
export const brightWhite: (str: string) => string = styled(97, 39);
/** The same as `brightBlack`. */
export const gray: (str: string) => string = styled(90, 39);

/** Black background. */
export const bgBlack: (str: string) => string = styled(40, 49);
/** Red background. */
export const bgRed: (str: string) => string = styled(41, 49);
/** Green background. */
export const bgGreen: (str: string) => string = styled(42, 49);
/** Yellow background. */
export const bgYellow: (str: string) => string = styled(43, 49);
/** Blue background. */
export const bgBlue: (str: string) => string = styled(44, 49);
/** Magenta background. */
export const bgMagenta: (str: string) => string = styled(45, 49);
/** Cyan background. */
export const bgCyan: (str: string) => string = styled(46, 49);
/** White background. */
export const bgWhite: (str: string) => string = styled(47, 49);

/** Bright black background. */
export const bgBrightBlack: (str: string) => string = styled(100, 49);
/** Bright red background. */
export const bgBrightRed: (str: string) => string = styled(101, 49);
/** Bright green background. */
export const bgBrightGreen: (str: string) => string = styled(102, 49);
/** Bright yellow background. */
export const bgBrightYellow: (str: string) => string = styled(103, 49);
/** Bright blue background. */
export const bgBrightBlue: (str: string) => string = styled(104, 49);
/** Bright magenta background. */
export const bgBrightMagenta: (str: string) => string = styled(105, 49);
/** Bright cyan background. */
export const bgBrightCyan: (str: string) => string = styled(106, 49);
/** Bright white background. */
export const bgBrightWhite: (str: string) => string = styled(107, 49);

/** Text in the colour at an index from 0 to 255. */
export function rgb8(str: string, color: number): string {
  return enclose(str, `\x1b[38;5;${toByte(color)}m`, "\x1b[39m");
}

/** A background in the colour at an index from 0 to 255. */
export function bgRgb8(str: string, color: number): string {
  return enclose(str, `\x1b[48;5;${toByte(color)}m`, "\x1b[49m");
}

/** Text in a true colour, given as `0xRRGGBB` or by channel. */
export function rgb24(str: string, color: number | Rgb): string {
  return enclose(str, `\x1b[38;2;${channelsOf(color)}m`, "\x1b[39m");
}

/** A background in a true colour, given as `0xRRGGBB` or by channel. */
export function bgRgb24(str: string, color: number | Rgb): string {
  return enclose(str, `\x1b[48;2;${channelsOf(color)}m`, "\x1b[49m");
}

/** Removes every escape sequence, whether or not styling is on. */
export function stripAnsiCode(string: string): string {
  if (typeof string === "string") return withoutEscapes(string);
  throw new TypeError(
    `Cannot strip escapes: expected the text to be a string, got ${typeof string}`,
  );
}
