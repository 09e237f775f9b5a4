/**
 * Each palette's quantizers. They are kept apart from `Palette`, so that rendering does not load
 * the code that reads palettes.
 */

import { EVEN, Quantizer, type Swatch } from "./quantizer.ts";

/** A palette's colour, with its position in the palette's `colors`. */
export interface PaletteSwatch extends Swatch {
  readonly position: number;
}

/** The quantizers of one palette. Each is built when first needed. */
export class PaletteQuantizers {
  readonly #swatches: readonly PaletteSwatch[];
  #all: Quantizer<PaletteSwatch> | undefined;

  constructor(swatches: readonly PaletteSwatch[]) {
    this.#swatches = swatches;
  }

  /** The quantizer over all of the palette's colours. */
  get all(): Quantizer<PaletteSwatch> {
    return this.#all ??= new Quantizer(this.#swatches, EVEN);
  }

  /**
   * The quantizer over the palette's colours that `level` can show; `undefined` if there are none.
   */
  at(level: number): Quantizer | undefined {
    if (level !== 1) return this.all;
    const basic = this.all.swatches.filter(({ index }) => index < 16);
    return basic.length > 0 ? new Quantizer(basic, EVEN, true) : undefined;
  }

  /** The `0xRRGGBB` that the palette gives to a terminal index, if any. */
  rgbOf(index: number): number | undefined {
    return this.all.swatches.find((swatch) => swatch.index === index)?.rgb;
  }
}

/** The quantizers of each `Palette`. An object that is not a key here is not a palette. */
export const paletteQuantizers: WeakMap<object, PaletteQuantizers> = new WeakMap();
