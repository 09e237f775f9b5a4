import {
  CELL_COUNT,
  CELL_EXACT,
  CELL_UNKNOWN,
  GREY_CELLS,
  POINT_SCALE,
  STRONG,
  WRONG_HUE,
} from "./quantizer_layout.ts";
import {
  CONES_FROM_LIGHT,
  type Matrix,
  multiply,
  OKLAB_FROM_ROOTS,
  toLinear,
  transpose,
} from "./spaces.ts";
import { xtermRgb } from "./xterm.ts";

/** A colour that a terminal shows for an index. */
export interface Swatch {
  readonly index: number;
  /** `0xRRGGBB`. */
  readonly rgb: number;
}

/**
 * Turns OKLab into a space in which distance tracks CIEDE2000 more closely. These numbers, and those
 * of the search, were fitted to random colours.
 */
const WEIGHTS: Matrix = [[1, -0.24, -0.1], [0, 3, -0.6], [0, 0, 3.6]];

let factors: Float64Array | undefined;

/** The numbers that place a colour: 256 linear channel values, then two 3×3 matrices by row. */
export function placementFactors(): Float64Array {
  return factors ??= new Float64Array([
    // Rounded, so that runtimes whose `**` differs in the last bit still agree.
    ...Array.from({ length: 256 }, (_, byte) => Math.fround(toLinear(byte / 255))),
    ...CONES_FROM_LIGHT.flat(),
    ...WEIGHTS.flatMap((row) =>
      multiply(transpose(OKLAB_FROM_ROOTS), row).map((factor) => factor * POINT_SCALE)
    ),
  ]);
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

/** Writes the position of `rgb` in weighted OKLab, as three integers. */
function place(rgb: number, points: Int16Array, at: number): void {
  const f = placementFactors();
  const r = f[rgb >> 16]!, g = f[rgb >> 8 & 255]!, b = f[rgb & 255]!;
  const long = cubeRoot(f[256]! * r + f[257]! * g + f[258]! * b);
  const medium = cubeRoot(f[259]! * r + f[260]! * g + f[261]! * b);
  const short = cubeRoot(f[262]! * r + f[263]! * g + f[264]! * b);
  for (let axis = 0, row = 265; axis < 3; axis++, row += 3) {
    points[at + axis] = Math.floor(
      f[row]! * long + f[row + 1]! * medium + f[row + 2]! * short + 0.5,
    );
  }
}

function isGrey(rgb: number): boolean {
  return rgb >> 8 === (rgb & 0xffff);
}

function cellOf(rgb: number): number {
  if (isGrey(rgb)) return GREY_CELLS + (rgb & 255);
  return rgb >> 9 & 0x7c00 | rgb >> 6 & 0x3e0 | rgb >> 3 & 0x1f;
}

/** Whether a swatch will do for a colour whose hue has to be kept: their cosine is over 0.81. */
function hasHue(rgb: number, swatch: number): boolean {
  const shared = agreement(rgb, swatch);
  return shared > 0 && shared * shared > 0.66 * agreement(rgb, rgb) * agreement(swatch, swatch);
}

/** Three times the dot product of two colours, with the grey taken out of each. */
function agreement(a: number, b: number): number {
  let products = 0, first = 0, second = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    products += (a >> shift & 255) * (b >> shift & 255);
    first += a >> shift & 255;
    second += b >> shift & 255;
  }
  return 3 * products - first * second;
}

const target = new Int16Array(3);

/** Finds the perceptually nearest of a set of swatches. `wasm/quantizer.ts` is its twin. */
export class Quantizer<S extends Swatch = Swatch> {
  /** The swatches, greys first. */
  declare readonly swatches: readonly S[];
  /** How many leading swatches a grey may map to: the greys, or all where there are none. */
  declare readonly greyCount: number;
  /** Whether a strong colour goes to a swatch of its own hue, where there is one. */
  declare readonly keepsHue: boolean;
  readonly #points: Int16Array;
  readonly #cells = new Uint16Array(CELL_COUNT);

  constructor(swatches: readonly S[], keepsHue = false) {
    this.keepsHue = keepsHue;
    const greys = swatches.filter(({ rgb }) => isGrey(rgb));
    this.swatches = [...greys, ...swatches.filter(({ rgb }) => !isGrey(rgb))];
    this.greyCount = greys.length || swatches.length;
    this.#points = new Int16Array(swatches.length * 3);
    this.swatches.forEach(({ rgb }, position) => {
      place(rgb, this.#points, position * 3);
      if (!isGrey(rgb)) this.#cells[cellOf(rgb)] = CELL_EXACT;
    });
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

  #search(rgb: number, count: number): number {
    place(rgb, target, 0);
    const points = this.#points;
    // The stronger a colour is, the less a difference in its chroma shows, and in its hue.
    const x = target[1]! || 1, y = target[2]!, chroma = Math.sqrt(x * x + y * y);
    const along = 1024 / (1 + chroma / 1024) / chroma, across = 740 / (1 + chroma / 5120) / chroma;
    const isStrong = this.keepsHue && agreement(rgb, rgb) >= STRONG;
    let best = 0;
    let shortest = 0x7fffffff;
    for (let position = 0; position < count; position++) {
      const swatch = this.swatches[position]!.rgb;
      if (swatch === rgb) return position;
      const l = points[position * 3]! - target[0]!;
      const a = points[position * 3 + 1]! - target[1]!;
      const b = points[position * 3 + 2]! - target[2]!;
      const c = a * (x * along | 0) + b * (y * along | 0) >> 10;
      const h = b * (x * across | 0) - a * (y * across | 0) >> 10;
      const distance = l * l + c * c + h * h + (isStrong && !hasHue(rgb, swatch) ? WRONG_HUE : 0);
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
    colors === 16,
  );
}
