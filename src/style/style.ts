import type { Color } from "../color/color.ts";
import * as bit from "./attributes.ts";
import { isSameLink, type Link } from "./link.ts";

/** An attribute that is either on or off. */
export type Attribute =
  | "bold"
  | "dim"
  | "italic"
  | "blink"
  | "rapidBlink"
  | "inverse"
  | "hidden"
  | "strikethrough"
  | "overline";

/** The shape of an underline. */
export type UnderlineShape = "single" | "double" | "curly" | "dotted" | "dashed";

/** Which of a style's three colours is meant. */
export type Layer = "foreground" | "background" | "underlineColor";

export const ATTRIBUTE_BITS: Readonly<Record<Attribute, number>> = {
  bold: bit.BOLD,
  dim: bit.DIM,
  italic: bit.ITALIC,
  blink: bit.BLINK,
  rapidBlink: bit.RAPID_BLINK,
  inverse: bit.INVERSE,
  hidden: bit.HIDDEN,
  strikethrough: bit.STRIKETHROUGH,
  overline: bit.OVERLINE,
};

/** In the order of SGR `4:1` to `4:5`. */
export const UNDERLINE_SHAPES: readonly UnderlineShape[] = [
  "single",
  "double",
  "curly",
  "dotted",
  "dashed",
];

/** The names of the styles that give each of `UNDERLINE_SHAPES`, in the same order. */
export const UNDERLINE_NAMES: readonly string[] = [
  "underline",
  "underlineDouble",
  "underlineCurly",
  "underlineDotted",
  "underlineDashed",
];

/** How text looks. What a style leaves out, it inherits or shows as the terminal's default. */
export interface Style {
  /** The colour of the text. */
  readonly foreground: Color | undefined;
  /** The colour behind the text. */
  readonly background: Color | undefined;
  /** The colour of the underline, if there is one. */
  readonly underlineColor: Color | undefined;
  /** The shape of the underline. */
  readonly underline: UnderlineShape | undefined;
  /** The hyperlink. */
  readonly link: Link | undefined;
  /** Whether the attribute is on. */
  has(attribute: Attribute): boolean;
  /**
   * This style with `inner` laid over it: `inner` wins wherever it sets or switches off something.
   * Merging is associative, and the empty style changes nothing on either side.
   */
  merge(inner: Style): Style;
  /** Whether the two look the same and merge the same. */
  equals(other: Style): boolean;
}

// The bits of `PackedStyle.decided` for the colours and the link. They lie above the attributes'.
const FOREGROUND = 1 << 12;
const BACKGROUND = 1 << 13;
const UNDERLINE_COLOR = 1 << 14;
const LINK = 1 << 15;

/** The bit of `decided` for each of a style's colours. */
export const LAYER_BITS: Readonly<Record<Layer, number>> = {
  foreground: FOREGROUND,
  background: BACKGROUND,
  underlineColor: UNDERLINE_COLOR,
};

function isSameColor(a: Color | undefined, b: Color | undefined): boolean {
  return a === b || (a !== undefined && a.equals(b));
}

const namesByBits = new Map<number, string>();

/** The attributes that are on, in words: `bold,underlineCurly`. */
function namesOf(attributes: number): string {
  let names = namesByBits.get(attributes);
  if (names === undefined) {
    const on = Object.entries(ATTRIBUTE_BITS).filter(([, bit]) => attributes & bit);
    const underline = UNDERLINE_NAMES[(attributes >> bit.UNDERLINE_SHIFT) - 1] ?? [];
    namesByBits.set(attributes, names = on.map(([name]) => name).concat(underline).join());
  }
  return names;
}

/** The one implementation of {@linkcode Style}, with the bit sets that the renderer reads. */
export class PackedStyle implements Style {
  /** The bits of everything that this style sets or switches off, and so does not inherit. */
  declare readonly decided: number;
  declare readonly attributes: number;
  /** The `attributes` in words, so that a failed comparison of styles or spans can be read. */
  declare readonly attributeNames: string;
  declare readonly foreground: Color | undefined;
  declare readonly background: Color | undefined;
  declare readonly underlineColor: Color | undefined;
  declare readonly link: Link | undefined;

  constructor(
    decided: number,
    attributes = 0,
    foreground?: Color,
    background?: Color,
    underlineColor?: Color,
    link?: Link,
  ) {
    this.decided = decided;
    this.attributes = attributes;
    this.attributeNames = attributes === 0 ? "" : namesOf(attributes);
    this.foreground = foreground;
    this.background = background;
    this.underlineColor = underlineColor;
    this.link = link;
  }

  get underline(): UnderlineShape | undefined {
    return UNDERLINE_SHAPES[(this.attributes >> bit.UNDERLINE_SHIFT) - 1];
  }

  has(attribute: Attribute): boolean {
    return (this.attributes & ATTRIBUTE_BITS[attribute]) !== 0;
  }

  merge(inner: PackedStyle): PackedStyle {
    const { decided } = inner;
    if (decided === 0) return this;
    if ((this.decided & ~decided) === 0) return inner;
    return new PackedStyle(
      this.decided | decided,
      this.attributes & ~decided | inner.attributes,
      (decided & FOREGROUND ? inner : this).foreground,
      (decided & BACKGROUND ? inner : this).background,
      (decided & UNDERLINE_COLOR ? inner : this).underlineColor,
      (decided & LINK ? inner : this).link,
    );
  }

  equals(other: PackedStyle): boolean {
    return this === other ||
      (this.decided === other.decided && this.attributes === other.attributes &&
        isSameColor(this.foreground, other.foreground) &&
        isSameColor(this.background, other.background) &&
        isSameColor(this.underlineColor, other.underlineColor) &&
        isSameLink(this.link, other.link));
  }
}

/** The style that inherits everything. */
export const PLAIN: PackedStyle = new PackedStyle(0);

/** The style that switches off every attribute and colour. A link is not a look, and stays. */
export const RESET: PackedStyle = new PackedStyle(LINK - 1);

/** Sets the attribute bits under `mask` to `bits`. */
export function attributeStyle(mask: number, bits: number): PackedStyle {
  return new PackedStyle(mask, bits);
}

/** Sets one colour, or with `undefined` returns it to the terminal's default. */
export function colorStyle(layer: Layer, color: Color | undefined): PackedStyle {
  if (layer === "foreground") return new PackedStyle(FOREGROUND, 0, color);
  if (layer === "background") return new PackedStyle(BACKGROUND, 0, undefined, color);
  return new PackedStyle(UNDERLINE_COLOR, 0, undefined, undefined, color);
}

/** The style that shows exactly what is given, and inherits whatever is not. */
export function styleShowing(
  attributes: number,
  foreground: Color | undefined,
  background: Color | undefined,
  underlineColor?: Color,
): PackedStyle {
  const decided = attributes | (attributes & bit.UNDERLINE ? bit.UNDERLINE : 0) |
    (foreground ? FOREGROUND : 0) | (background ? BACKGROUND : 0) |
    (underlineColor ? UNDERLINE_COLOR : 0);
  if (decided === 0) return PLAIN;
  return new PackedStyle(decided, attributes, foreground, background, underlineColor);
}

/** Sets the hyperlink. */
export function linkStyle(link: Link): PackedStyle {
  return new PackedStyle(LINK, 0, undefined, undefined, undefined, link);
}
