/** Each palette's quantizer. It is kept apart, so that to render needs nothing that reads palettes. */

import { Quantizer, type Swatch } from "./quantizer.ts";

/** A palette's colour, with its place among them. */
export interface PaletteSwatch extends Swatch {
  readonly position: number;
}

const known = new WeakMap<object, readonly PaletteSwatch[] | Quantizer<PaletteSwatch>>();

export function registerPalette(palette: object, swatches: readonly PaletteSwatch[]): void {
  known.set(palette, swatches);
}

export function isPalette(value: unknown): boolean {
  return known.has(value as object);
}

/** The quantizer over all of a palette's colours. It is built when first needed. */
export function paletteQuantizer(palette: object): Quantizer<PaletteSwatch> {
  let found = known.get(palette)!;
  if (!(found instanceof Quantizer)) known.set(palette, found = new Quantizer(found));
  return found;
}
