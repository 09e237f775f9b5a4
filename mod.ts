/**
 * Typed terminal styling: templates with typed slots, styles, colours, markup, colour detection and
 * a Writer that renders through WebAssembly.
 *
 * Importing this module reads nothing, asks for no permission and compiles no WebAssembly.
 *
 * @example
 * ```ts
 * import { createWriter, dim, green, red, slot, t } from "@tinct/tinct";
 *
 * console.log(t`${red.bold("Error:")} out of bounds`);
 *
 * const level = slot("level", { width: 5, styles: { INFO: green, ERROR: red.bold } });
 * using out = createWriter();
 * const emit = out.bind(t`${dim(slot("time"))} ${level} ${slot("message")}\n`);
 * emit({ time: "12:00:01", level: "INFO", message: "ready" });
 * ```
 *
 * @module
 */

export { Color } from "./src/color/color.ts";
export {
  Palette,
  type PaletteColor,
  type PaletteEntry,
  type PaletteOptions,
} from "./src/color/palette.ts";
export { colorSupport } from "./src/detect/color_support.ts";
export { detectColor, type DetectOptions } from "./src/detect/detect_color.ts";
export type { ColorLevel, ColorSupport, VariableLookup } from "./src/detect/level.ts";
export { MarkupError } from "./src/errors/markup_error.ts";
export type { BackendName } from "./src/render/backend.ts";
export type { BackendChoice } from "./src/render/choose_backend.ts";
export type { RenderOptions } from "./src/render/target.ts";
export type { Sink, StreamName } from "./src/runtime/streams.ts";
export type { Alignment, Truncation } from "./src/style/fit.ts";
export type { Link, LinkOptions } from "./src/style/link.ts";
export type { BasicColorName, ColorName, StyleName } from "./src/style/names.ts";
export type { Span } from "./src/style/span.ts";
export type { Attribute, Style, UnderlineShape } from "./src/style/style.ts";
export { concat, join, t } from "./src/template/compose.ts";
export { markup } from "./src/template/markup.ts";
export type { CheckedMarkup, MarkupValues } from "./src/template/markup_types.ts";
export { isText } from "./src/template/template_node.ts";
export { slot, type SlotOptions, type TypedSlotOptions } from "./src/template/slot.ts";
export type { NamedStylers, StyleFunctions, Styler } from "./src/template/styler.ts";
export type {
  Content,
  Contents,
  Joiner,
  JoinerOrTag,
  ListJoiner,
  Needs,
  NoValues,
  SlotValue,
  Tag,
  Template,
  Text,
  ValuesOf,
  ValuesOfAll,
} from "./src/template/template.ts";
export type { Theme } from "./src/template/markup_theme.ts";
export { watchConsole } from "./src/writer/standard_streams.ts";
export { createWriter, type Writer, type WriterOptions } from "./src/writer/writer.ts";
export {
  ansi256,
  bgAnsi256,
  bgBlack,
  bgBlackBright,
  bgBlue,
  bgBlueBright,
  bgColor,
  bgCyan,
  bgCyanBright,
  bgDefault,
  bgGray,
  bgGreen,
  bgGreenBright,
  bgGrey,
  bgHex,
  bgMagenta,
  bgMagentaBright,
  bgRed,
  bgRedBright,
  bgRgb,
  bgWhite,
  bgWhiteBright,
  bgYellow,
  bgYellowBright,
  black,
  blackBright,
  blink,
  blue,
  blueBright,
  bold,
  color,
  cyan,
  cyanBright,
  dim,
  fgDefault,
  gray,
  green,
  greenBright,
  grey,
  hex,
  hidden,
  inverse,
  italic,
  link,
  magenta,
  magentaBright,
  noBlink,
  noBold,
  noDim,
  noHidden,
  noInverse,
  noItalic,
  noOverline,
  noStrikethrough,
  noUnderline,
  overline,
  rapidBlink,
  red,
  redBright,
  reset,
  rgb,
  strikethrough,
  style,
  underline,
  underlineAnsi256,
  underlineBlack,
  underlineBlackBright,
  underlineBlue,
  underlineBlueBright,
  underlineColor,
  underlineCurly,
  underlineCyan,
  underlineCyanBright,
  underlineDashed,
  underlineDefault,
  underlineDotted,
  underlineDouble,
  underlineGray,
  underlineGreen,
  underlineGreenBright,
  underlineGrey,
  underlineHex,
  underlineMagenta,
  underlineMagentaBright,
  underlineRed,
  underlineRedBright,
  underlineRgb,
  underlineWhite,
  underlineWhiteBright,
  underlineYellow,
  underlineYellowBright,
  white,
  whiteBright,
  yellow,
  yellowBright,
} from "./src/template/styles.ts";
