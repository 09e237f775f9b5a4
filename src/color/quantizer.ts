import {
  AZURE,
  BLUE,
  CELL_COUNT,
  CELL_EXACT,
  CELL_UNKNOWN,
  GREY_CELLS,
  HUE_TOLERANCE,
  POINT_SCALE,
  STRONG,
  WRONG_HUE,
} from "./quantizer_memory.ts";
import {
  bytesOf,
  CONES_FROM_LIGHT,
  fromBytes,
  hueAndRange,
  mapTriple,
  type Matrix,
  multiply,
  OKLAB_FROM_ROOTS,
  toLinear,
  type Triple,
} from "./spaces.ts";
import { xtermRgb } from "./xterm.ts";

/** A colour that a terminal shows for an index. */
export interface Swatch {
  readonly index: number;
  /** `0xRRGGBB`. */
  readonly rgb: number;
}

/** How a quantizer measures the distance between two colours. */
export interface Metric {
  /** Turns OKLab into the space in which distance is taken. */
  readonly weights: Matrix;
  /** Whether a difference in chroma or hue counts for less, the stronger the colour is. */
  readonly discountsChroma: boolean;
}

/**
 * The metric for xterm's colours and CSS's names. It tracks CIEDE2000 where a swatch of every hue
 * is near. Its weights, and the discounts in the search, were fitted to random colours.
 */
export const FITTED: Metric = {
  weights: [[1, -0.24, -0.1], [0, 3, -0.6], [0, 0, 3.6]],
  discountsChroma: true,
};

/**
 * The metric for a user's palette, which may lack whole hues. There `FITTED` would turn lime into
 * cream.
 */
export const EVEN: Metric = {
  weights: [[1, 0, 0], [0, 1.25, 0], [0, 0, 1.25]],
  discountsChroma: false,
};

/**
 * An sRGB channel as linear light, rounded so that runtimes whose `**` differs in the last bit
 * still agree.
 */
function lightOf(channel: number): number {
  return Math.fround(toLinear(channel));
}

let lights: number[] | undefined;

/**
 * The numbers that `wasm/quantizer.ts` needs to place a colour in weighted OKLab: 256 linear
 * channel values, then three matrices by row.
 */
export function placementFactors({ weights }: Metric): number[] {
  lights ??= Array.from({ length: 256 }, (_, byte) => lightOf(byte / 255));
  return lights.concat(...CONES_FROM_LIGHT, ...OKLAB_FROM_ROOTS, ...weights);
}

/** A cube root from operations that IEEE 754 specifies exactly, which `Math.cbrt` is not. */
function cubeRoot(value: number): number {
  if (value === 0) return 0;
  let root = Math.sqrt(Math.sqrt(value));
  for (let step = 0; step < 3; step++) {
    const cube = root * root * root;
    root *= (cube + value + value) / (cube + cube + value);
  }
  return root;
}

/** The position of `rgb` in weighted OKLab, as three integers. */
function place(rgb: number, { weights }: Metric): Triple {
  const cones = multiply(CONES_FROM_LIGHT, mapTriple(fromBytes(bytesOf(rgb)), lightOf));
  const oklab = multiply(OKLAB_FROM_ROOTS, mapTriple(cones, cubeRoot));
  return mapTriple(multiply(weights, oklab), (value) => Math.floor(value * POINT_SCALE + 0.5));
}

function isGrey(rgb: number): boolean {
  return rgb >> 8 === (rgb & 0xffff);
}

/** The cache cell of `0xRRGGBB`: the top five bits of each channel, or a grey's own cell. */
function cellOf(rgb: number): number {
  if (isGrey(rgb)) return GREY_CELLS + (rgb & 255);
  return rgb >> 9 & 0x7c00 | rgb >> 6 & 0x3e0 | rgb >> 3 & 0x1f;
}

/** Whether a swatch is near enough to `hue`, in degrees, to stand in for a colour of that hue. */
function hasHue(swatch: number, hue: number): boolean {
  const turn = Math.abs(
    hueAndRange(bytesOf(swatch))[0] - (hue >= AZURE && hue < BLUE ? BLUE : hue),
  );
  return !isGrey(swatch) && Math.abs(180 - turn) > 180 - HUE_TOLERANCE;
}

