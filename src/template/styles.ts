/** Every style as a named export. A test holds this list to `NAMED_STYLES`. */

import { NAMED_STYLES, type StyleName } from "../style/names.ts";
import { PLAIN } from "../style/style.ts";
import { type StyleFunctions, type Styler, stylerOf } from "./styler.ts";

/**
 * The style that changes nothing, from which any chain can start.
 *
 * @example
 * ```ts
 * import { style } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * assert.equal(style.red.bold("no").toString({ level: 1 }), "\x1b[1;31mno\x1b[0m");
 * ```
 */
export const style: Styler = stylerOf(PLAIN);

/**
 * The styler of a named style. The tag below lets a bundler drop the styles that are not used.
 * @__NO_SIDE_EFFECTS__
 */
function named(name: StyleName): Styler {
  return stylerOf(NAMED_STYLES.get(name)!);
}

/** @__NO_SIDE_EFFECTS__ */
function bound<Name extends keyof StyleFunctions>(name: Name): StyleFunctions[Name] {
  return style[name].bind(style) as StyleFunctions[Name];
}

/** Switches off every inherited attribute and colour. */
export const reset: Styler = named("reset");
/** Bold text. */
export const bold: Styler = named("bold");
/** Faint text. */
export const dim: Styler = named("dim");
/** Italic text. */
export const italic: Styler = named("italic");
/** A single underline. */
export const underline: Styler = named("underline");
/** A double underline. */
export const underlineDouble: Styler = named("underlineDouble");
/** A wavy underline. */
export const underlineCurly: Styler = named("underlineCurly");
/** A dotted underline. */
export const underlineDotted: Styler = named("underlineDotted");
/** A dashed underline. */
export const underlineDashed: Styler = named("underlineDashed");
/** A line above the text. */
export const overline: Styler = named("overline");
/** Blinking text. */
export const blink: Styler = named("blink");
/** Quickly blinking text. */
export const rapidBlink: Styler = named("rapidBlink");
/** Swaps the text and background colours. */
export const inverse: Styler = named("inverse");
/** Invisible text that still takes its place. */
export const hidden: Styler = named("hidden");
/** A line through the text. */
export const strikethrough: Styler = named("strikethrough");
/** Switches off an inherited `bold`. */
export const noBold: Styler = named("noBold");
/** Switches off an inherited `dim`. */
export const noDim: Styler = named("noDim");
/** Switches off an inherited `italic`. */
export const noItalic: Styler = named("noItalic");
/** Switches off an inherited underline of any shape. */
export const noUnderline: Styler = named("noUnderline");
/** Switches off an inherited `overline`. */
export const noOverline: Styler = named("noOverline");
/** Switches off an inherited blink of either speed. */
export const noBlink: Styler = named("noBlink");
/** Switches off an inherited `inverse`. */
export const noInverse: Styler = named("noInverse");
/** Switches off an inherited `hidden`. */
export const noHidden: Styler = named("noHidden");
/** Switches off an inherited `strikethrough`. */
export const noStrikethrough: Styler = named("noStrikethrough");

/** Black text. */
export const black: Styler = named("black");
/** Red text. */
export const red: Styler = named("red");
/** Green text. */
export const green: Styler = named("green");
/** Yellow text. */
export const yellow: Styler = named("yellow");
/** Blue text. */
export const blue: Styler = named("blue");
/** Magenta text. */
export const magenta: Styler = named("magenta");
/** Cyan text. */
export const cyan: Styler = named("cyan");
/** White text. */
export const white: Styler = named("white");
/** Bright black text. */
export const blackBright: Styler = named("blackBright");
/** Bright red text. */
export const redBright: Styler = named("redBright");
/** Bright green text. */
export const greenBright: Styler = named("greenBright");
/** Bright yellow text. */
export const yellowBright: Styler = named("yellowBright");
/** Bright blue text. */
export const blueBright: Styler = named("blueBright");
/** Bright magenta text. */
export const magentaBright: Styler = named("magentaBright");
/** Bright cyan text. */
export const cyanBright: Styler = named("cyanBright");
/** Bright white text. */
export const whiteBright: Styler = named("whiteBright");
/** Grey text. */
export const gray: Styler = named("gray");
/** Grey text. */
export const grey: Styler = named("grey");
/** The terminal's default text colour. */
export const fgDefault: Styler = named("fgDefault");

