/** Each palette's quantizers. They are kept apart, so that to render needs nothing that reads palettes. */

import { EVEN, Quantizer, type Swatch } from "./quantizer.ts";

/** A palette's colour, with its place among them. */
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

  /** Over all of its colours. */
  get all(): Quantizer<PaletteSwatch> {
    return this.#all ??= new Quantizer(this.#swatches, EVEN);
  }

  /** Over the colours that a level can show, unless there are none. */
  at(level: number): Quantizer | undefined {
    if (level !== 1) return this.all;
    const basic = this.all.swatches.filter(({ index }) => index < 16);
    return basic.length > 0 ? new Quantizer(basic, EVEN, true) : undefined;
  }

  /** The `0xRRGGBB` that it has at an index. */
  rgbOf(index: number): number | undefined {
    return this.all.swatches.find((swatch) => swatch.index === index)?.rgb;
  }
}

/** By palette. What is not in here is no palette. */
export const paletteQuantizers: WeakMap<object, PaletteQuantizers> = new WeakMap();