/** Finds the perceptually nearest of a set of swatches. `wasm/quantizer.ts` is its twin. */
export class Quantizer<S extends Pick<Swatch, "rgb"> = Swatch> {
  /** The swatches, greys first. */
  declare readonly swatches: readonly S[];
  /** How many leading swatches a grey may map to: the greys, or all where there are none. */
  declare readonly greyCount: number;
  declare readonly metric: Metric;
  /** Whether a strong colour goes to a swatch of its own hue, where there is one. */
  declare readonly keepsHue: boolean;
  /**
   * The swatches' places in weighted OKLab, three numbers each. They are worked out by the first
   * search, which a program on WebAssembly may never do.
   */
  #points: Int16Array | undefined;
  /** The answer for each cell: a swatch's position plus one, `CELL_UNKNOWN` or `CELL_EXACT`. */
  readonly #cells = new Uint16Array(CELL_COUNT);

  constructor(swatches: readonly S[], metric: Metric, keepsHue = false) {
    this.metric = metric;
    this.keepsHue = keepsHue;
    const greys = swatches.filter(({ rgb }) => isGrey(rgb));
    this.swatches = [...greys, ...swatches.filter(({ rgb }) => !isGrey(rgb))];
    this.greyCount = greys.length || swatches.length;
    for (const { rgb } of swatches) if (!isGrey(rgb)) this.#cells[cellOf(rgb)] = CELL_EXACT;
  }

  /** The swatch that stands in for `0xRRGGBB`. */
  nearest(rgb: number): S {
    const cell = cellOf(rgb);
    let known = this.#cells[cell]!;
    if (known === CELL_EXACT) return this.swatches[this.#search(rgb, this.swatches.length)]!;
    if (known === CELL_UNKNOWN) {
      known = this.#cells[cell] = 1 +
        (cell >= GREY_CELLS
          ? this.#search(rgb, this.greyCount)
          : this.#search(rgb & 0xf8f8f8 | 0x040404, this.swatches.length));
    }
    return this.swatches[known - 1]!;
  }

  /** The position of the swatch that is nearest to `rgb`, among the first `count`. */
  #search(rgb: number, count: number): number {
    const { metric } = this;
    const target = place(rgb, metric);
    const points = this.#points ??= new Int16Array(
      this.swatches.flatMap(({ rgb }) => place(rgb, metric)),
    );
    // The stronger a colour is, the less a difference in its chroma shows, and in its hue.
    const x = target[1]! || 1, y = target[2]!, chroma = Math.sqrt(x * x + y * y);
    const along = 1024 / (1 + chroma / 1024) / chroma, across = 740 / (1 + chroma / 5120) / chroma;
    const [hue, low, high] = hueAndRange(bytesOf(rgb));
    const isStrong = this.keepsHue && high - low >= STRONG;
    let best = 0;
    let shortest = 0x7fffffff;
    for (let position = 0; position < count; position++) {
      const swatch = this.swatches[position]!.rgb;
      if (swatch === rgb) return position;
      const l = points[position * 3]! - target[0]!;
      const a = points[position * 3 + 1]! - target[1]!;
      const b = points[position * 3 + 2]! - target[2]!;
      const c = metric.discountsChroma ? a * (x * along | 0) + b * (y * along | 0) >> 10 : a;
      const h = metric.discountsChroma ? b * (x * across | 0) - a * (y * across | 0) >> 10 : b;
      const distance = l * l + c * c + h * h + (isStrong && !hasHue(swatch, hue) ? WRONG_HUE : 0);
      if (distance < shortest) {
        shortest = distance;
        best = position;
      }
    }
    return best;
  }
}

const xtermQuantizers: Partial<Record<16 | 256, Quantizer>> = {};

/** The quantizer for xterm's default colours. At 256 it avoids 0-15, which themes redefine. */
export function xtermQuantizer(colors: 16 | 256): Quantizer {
  return xtermQuantizers[colors] ??= new Quantizer(
    Array.from({ length: colors }, (_, index) => ({ index, rgb: xtermRgb(index) }))
      .slice(colors === 256 ? 16 : 0),
    FITTED,
    colors === 16,
  );
}
