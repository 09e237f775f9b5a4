/**
 * Conversions between sRGB and other colour spaces. Here sRGB channels run from 0 to 1, hues are in
 * degrees and other proportions are percentages, as in CSS.
 */

/** Three coordinates of a colour. */
export type Triple = [number, number, number];

/** Three rows. */
export type Matrix = [Triple, Triple, Triple];

export function mapTriple(triple: Triple, change: (value: number) => number): Triple {
  return triple.map(change) as Triple;
}

export function multiply(matrix: Matrix, [a, b, c]: Triple): Triple {
  return matrix.map((row) => row[0] * a + row[1] * b + row[2] * c) as Triple;
}

export function transpose(matrix: Matrix): Matrix {
  return matrix.map((_, i) => matrix.map((row) => row[i])) as Matrix;
}

const inverses = new Map<Matrix, Matrix>();

/** The triple that the matrix turns into `product`. */
function divide(matrix: Matrix, product: Triple): Triple {
  if (!inverses.has(matrix)) inverses.set(matrix, invert(matrix));
  return multiply(inverses.get(matrix)!, product);
}

function invert(matrix: Matrix): Matrix {
  const at = (row: number, column: number) => matrix[row % 3]![column % 3]!;
  const columns = matrix.map((row, i) =>
    row.map((_, j) => at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1))
  ) as Matrix;
  const [determinant] = multiply(matrix, columns[0]);
  return transpose(columns).map((row) => mapTriple(row, (value) => value / determinant)) as Matrix;
}

/** Undoes the sRGB transfer curve. */
export function toLinear(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

export function fromLinear(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

function wrapHue(degrees: number): number {
  return (degrees % 360 + 360) % 360;
}

/** The hue of a colour with its smallest and largest channel. Greys have hue 0. */
function hueAndRange([r, g, b]: Triple): Triple {
  const low = Math.min(r, g, b);
  const high = Math.max(r, g, b);
  const spread = high - low;
  if (spread === 0) return [0, low, high];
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
  const saturation = low === high ? 0 : (high - low) / (1 - Math.abs(high + low - 1));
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
  const cones = multiply(CONES_FROM_LIGHT, mapTriple(rgb, toLinear));
  const [lightness, a, b] = multiply(OKLAB_FROM_ROOTS, mapTriple(cones, Math.cbrt));
  return [Math.min(1, lightness), a, b];
}

export function oklabToRgb(oklab: Triple): Triple {
  return mapTriple(
    divide(CONES_FROM_LIGHT, mapTriple(divide(OKLAB_FROM_ROOTS, oklab), (root) => root ** 3)),
    fromLinear,
  );
}

// CIELAB under the D50 illuminant, as CSS has it.
const D50: Triple = [0.3457 / 0.3585, 1, 0.2958 / 0.3585];
const XYZ_FROM_LIGHT: Matrix = [
  [0.43606574, 0.38515147, 0.14307845],
  [0.22249319, 0.71688705, 0.06061979],
  [0.01392390, 0.09708129, 0.71409936],
];
/** Below this cube root, CIELAB's curve is a straight line. */
const KNEE = 6 / 29;

export function rgbToLab(rgb: Triple): Triple {
  const [x, y, z] = multiply(XYZ_FROM_LIGHT, mapTriple(rgb, toLinear));
  const [fx, fy, fz] = mapTriple(
    [x / D50[0], y, z / D50[2]],
    (ratio) => ratio > KNEE ** 3 ? Math.cbrt(ratio) : ratio / (3 * KNEE ** 2) + 4 / 29,
  );
  return [Math.max(0, Math.min(100, 116 * fy - 16)), 500 * (fx - fy), 200 * (fy - fz)];
}

export function labToRgb([lightness, a, b]: Triple): Triple {
  const fy = (lightness + 16) / 116;
  const [x, y, z] = mapTriple(
    [fy + a / 500, fy, fy - b / 200],
    (root) => root > KNEE ? root ** 3 : 3 * KNEE ** 2 * (root - 4 / 29),
  );
  return mapTriple(divide(XYZ_FROM_LIGHT, [x * D50[0], y, z * D50[2]]), fromLinear);
}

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

export function unpackRgb(rgb: number): Triple {
  return mapTriple([rgb >> 16, rgb >> 8 & 255, rgb & 255], (byte) => byte / 255);
}

/** Rounds to `0xRRGGBB`, clipping each channel to the gamut as browsers do. */
export function packRgb(rgb: Triple): number {
  return rgb.reduce(
    (sum, value) => sum << 8 | Math.round(Math.max(0, Math.min(1, value)) * 255),
    0,
  );
}
