import type { BasicColorName } from "../style/names.ts";

/** 0 is no colour, 1 is 16 colours, 2 is 256, 3 is true colour. */
export type ColorSupportLevel = 0 | 1 | 2 | 3;

/** What a stream that takes colour can show. */
export interface ColorSupport {
  /** The colour level. */
  level: ColorSupportLevel;
  /** Whether the stream shows 16 colours. */
  hasBasic: boolean;
  /** Whether the stream shows 256 colours. */
  has256: boolean;
  /** Whether the stream shows true colour. */
  has16m: boolean;
}

/** What a stream can show, or `false` if it takes no colour. */
export type ColorInfo = ColorSupport | false;

/** Options for a new instance. */
export interface Options {
  /** The colour level. The default is stdout's. */
  readonly level?: ColorSupportLevel | undefined;
  /** As in chalk 2, `false` switches styling off at any level. */
  readonly enabled?: boolean | undefined;
}

/** The styles that are not colours. */
export type ModifierName =
  | "reset"
  | "bold"
  | "dim"
  | "italic"
  | `underline${"" | "Double" | "Curly" | "Dotted" | "Dashed"}`
  | "overline"
  | "inverse"
  | "hidden"
  | "strikethrough";

/** The colours of text. */
export type ForegroundColorName = BasicColorName | `${BasicColorName}Bright` | "gray" | "grey";
/** The colours of backgrounds. */
export type BackgroundColorName = `bg${Capitalize<ForegroundColorName>}`;
/** The colours of underlines. */
export type UnderlineColorName = `underline${Capitalize<ForegroundColorName>}`;
/** The colours of text and backgrounds. */
export type ColorName = ForegroundColorName | BackgroundColorName;

/**
 * The arguments of each colour function.
 * @internal
 */
interface Models {
  rgb: [red: number, green: number, blue: number];
  hex: [color: string];
  ansi256: [index: number];
  keyword: [color: string];
  hsl: [hue: number, saturation: number, lightness: number];
  hsv: [hue: number, saturation: number, value: number];
  hwb: [hue: number, whiteness: number, blackness: number];
  ansi: [code: number];
}

/** Every style of a chain: by name, or as a function of a colour. */
export type ChalkStyles =
  & { readonly [Name in ModifierName | ColorName | UnderlineColorName | "visible"]: ChalkInstance }
  & {
    [Model in keyof Models as Model | `${"bg" | "underline"}${Capitalize<Model>}`]: (
      ...color: Models[Model]
    ) => ChalkInstance;
  };

/** A chain of styles. Calling it styles its arguments, joined by spaces. */
export interface ChalkInstance extends ChalkStyles {
  /** Styles its arguments. As the tag of a template, it reads `{red.bold …}` markup. */
  (...text: unknown[]): string;
  /** The colour level, which a chain shares with the instance that it started from. */
  level: ColorSupportLevel;
  /** As in chalk 2, whether styling is on. It is shared as `level` is. */
  enabled: boolean;
}

/** What creates an instance with a level of its own. */
export type ChalkConstructor = new (options?: Options) => ChalkInstance;

/** The default instance, with the properties that chalk 2 to 4 had on it. */
export interface DefaultChalk extends ChalkInstance {
  /** The same as the export `Chalk`. */
  readonly Instance: ChalkConstructor;
  /** The export `Chalk`, under the name that chalk 2 had for it. */
  readonly constructor: ChalkConstructor;
  /** The same as the export `supportsColor`. */
  readonly supportsColor: ColorInfo;
  /** The same as the export `chalkStderr`. */
  readonly stderr: ChalkInstance & { readonly supportsColor: ColorInfo };
}
