/** Styles with an identity, so that what has been worked out for one can be found again by a number. */

import type { Color } from "../color/color.ts";
import { type PackedStyle, PLAIN } from "./style.ts";
import { labelOf } from "./style_label.ts";

// The tables of styles and of merges have fixed sizes, so a new entry may evict an old one.
const STYLE_BITS = 10;
const MERGES = 256;

let nextId = 0;

/**
 * A style with an identity. Equal styles usually share one `SharedStyle`; unequal ones never do.
 */
export class SharedStyle {
  readonly id: number = nextId++;
  readonly style: PackedStyle;
  /** The style in words. Deep equality of texts compares this in place of the style. */
  readonly label: string;
  /**
   * Whether a cache may hold this style. One with a link may not be held, since the target is the
   * program's data.
   */
  readonly mayBeKept: boolean;
  /** The style's `Styler`, once it has been made. */
  styler: unknown;
  /** The first `Plan` for a single value in this style, once it has been made. */
  plan: unknown;

  constructor(style: PackedStyle) {
    this.style = style;
    this.label = labelOf(style);
    this.mayBeKept = style.link === undefined;
  }
}

export const UNSTYLED: SharedStyle = new SharedStyle(PLAIN);

const styles: (SharedStyle | undefined)[] = new Array(1 << STYLE_BITS).fill(undefined);
const hashes = new Int32Array(1 << STYLE_BITS);
let evictions = 0;
const merges: ({ outer: number; inner: number; merged: SharedStyle } | undefined)[] = new Array(
  MERGES,
).fill(undefined);

function mix(hash: number, color: Color | undefined): number {
  return Math.imul(hash ^ (color === undefined ? -1 : color.rgb ?? color.index! << 24), 0x9e3779b1);
}

/** The `SharedStyle` of a style: that of an equal one if it is still in the table, or a new one. */
export function share(style: PackedStyle): SharedStyle {
  if (style.decided === 0) return UNSTYLED;
  if (style.link) return new SharedStyle(style);
  const bits = Math.imul(style.decided << 12 | style.attributes, 0x85ebca6b);
  const hash = mix(mix(mix(bits, style.foreground), style.background), style.underlineColor);
  // Each style has two places in the table, so that two which collide can both stay.
  const place = hash >>> 32 - STYLE_BITS;
  if (hashes[place] === hash && styles[place]?.style.equals(style)) return styles[place];
  const other = place ^ 1;
  if (hashes[other] === hash && styles[other]?.style.equals(style)) return styles[other];
  const free = hashes[place] === 0 ? place : hashes[other] === 0 ? other : place ^ evictions++ & 1;
  hashes[free] = hash;
  return styles[free] = new SharedStyle(style);
}

/** `outer` with `inner` laid over it. */
export function mergeShared(outer: SharedStyle, inner: SharedStyle): SharedStyle {
  if (outer === UNSTYLED) return inner;
  if (inner === UNSTYLED) return outer;
  const place = outer.id * 37 + inner.id & MERGES - 1;
  const known = merges[place];
  if (known?.outer === outer.id && known.inner === inner.id) return known.merged;
  const merged = share(outer.style.merge(inner.style));
  if (merged.mayBeKept) merges[place] = { outer: outer.id, inner: inner.id, merged };
  return merged;
}
