/** Every style as a named export. A test holds this list to `NAMED_STYLES`. */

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

/** Switches off every inherited attribute and colour. */
export const reset: Styler = style.reset;
/** Bold text. */
export const bold: Styler = style.bold;
/** Faint text. */
export const dim: Styler = style.dim;
/** Italic text. */
export const italic: Styler = style.italic;
/** A single underline. */
export const underline: Styler = style.underline;
/** A double underline. */
export const underlineDouble: Styler = style.underlineDouble;
/** A wavy underline. */
export const underlineCurly: Styler = style.underlineCurly;
/** A dotted underline. */
export const underlineDotted: Styler = style.underlineDotted;
/** A dashed underline. */
export const underlineDashed: Styler = style.underlineDashed;
/** A line above the text. */
export const overline: Styler = style.overline;
/** Blinking text. */
export const blink: Styler = style.blink;
/** Quickly blinking text. */
export const rapidBlink: Styler = style.rapidBlink;
/** Swaps the text and background colours. */
export const inverse: Styler = style.inverse;
/** Invisible text that still takes its place. */
export const hidden: Styler = style.hidden;
/** A line through the text. */
export const strikethrough: Styler = style.strikethrough;
/** Switches off an inherited `bold`. */
export const noBold: Styler = style.noBold;
/** Switches off an inherited `dim`. */
export const noDim: Styler = style.noDim;
/** Switches off an inherited `italic`. */
export const noItalic: Styler = style.noItalic;
/** Switches off an inherited underline of any shape. */
export const noUnderline: Styler = style.noUnderline;
/** Switches off an inherited `overline`. */
export const noOverline: Styler = style.noOverline;
/** Switches off an inherited blink of either speed. */
export const noBlink: Styler = style.noBlink;
/** Switches off an inherited `inverse`. */
export const noInverse: Styler = style.noInverse;
/** Switches off an inherited `hidden`. */
export const noHidden: Styler = style.noHidden;
/** Switches off an inherited `strikethrough`. */
export const noStrikethrough: Styler = style.noStrikethrough;

/** Black text. */
export const black: Styler = style.black;
/** Red text. */
export const red: Styler = style.red;
/** Green text. */
export const green: Styler = style.green;
/** Yellow text. */
export const yellow: Styler = style.yellow;
/** Blue text. */
export const blue: Styler = style.blue;
/** Magenta text. */
export const magenta: Styler = style.magenta;
/** Cyan text. */
export const cyan: Styler = style.cyan;
/** White text. */
export const white: Styler = style.white;
/** Bright black text. */
export const blackBright: Styler = style.blackBright;
/** Bright red text. */
export const redBright: Styler = style.redBright;
/** Bright green text. */
export const greenBright: Styler = style.greenBright;
/** Bright yellow text. */
export const yellowBright: Styler = style.yellowBright;
/** Bright blue text. */
export const blueBright: Styler = style.blueBright;
/** Bright magenta text. */
export const magentaBright: Styler = style.magentaBright;
/** Bright cyan text. */
export const cyanBright: Styler = style.cyanBright;
/** Bright white text. */
export const whiteBright: Styler = style.whiteBright;
/** Grey text. */
export const gray: Styler = style.gray;
/** Grey text. */
export const grey: Styler = style.grey;
/** The terminal's default text colour. */
export const fgDefault: Styler = style.fgDefault;

/** Black background. */
export const bgBlack: Styler = style.bgBlack;
/** Red background. */
export const bgRed: Styler = style.bgRed;
/** Green background. */
export const bgGreen: Styler = style.bgGreen;
/** Yellow background. */
export const bgYellow: Styler = style.bgYellow;
/** Blue background. */
export const bgBlue: Styler = style.bgBlue;
/** Magenta background. */
export const bgMagenta: Styler = style.bgMagenta;
/** Cyan background. */
export const bgCyan: Styler = style.bgCyan;
/** White background. */
export const bgWhite: Styler = style.bgWhite;
/** Bright black background. */
export const bgBlackBright: Styler = style.bgBlackBright;
/** Bright red background. */
export const bgRedBright: Styler = style.bgRedBright;
/** Bright green background. */
export const bgGreenBright: Styler = style.bgGreenBright;
/** Bright yellow background. */
export const bgYellowBright: Styler = style.bgYellowBright;
/** Bright blue background. */
export const bgBlueBright: Styler = style.bgBlueBright;
/** Bright magenta background. */
export const bgMagentaBright: Styler = style.bgMagentaBright;
/** Bright cyan background. */
export const bgCyanBright: Styler = style.bgCyanBright;
/** Bright white background. */
export const bgWhiteBright: Styler = style.bgWhiteBright;
/** Grey background. */
export const bgGray: Styler = style.bgGray;
/** Grey background. */
export const bgGrey: Styler = style.bgGrey;
/** The terminal's default background colour. */
export const bgDefault: Styler = style.bgDefault;

