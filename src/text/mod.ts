/**
 * Tools for text that has styles, whether as `Text` or as a string with escapes: parse, strip,
 * measure, wrap, cut, restyle, re-render as a stream, and convert to HTML or SVG.
 *
 * @example
 * ```ts
 * import { strip, width, wrap } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * const warning = "\x1b[33mdisk almost full\x1b[39m";
 * assert.equal(width(warning), 16);
 * assert.equal(strip(wrap(warning, 12)), "disk almost\nfull");
 * ```
 *
 * @module
 */

export type { AnsiStreamOptions } from "./ansi_converter.ts";
export { AnsiStream } from "./ansi_stream.ts";
export { pad, type PadOptions, slice, splitLines, truncate, type TruncateOptions } from "./cut.ts";
export { gradient, type GradientOptions } from "./gradient.ts";
export { toHtml } from "./to_html.ts";
export type { PageOptions } from "./page.ts";
export { parseAnsi } from "./parse_ansi.ts";
export {
  type BracketOptions,
  highlight,
  highlightBrackets,
  restyle,
  type TextRange,
} from "./restyle.ts";
export { strip } from "./strip.ts";
export type { SameKind, Styled } from "./styled.ts";
export { toSvg } from "./svg.ts";
export { width, type WidthOptions } from "./width.ts";
export { wrap, type WrapOptions } from "./wrap.ts";
