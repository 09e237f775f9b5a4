/**
 * Conversions between sRGB and other colour spaces. Here sRGB channels run from 0 to 1, hues are in
 * degrees and other proportions are percentages, as in CSS.
 */

/** Three coordinates of a colour. */
export type Triple = [number, number, number];

/** A 3×3 matrix, by rows. */
export type Matrix = [Triple, Triple, Triple];

export function mapTriple(
  triple: Triple,
  change: (value: number, index: number) => number,
): Triple {
  return triple.map(change) as Triple;
}

export function multiply(matrix: Matrix, [a, b, c]: Triple): Triple {
  return matrix.map((row) => row[0] * a + row[1] * b + row[2] * c) as Triple;
}

/** The triple that the matrix turns into `product`, by Cramer's rule. */
function divide(matrix: Matrix, product: Triple): Triple {
  return mapTriple(product, (_, column) => {
    const left = (column + 1) % 3, right = (column + 2) % 3;
    let replaced = 0, determinant = 0;
    for (let row = 0; row < 3; row++) {
      const above = matrix[(row + 1) % 3]!, below = matrix[(row + 2) % 3]!;
      const cofactor = above[left]! * below[right]! - above[right]! * below[left]!;
      replaced += product[row]! * cofactor;
      determinant += matrix[row]![column]! * cofactor;
    }
    return replaced / determinant;
  });
}

/** Undoes the sRGB transfer curve, or another that is a line up to `knee` and a power above it. */
export function toLinear(
  channel: number,
  gamma = 2.4,
  offset = 0.055,
  knee = 0.04045,
  slope = 12.92,
): number {
  return channel <= knee ? channel / slope : ((channel + offset) / (1 + offset)) ** gamma;
}

