/** What HTML and SVG share: concrete colours, safe text and safe links. */

import { type Color, colorOf, toColor } from "../color/color.ts";
import { Palette } from "../color/palette.ts";
import { expectString, wrongType } from "../errors/expect.ts";
import type { PackedStyle } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";

/** The colours of the terminal that a page stands in for. */
export interface PageOptions {
  /**
   * What a browser or a screen reader calls the page. With a title, `toHtml` gives a whole
   * document.
   */
  readonly title?: string | undefined;
  /** The default colour of text. The default suits a dark background. */
  readonly foreground?: Color | string | undefined;
  /** The default background, which is dark unless given. */
  readonly background?: Color | string | undefined;
  /** What indexed colours look like. An index that the palette lacks keeps its default. */
  readonly palette?: Palette | undefined;
}

/** The colours of one style, as `#rrggbb`. Those that are the page's own are `undefined`. */
export interface Inks {
  readonly text: string | undefined;
  readonly fill: string | undefined;
  readonly underline: string | undefined;
}

export const FONTS = "ui-monospace,'SF Mono',Menlo,Consolas,'DejaVu Sans Mono',monospace";

/**
 * A page's default colours for indexes 0 to 15. Xterm's own blue and red are hard to read on a dark
 * page.
 */
const BASIC = [
  ...[0x3b4048, 0xf0626b, 0x6fc276, 0xe3b75a, 0x5ea1f2, 0xc984e8, 0x4fc1cc, 0xc9ced6],
  ...[0x858c99, 0xff8a90, 0x92e098, 0xf7d585, 0x8cbfff, 0xe0a8f7, 0x80e0e8, 0xffffff],
];

/** How much of its colour dim text keeps against its background. */
const DIM_STRENGTH = 0.6;

function blend(front: Color, back: Color): Color {
  const behind = back.toRgb();
  const mixed = front.toRgb().map((value, i) =>
    value * DIM_STRENGTH + behind[i]! * (1 - DIM_STRENGTH)
  );
  return colorOf(mixed.reduce((rgb, value) => rgb << 8 | Math.round(value), 0));
}

/** A page's colours. */
export class Page {
  readonly foreground: Color;
  readonly background: Color;
  readonly #palette: Palette | undefined;

  /** `action` completes "Cannot …". */
  constructor(
    action: string,
    { foreground = "#d7dbe2", background = "#16181d", palette, title }: PageOptions,
  ) {
    if (palette !== undefined && !(palette instanceof Palette)) {
      throw wrongType(action, "palette", "a Palette", palette);
    }
    if (title !== undefined) expectString(action, "title", title);
    this.#palette = palette;
    this.foreground = this.#resolve(toColor(foreground));
    this.background = this.#resolve(toColor(background));
  }

  inksOf(style: PackedStyle): Inks {
    let text = style.foreground ? this.#resolve(style.foreground) : this.foreground;
    let fill = style.background ? this.#resolve(style.background) : this.background;
    if (style.has("inverse")) [text, fill] = [fill, text];
    if (style.has("dim")) text = blend(text, fill);
    return {
      text: text === this.foreground ? undefined : text.toHex(),
      fill: fill === this.background ? undefined : fill.toHex(),
      underline: style.underlineColor && this.#resolve(style.underlineColor).toHex(),
    };
  }

  #resolve(color: Color): Color {
    if (color.rgb !== undefined) return color;
    const own = this.#palette?.colors.find((entry) => entry.color.index === color.index);
    return own?.color ?? colorOf(BASIC[color.index!] ?? color.toNumber());
  }
}

/** Makes any string mean itself in HTML and XML, as content or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return showControls(text)
    .replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/[&<>"']/g, (character) => ENTITIES[character]!);
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** The escaped target of a style's link, if its scheme is one that cannot run code. */
export function safeHref(style: PackedStyle): string | undefined {
  const url = style.link?.url ?? "";
  return /^(https?|mailto|file):/i.test(url) ? escapeMarkup(url) : undefined;
}
