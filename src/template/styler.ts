import type { Color } from "../color/color.ts";
import { fromHex, fromIndex, fromRgb, toColor } from "../color/value.ts";
import { wrongType } from "../errors/expect.ts";
import { createLink, type LinkOptions } from "../style/link.ts";
import { LAYERS, NAMED_STYLES, nameOn, type StyleName } from "../style/names.ts";
import { fromPortable, type PortableStyle, toPortable } from "../style/portable_style.ts";
import { share } from "../style/shared_style.ts";
import { colorStyle, linkStyle, PackedStyle, type Style } from "../style/style.ts";
import { composing, styled } from "./compose.ts";
import { askPortable, PORTABLE_STYLE } from "./foreign_text.ts";
import type { Joiner, JoinerOrTag, Tag } from "./template.ts";
import { Tree } from "./text_tree.ts";

/** The styles that take arguments. */
export interface StyleFunctions {
  /** Text in a true colour, from three integers from 0 to 255. */
  rgb(red: number, green: number, blue: number): Styler;
  /** Text in a true colour, from 3 or 6 hex digits. */
  hex(digits: string): Styler;
  /** Text in the terminal's colour at an index from 0 to 255. */
  ansi256(index: number): Styler;
  /** Text in a CSS colour or a {@linkcode Color}. */
  color(color: string | Color): Styler;
  /** `rgb` for the background. */
  bgRgb(red: number, green: number, blue: number): Styler;
  /** `hex` for the background. */
  bgHex(digits: string): Styler;
  /** `ansi256` for the background. */
  bgAnsi256(index: number): Styler;
  /** `color` for the background. */
  bgColor(color: string | Color): Styler;
  /** `rgb` for the underline. It does not switch underlining on. */
  underlineRgb(red: number, green: number, blue: number): Styler;
  /** `hex` for the underline. It does not switch underlining on. */
  underlineHex(digits: string): Styler;
  /** `ansi256` for the underline. It does not switch underlining on. */
  underlineAnsi256(index: number): Styler;
  /** `color` for the underline. It does not switch underlining on. */
  underlineColor(color: string | Color): Styler;
  /** An OSC 8 hyperlink. */
  link(url: string | URL, options?: LinkOptions): Styler;
}

/** The styles that have a name. */
export type NamedStylers = { readonly [Name in StyleName]: Styler };

/** A style that can be called on content, and chained with more styles: `red.bold("no")`. */
export interface Styler extends Joiner, Tag, JoinerOrTag, NamedStylers, StyleFunctions {
  /** The style as a value. */
  readonly style: Style;
}

// Engines fold a module's own constants into its code, but load imported ones each time.
const Leaf = Tree;

/** What every styler inherits: a getter for each named style, and the style functions. */
const chain = Object.create(Function.prototype);

/** The styler of a style. */
export function stylerOf(style: PackedStyle): Styler {
  const shared = share(style);
  if (shared.styler) return shared.styler as Styler;
  // Unlike an arrow, a method has `arguments`; unlike a function, it has no prototype. This one is
  // small enough for engines to inline.
  const { styler } = {
    styler(first: unknown): unknown {
      if (arguments.length !== 1) return composing.apply(shared, arguments as never);
      return typeof first === "string" || typeof first === "number"
        ? new Leaf(shared, first)
        : styled(shared, first);
    },
  };
  Object.setPrototypeOf(styler, chain).style = shared.style;
  return shared.styler = styler as Styler;
}

/** The style of a styler that a user passed. `action` completes "Cannot …". */
export function styleOf(action: string, name: string, styler: unknown): PackedStyle {
  const style = (styler as Partial<Styler> | null | undefined)?.style;
  if (style instanceof PackedStyle) return style;
  const foreign = askPortable(styler, PORTABLE_STYLE);
  if (foreign) return fromPortable(foreign);
  throw wrongType(action, name, "a style such as red.bold", styler);
}

function extend(styler: Styler, inner: PackedStyle): Styler {
  return stylerOf((styler.style as PackedStyle).merge(inner));
}

for (const [name, inner] of NAMED_STYLES) {
  Object.defineProperty(chain, name, {
    get(this: Styler): Styler {
      const value = extend(this, inner);
      Reflect.defineProperty(this, name, { value });
      return value;
    },
  });
}

const COLOR_FORMS = { rgb: fromRgb, hex: fromHex, ansi256: fromIndex, color: toColor };

for (const layer of LAYERS) {
  for (const [form, create] of Object.entries(COLOR_FORMS)) {
    chain[nameOn(layer, form)] = function (
      this: Styler,
      ...args: [never, never, never]
    ): Styler {
      return extend(this, colorStyle(layer, create(...args)));
    };
  }
}

chain.link = function (this: Styler, url: string | URL, options?: LinkOptions): Styler {
  return extend(this, linkStyle(createLink(url, options)));
};

chain[PORTABLE_STYLE] = function (this: Styler): PortableStyle {
  return toPortable(this.style as PackedStyle);
};