export function fromLinear(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

/**
 * Turns channels into linear light and multiplies that by `matrix`. `curve` holds the further
 * arguments of {@linkcode toLinear}, and is mirrored below zero.
 */
function decode(channels: Triple, matrix: Matrix, ...curve: number[]): Triple {
  return multiply(
    matrix,
    mapTriple(channels, (value) => Math.sign(value) * toLinear(Math.abs(value), ...curve)),
  );
}

/** The sRGB channels that {@linkcode decode} turns into `product`. */
function encode(product: Triple, matrix: Matrix): Triple {
  return mapTriple(divide(matrix, product), fromLinear);
}

function wrapHue(degrees: number): number {
  return (degrees % 360 + 360) % 360;
}

/** The hue of a colour with its smallest and largest channel. Greys have hue 0. */
export function hueAndRange([r, g, b]: Triple): Triple {
  const low = Math.min(r, g, b);
  const high = Math.max(r, g, b);
  const spread = high - low || 1;
  const sextant = high === r
    ? (g - b) / spread
    : high === g
    ? 2 + (b - r) / spread
    : 4 + (r - g) / spread;
  return [wrapHue(sextant * 60), low, high];
}

/** The inverse of {@linkcode hueAndRange}. */
function fromHueAndRange(hue: number, low: number, high: number): Triple {
  return mapTriple([0, 120, 240], (primary) => {
    const distance = 180 - Math.abs(wrapHue(hue - primary) - 180);
    return low + (high - low) * Math.max(0, Math.min(1, 2 - distance / 60));
  });
}

export function rgbToHsl(rgb: Triple): Triple {
  const [hue, low, high] = hueAndRange(rgb);
  const saturation = high - low && (high - low) / (1 - Math.abs(high + low - 1));
  return [hue, Math.min(saturation, 1) * 100, (high + low) * 50];
}

export function hslToRgb([hue, saturation, lightness]: Triple): Triple {
  const reach = saturation * Math.min(lightness, 100 - lightness) / 100;
  return fromHueAndRange(hue, (lightness - reach) / 100, (lightness + reach) / 100);
}

export function rgbToHsv(rgb: Triple): Triple {
  const [hue, low, high] = hueAndRange(rgb);
  return [hue, high && (1 - low / high) * 100, high * 100];
}

export function hsvToRgb([hue, saturation, value]: Triple): Triple {
  return fromHueAndRange(hue, value * (100 - saturation) / 10000, value / 100);
}

export function rgbToHwb(rgb: Triple): Triple {
  const [hue, low, high] = hueAndRange(rgb);
  return [hue, low * 100, (1 - high) * 100];
}

export function hwbToRgb([hue, whiteness, blackness]: Triple): Triple {
  const total = Math.max(100, whiteness + blackness);
  return fromHueAndRange(hue, whiteness / total, 1 - blackness / total);
}

export function rgbToCmyk(rgb: Triple): [...Triple, number] {
  const high = Math.max(...rgb);
  return [...mapTriple(rgb, (channel) => high && (1 - channel / high) * 100), (1 - high) * 100];
}

export function cmykToRgb(inks: Triple, key: number): Triple {
  return mapTriple(inks, (ink) => (100 - ink) * (100 - key) / 10000);
}

/** Linear sRGB to the cone responses of OKLab. */
export const CONES_FROM_LIGHT: Matrix = [
  [0.41222147, 0.53633254, 0.05144599],
  [0.21190350, 0.68069955, 0.10739696],
  [0.08830246, 0.28171884, 0.62997870],
];
/** The cube roots of the cone responses to OKLab. */
export const OKLAB_FROM_ROOTS: Matrix = [
  [0.21045426, 0.79361779, -0.00407205],
  [1.97799850, -2.42859221, 0.45059371],
  [0.02590404, 0.78277177, -0.80867577],
];

export function rgbToOklab(rgb: Triple): Triple {
  const cones = decode(rgb, CONES_FROM_LIGHT);
  const [lightness, a, b] = multiply(OKLAB_FROM_ROOTS, mapTriple(cones, Math.cbrt));
  return [Math.min(1, lightness), a, b];
}

export function oklabToRgb(oklab: Triple): Triple {
  return encode(mapTriple(divide(OKLAB_FROM_ROOTS, oklab), (root) => root ** 3), CONES_FROM_LIGHT);
}

// The white of the D50 illuminant in XYZ. CSS defines CIELAB under it.
const D50: Triple = [0.3457 / 0.3585, 1, 0.2958 / 0.3585];

let adapted: Matrix | undefined;

/** The matrix from linear sRGB to XYZ, with the primaries adapted to D50 by Bradford's method. */
function srgbUnderD50(): Matrix {
  return adapted ??= gamut([0.64844145, 0.32119515, 0.15589325], [
    0.33085334,
    0.59784439,
    0.06604919,
  ], D50);
}

/** Below this cube root, CIELAB's curve is a straight line. */
const KNEE = 6 / 29;

export function rgbToLab(rgb: Triple): Triple {
  const [fx, fy, fz] = mapTriple(
    mapTriple(decode(rgb, srgbUnderD50()), (value, i) => value / D50[i]!),
    (ratio) => ratio > KNEE ** 3 ? Math.cbrt(ratio) : ratio / (3 * KNEE ** 2) + 4 / 29,
  );
  return [Math.max(0, Math.min(100, 116 * fy - 16)), 500 * (fx - fy), 200 * (fy - fz)];
}

export function labToRgb([lightness, a, b]: Triple): Triple {
  const fy = (lightness + 16) / 116;
  return xyzD50ToRgb(mapTriple(
    [fy + a / 500, fy, fy - b / 200],
    (root, i) => D50[i]! * (root > KNEE ? root ** 3 : 3 * KNEE ** 2 * (root - 4 / 29)),
  ));
}

function xyzD50ToRgb(xyz: Triple): Triple {
  return encode(xyz, srgbUnderD50());
}

const D65: Triple = [0.3127 / 0.329, 1, 0.3583 / 0.329];

/** The matrix from linear channels to XYZ, given the x and y chromaticities of the primaries. */
function gamut(x: Triple, y: Triple, white: Triple = D65): Matrix {
  const primaries: Matrix = [x, y, mapTriple(x, (value, i) => 1 - value - y[i]!)];
  const strengths = divide(primaries, white);
  return primaries.map((row) => mapTriple(row, (value, i) => value * strengths[i]!)) as Matrix;
}

function srgbGamut(): Matrix {
  return gamut([0.64, 0.3, 0.15], [0.33, 0.6, 0.06]);
}

/** To CIE XYZ under D65, in which white has a Y of 1. */
export function rgbToXyz(rgb: Triple): Triple {
  return decode(rgb, srgbGamut());
}

export function xyzToRgb(xyz: Triple): Triple {
  return encode(xyz, srgbGamut());
}

/** The spaces of CSS `color()`, each with its conversion to sRGB. */
export const PREDEFINED_SPACES: Record<string, (channels: Triple) => Triple> = {
  "srgb": (rgb) => rgb,
  "srgb-linear": (rgb) => mapTriple(rgb, fromLinear),
  "display-p3": (rgb) => xyzToRgb(decode(rgb, gamut([0.68, 0.265, 0.15], [0.32, 0.69, 0.06]))),
  "a98-rgb": (rgb) =>
    xyzToRgb(decode(rgb, gamut([0.64, 0.21, 0.15], [0.33, 0.71, 0.06]), 563 / 256, 0, 0)),
  "prophoto-rgb": (rgb) =>
    xyzD50ToRgb(
      decode(
        rgb,
        gamut([0.7347, 0.1596, 0.0366], [0.2653, 0.8404, 0.0001], D50),
        1.8,
        0,
        1 / 32,
        16,
      ),
    ),
  "rec2020": (rgb) =>
    xyzToRgb(
      decode(rgb, gamut([0.708, 0.17, 0.131], [0.292, 0.797, 0.046]), 1 / 0.45, 0.0993, 0.081, 4.5),
    ),
  "xyz": xyzToRgb,
  "xyz-d50": xyzD50ToRgb,
  "xyz-d65": xyzToRgb,
};

/** Lightness, a and b to lightness, chroma and hue. */
export function toPolar([lightness, a, b]: Triple): Triple {
  const chroma = Math.hypot(a, b);
  // A grey's a and b are rounding noise, whose angle means nothing.
  if (chroma < 1e-6) return [lightness, 0, 0];
  return [lightness, chroma, wrapHue(Math.atan2(b, a) * 180 / Math.PI)];
}

export function fromPolar([lightness, chroma, hue]: Triple): Triple {
  return [
    lightness,
    chroma * Math.cos(hue * Math.PI / 180),
    chroma * Math.sin(hue * Math.PI / 180),
  ];
}

/** The three bytes of `0xRRGGBB`. */
export function bytesOf(rgb: number): Triple {
  return [rgb >> 16, rgb >> 8 & 255, rgb & 255];
}

export function fromBytes(bytes: Triple): Triple {
  return mapTriple(bytes, (byte) => byte / 255);
}

/** Rounds to `0xRRGGBB`, clipping each channel to the gamut as browsers do. */
export function packRgb(rgb: Triple): number {
  return rgb.reduce(
    (sum, value) => sum << 8 | Math.round(Math.max(0, Math.min(1, value)) * 255),
    0,
  );
}