/** Black background. */
export const bgBlack: Styler = named("bgBlack");
/** Red background. */
export const bgRed: Styler = named("bgRed");
/** Green background. */
export const bgGreen: Styler = named("bgGreen");
/** Yellow background. */
export const bgYellow: Styler = named("bgYellow");
/** Blue background. */
export const bgBlue: Styler = named("bgBlue");
/** Magenta background. */
export const bgMagenta: Styler = named("bgMagenta");
/** Cyan background. */
export const bgCyan: Styler = named("bgCyan");
/** White background. */
export const bgWhite: Styler = named("bgWhite");
/** Bright black background. */
export const bgBlackBright: Styler = named("bgBlackBright");
/** Bright red background. */
export const bgRedBright: Styler = named("bgRedBright");
/** Bright green background. */
export const bgGreenBright: Styler = named("bgGreenBright");
/** Bright yellow background. */
export const bgYellowBright: Styler = named("bgYellowBright");
/** Bright blue background. */
export const bgBlueBright: Styler = named("bgBlueBright");
/** Bright magenta background. */
export const bgMagentaBright: Styler = named("bgMagentaBright");
/** Bright cyan background. */
export const bgCyanBright: Styler = named("bgCyanBright");
/** Bright white background. */
export const bgWhiteBright: Styler = named("bgWhiteBright");
/** Grey background. */
export const bgGray: Styler = named("bgGray");
/** Grey background. */
export const bgGrey: Styler = named("bgGrey");
/** The terminal's default background colour. */
export const bgDefault: Styler = named("bgDefault");

/** Black for the underline. */
export const underlineBlack: Styler = named("underlineBlack");
/** Red for the underline. */
export const underlineRed: Styler = named("underlineRed");
/** Green for the underline. */
export const underlineGreen: Styler = named("underlineGreen");
/** Yellow for the underline. */
export const underlineYellow: Styler = named("underlineYellow");
/** Blue for the underline. */
export const underlineBlue: Styler = named("underlineBlue");
/** Magenta for the underline. */
export const underlineMagenta: Styler = named("underlineMagenta");
/** Cyan for the underline. */
export const underlineCyan: Styler = named("underlineCyan");
/** White for the underline. */
export const underlineWhite: Styler = named("underlineWhite");
/** Bright black for the underline. */
export const underlineBlackBright: Styler = named("underlineBlackBright");
/** Bright red for the underline. */
export const underlineRedBright: Styler = named("underlineRedBright");
/** Bright green for the underline. */
export const underlineGreenBright: Styler = named("underlineGreenBright");
/** Bright yellow for the underline. */
export const underlineYellowBright: Styler = named("underlineYellowBright");
/** Bright blue for the underline. */
export const underlineBlueBright: Styler = named("underlineBlueBright");
/** Bright magenta for the underline. */
export const underlineMagentaBright: Styler = named("underlineMagentaBright");
/** Bright cyan for the underline. */
export const underlineCyanBright: Styler = named("underlineCyanBright");
/** Bright white for the underline. */
export const underlineWhiteBright: Styler = named("underlineWhiteBright");
/** Grey for the underline. */
export const underlineGray: Styler = named("underlineGray");
/** Grey for the underline. */
export const underlineGrey: Styler = named("underlineGrey");
/** The terminal's default underline colour. */
export const underlineDefault: Styler = named("underlineDefault");

/** Text in a true colour, from three integers from 0 to 255. */
export const rgb: StyleFunctions["rgb"] = bound("rgb");
/** Text in a true colour, from 3 or 6 hex digits. */
export const hex: StyleFunctions["hex"] = bound("hex");
/** Text in the terminal's colour at an index from 0 to 255. */
export const ansi256: StyleFunctions["ansi256"] = bound("ansi256");
/** Text in a CSS colour or a `Color`. */
export const color: StyleFunctions["color"] = bound("color");
/** A background in a true colour, from three integers from 0 to 255. */
export const bgRgb: StyleFunctions["bgRgb"] = bound("bgRgb");
/** A background in a true colour, from 3 or 6 hex digits. */
export const bgHex: StyleFunctions["bgHex"] = bound("bgHex");
/** A background in the terminal's colour at an index from 0 to 255. */
export const bgAnsi256: StyleFunctions["bgAnsi256"] = bound("bgAnsi256");
/** A background in a CSS colour or a `Color`. */
export const bgColor: StyleFunctions["bgColor"] = bound("bgColor");
/** Any underline in a true colour, from three integers from 0 to 255. */
export const underlineRgb: StyleFunctions["underlineRgb"] = bound("underlineRgb");
/** Any underline in a true colour, from 3 or 6 hex digits. */
export const underlineHex: StyleFunctions["underlineHex"] = bound("underlineHex");
/** Any underline in the terminal's colour at an index from 0 to 255. */
export const underlineAnsi256: StyleFunctions["underlineAnsi256"] = bound("underlineAnsi256");
/** Any underline in a CSS colour or a `Color`. */
export const underlineColor: StyleFunctions["underlineColor"] = bound("underlineColor");
/** An OSC 8 hyperlink. */
export const link: StyleFunctions["link"] = bound("link");
