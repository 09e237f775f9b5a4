/**
 * A style as plain data, in which one copy of tinct hands it to another. Every release must read and
 * write this form, so it holds names and no bits. A key that the reader does not know is ignored.
 */

import { colorOf } from "../color/value.ts";
import { expectInteger, expectString } from "../errors/expect.ts";
import { UNDERLINE, UNDERLINE_SHIFT } from "./attributes.ts";
import { encodeLink, type Link } from "./link.ts";
import { LAYERS } from "./names.ts";
import {
  type Attribute,
  ATTRIBUTE_BITS,
  attributeStyle,
  colorStyle,
  type Layer,
  LAYER_BITS,
  linkStyle,
  type PackedStyle,
  PLAIN,
  UNDERLINE_SHAPES,
  type UnderlineShape,
} from "./style.ts";

interface PortableColor {
  readonly rgb: number | undefined;
  readonly index: number | undefined;
}

/**
 * A style as plain data. A member that is absent is inherited, and one that is `false` is switched
 * off.
 */
export type PortableStyle =
  & { [Name in Attribute]?: boolean }
  & { [Name in Layer]?: PortableColor | false }
  & { underline?: UnderlineShape | false; link?: Link };

/** What completes "Cannot …" when another copy's value is malformed. */
export const ADOPT = "take a value from another copy of tinct";

const ATTRIBUTES = Object.keys(ATTRIBUTE_BITS) as Attribute[];

export function toPortable(style: PackedStyle): PortableStyle {
  const portable: PortableStyle = {};
  for (const name of ATTRIBUTES) {
    if (style.decided & ATTRIBUTE_BITS[name]) portable[name] = style.has(name);
  }
  if (style.decided & UNDERLINE) portable.underline = style.underline ?? false;
  for (const layer of LAYERS) {
    if (!(style.decided & LAYER_BITS[layer])) continue;
    const color = style[layer];
    portable[layer] = color ? { rgb: color.rgb, index: color.index } : false;
  }
  if (style.link) portable.link = style.link;
  return portable;
}

function readColor({ rgb, index }: PortableColor): ReturnType<typeof colorOf> {
  if (rgb !== undefined || index === undefined) expectInteger(ADOPT, "a color", rgb, 0, 0xffffff);
  if (index !== undefined) expectInteger(ADOPT, "a color's index", index, 0, 255);
  return colorOf(rgb, index);
}

/**
 * The style that portable data describes. Every part is checked, since anyone can forge the data.
 */
export function fromPortable(portable: PortableStyle): PackedStyle {
  const { underline, link } = portable;
  let style = PLAIN;
  for (const name of ATTRIBUTES) {
    const isOn = portable[name], bit = ATTRIBUTE_BITS[name];
    if (isOn !== undefined) style = style.merge(attributeStyle(bit, isOn ? bit : 0));
  }
  if (underline !== undefined) {
    // A shape that only a later release has is shown as a plain underline.
    const shape = underline ? Math.max(UNDERLINE_SHAPES.indexOf(underline), 0) + 1 : 0;
    style = style.merge(attributeStyle(UNDERLINE, shape << UNDERLINE_SHIFT));
  }
  for (const layer of LAYERS) {
    const color = portable[layer];
    if (color !== undefined) {
      style = style.merge(colorStyle(layer, color ? readColor(color) : undefined));
    }
  }
  const checked = link && encodeLink(
    expectString(ADOPT, "a link's target", link.url),
    expectString(ADOPT, "a link's parameters", link.parameters),
  );
  return checked ? style.merge(linkStyle(checked)) : style;
}