/** Black for the underline. */
export const underlineBlack: Styler = style.underlineBlack;
/** Red for the underline. */
export const underlineRed: Styler = style.underlineRed;
/** Green for the underline. */
export const underlineGreen: Styler = style.underlineGreen;
/** Yellow for the underline. */
export const underlineYellow: Styler = style.underlineYellow;
/** Blue for the underline. */
export const underlineBlue: Styler = style.underlineBlue;
/** Magenta for the underline. */
export const underlineMagenta: Styler = style.underlineMagenta;
/** Cyan for the underline. */
export const underlineCyan: Styler = style.underlineCyan;
/** White for the underline. */
export const underlineWhite: Styler = style.underlineWhite;
/** Bright black for the underline. */
export const underlineBlackBright: Styler = style.underlineBlackBright;
/** Bright red for the underline. */
export const underlineRedBright: Styler = style.underlineRedBright;
/** Bright green for the underline. */
export const underlineGreenBright: Styler = style.underlineGreenBright;
/** Bright yellow for the underline. */
export const underlineYellowBright: Styler = style.underlineYellowBright;
/** Bright blue for the underline. */
export const underlineBlueBright: Styler = style.underlineBlueBright;
/** Bright magenta for the underline. */
export const underlineMagentaBright: Styler = style.underlineMagentaBright;
/** Bright cyan for the underline. */
export const underlineCyanBright: Styler = style.underlineCyanBright;
/** Bright white for the underline. */
export const underlineWhiteBright: Styler = style.underlineWhiteBright;
/** Grey for the underline. */
export const underlineGray: Styler = style.underlineGray;
/** Grey for the underline. */
export const underlineGrey: Styler = style.underlineGrey;
/** The terminal's default underline colour. */
export const underlineDefault: Styler = style.underlineDefault;

/** Text in a true colour, from three integers from 0 to 255. */
export const rgb: StyleFunctions["rgb"] = style.rgb.bind(style);
/** Text in a true colour, from 3 or 6 hex digits. */
export const hex: StyleFunctions["hex"] = style.hex.bind(style);
/** Text in the terminal's colour at an index from 0 to 255. */
export const ansi256: StyleFunctions["ansi256"] = style.ansi256.bind(style);
/** Text in a CSS colour or a `Color`. */
export const color: StyleFunctions["color"] = style.color.bind(style);
/** A background in a true colour, from three integers from 0 to 255. */
export const bgRgb: StyleFunctions["bgRgb"] = style.bgRgb.bind(style);
/** A background in a true colour, from 3 or 6 hex digits. */
export const bgHex: StyleFunctions["bgHex"] = style.bgHex.bind(style);
/** A background in the terminal's colour at an index from 0 to 255. */
export const bgAnsi256: StyleFunctions["bgAnsi256"] = style.bgAnsi256.bind(style);
/** A background in a CSS colour or a `Color`. */
export const bgColor: StyleFunctions["bgColor"] = style.bgColor.bind(style);
/** Any underline in a true colour, from three integers from 0 to 255. */
export const underlineRgb: StyleFunctions["underlineRgb"] = style.underlineRgb.bind(style);
/** Any underline in a true colour, from 3 or 6 hex digits. */
export const underlineHex: StyleFunctions["underlineHex"] = style.underlineHex.bind(style);
/** Any underline in the terminal's colour at an index from 0 to 255. */
export const underlineAnsi256: StyleFunctions["underlineAnsi256"] = style.underlineAnsi256.bind(
  style,
);
/** Any underline in a CSS colour or a `Color`. */
export const underlineColor: StyleFunctions["underlineColor"] = style.underlineColor.bind(style);
/** An OSC 8 hyperlink. */
export const link: StyleFunctions["link"] = style.link.bind(style);
