/** Styles in words, so that a failed test shows `bold,red` and not bits. */

import type { Color } from "../color/color.ts";
import { UNDERLINE } from "./attributes.ts";
import { COLOR_INDEXES, LAYERS, nameOn, prefixed } from "./names.ts";
import { ATTRIBUTE_BITS, type Layer, LAYER_BITS, type PackedStyle, RESET } from "./style.ts";

const OFF_SWITCHES = Object.entries({ ...ATTRIBUTE_BITS, underline: UNDERLINE }).map((
  [name, bits],
) => ({ name: prefixed("no", name), bits }));
const COLOR_NAMES = [...COLOR_INDEXES.keys()];
const PREFIXES = { foreground: "fg", background: "bg", underlineColor: "underline" };

function colorLabel(layer: Layer, { rgb, index }: Color): string {
  if (rgb === undefined) {
    return index! < 16 ? nameOn(layer, COLOR_NAMES[index!]!) : `${PREFIXES[layer]}:${index}`;
  }
  const channels = `${PREFIXES[layer]}:rgb(${rgb >> 16} ${rgb >> 8 & 255} ${rgb & 255})`;
  return index === undefined ? channels : `${channels}/${index}`;
}

/**
 * A style as markup would name it, such as `bold,bg:208`. Styles that differ never share a label.
 */
export function labelOf(style: PackedStyle): string {
  const { decided, attributes, attributeNames, link } = style;
  const isReset = (decided & RESET.decided) === RESET.decided;
  const switchedOff = isReset ? 0 : decided;
  let label = isReset ? "reset" : "";
  const add = (word: string): string => label += label === "" ? word : `,${word}`;
  if (attributeNames) add(attributeNames);
  for (const { name, bits } of OFF_SWITCHES) {
    if (switchedOff & bits && !(attributes & bits)) add(name);
  }
  for (const layer of LAYERS) {
    const color = style[layer];
    if (color) add(colorLabel(layer, color));
    else if (switchedOff & LAYER_BITS[layer]) add(`${PREFIXES[layer]}Default`);
  }
  if (link) add(`link:${JSON.stringify(`${link.url} ${link.parameters}`.trimEnd())}`);
  return label;
}
