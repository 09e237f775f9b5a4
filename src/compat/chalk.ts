/**
 * A drop-in for chalk 6 that also keeps what chalk 2 to 4 had. It downsamples with tinct's
 * quantizer, honours `NO_COLOR` and never prompts for a permission. Like chalk, and unlike the rest of
 * tinct, it passes escapes in its arguments through.
 *
 * @example
 * ```ts
 * import { Chalk } from "@tinct/tinct/chalk";
 * import assert from "node:assert/strict";
 *
 * assert.equal(new Chalk({ level: 1 }).red.bold("no"), "\x1b[31m\x1b[1mno\x1b[22m\x1b[39m");
 * ```
 *
 * @module
 */

import { CHALK_GRAMMAR } from "../dialects/chalk_grammar.ts";
import { createInstance, enclose, Stack } from "./chalk_chain.ts";
import {
  BACKGROUND_NAMES,
  codesOf,
  FOREGROUND_NAMES,
  MODIFIERS,
  UNDERLINE_NAMES,
} from "./chalk_codes.ts";
import { colorInfoOf } from "./chalk_support.ts";
import type {
  BackgroundColorName,
  ChalkConstructor,
  ChalkInstance,
  ColorInfo,
  ColorName,
  ColorSupportLevel,
  DefaultChalk,
  ForegroundColorName,
  ModifierName,
  Options,
  UnderlineColorName,
} from "./chalk_types.ts";

export type * from "./chalk_types.ts";

/** What stdout can show. */
export const supportsColor: ColorInfo = colorInfoOf("stdout");
/** What stderr can show. */
export const supportsColorStderr: ColorInfo = colorInfoOf("stderr");

/** Creates an instance with a level of its own. */
export const Chalk: ChalkConstructor = function Chalk(options: Options = {}): ChalkInstance {
  const { level = supportsColor ? supportsColor.level : 0, enabled = true } = options;
  return createInstance(level, enabled);
} as unknown as ChalkConstructor;

/** The instance for stderr. */
export const chalkStderr: ChalkInstance = Object.defineProperty(
  createInstance(supportsColorStderr ? supportsColorStderr.level : 0, true),
  "supportsColor",
  { value: supportsColorStderr },
);

/** The instance for stdout. */
const chalk: DefaultChalk = Object.defineProperties(new Chalk(), {
  Instance: { value: Chalk },
  constructor: { value: Chalk },
  supportsColor: { value: supportsColor, enumerable: true },
  stderr: { value: chalkStderr },
}) as DefaultChalk;

export default chalk;

/** Styles `{red.bold …}` markup at the default instance's level. Values are never markup. */
export function template(source: TemplateStringsArray | string, ...values: unknown[]): string {
  let output = "";
  for (const { content, style } of CHALK_GRAMMAR.piecesOf(source)) {
    const text = typeof content === "string" ? content : String(values[content]);
    const codes = chalk.enabled && text !== "" ? codesOf(style, chalk.level) : [];
    const stack = codes.reduce(
      (outer: Stack | undefined, inner) => new Stack(inner, outer),
      undefined,
    );
    output += stack ? enclose(text, stack) : text;
  }
  return output;
}

/** The names of the styles that are not colours. */
export const modifierNames: readonly ModifierName[] = Object.keys(MODIFIERS) as ModifierName[];
/** The names of the colours of text. */
export const foregroundColorNames: readonly ForegroundColorName[] = FOREGROUND_NAMES;
/** The names of the colours of backgrounds. */
export const backgroundColorNames: readonly BackgroundColorName[] = BACKGROUND_NAMES;
/** The names of the colours of underlines. */
export const underlineColorNames: readonly UnderlineColorName[] = UNDERLINE_NAMES;
/** The names of the colours of text and backgrounds. */
export const colorNames: readonly ColorName[] = [...FOREGROUND_NAMES, ...BACKGROUND_NAMES];

/** @deprecated Use `modifierNames`. */
export const modifiers: readonly ModifierName[] = modifierNames;
/** @deprecated Use `foregroundColorNames`. */
export const foregroundColors: readonly ForegroundColorName[] = foregroundColorNames;
/** @deprecated Use `backgroundColorNames`. */
export const backgroundColors: readonly BackgroundColorName[] = backgroundColorNames;
/** @deprecated Use `colorNames`. */
export const colors: readonly ColorName[] = colorNames;

/** @deprecated Use `ChalkInstance`. */
export type Chalk = ChalkInstance;
/** @deprecated Use `ChalkInstance`. */
export type ChalkFunction = (...text: unknown[]) => string;
/** @deprecated Use `ChalkConstructor`. */
export type Instance = ChalkConstructor;
/** @deprecated Use `ColorSupportLevel`. */
export type Level = ColorSupportLevel;
/** @deprecated Use `ModifierName`. */
export type Modifiers = ModifierName;
/** @deprecated Use `ForegroundColorName`. */
export type ForegroundColor = ForegroundColorName;
/** @deprecated Use `BackgroundColorName`. */
export type BackgroundColor = BackgroundColorName;
/** @deprecated Use `ColorName`. */
export type Color = ColorName;
