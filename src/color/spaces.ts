/**
 * Conversions between sRGB and other colour spaces. Here sRGB channels run from 0 to 1, hues are in
 * degrees and other proportions are percentages, as in CSS.
 */

/** Three coordinates of a colour. */
export type Triple = [number, number, number];

type Matrix = readonly [Triple, Triple, Triple];

function mapTriple([a, b, c]: Triple, change: (value: number) => number): Triple {
  return [change(a), change(b), change(c)];
}

function multiply(matrix: Matrix, [a, b, c]: Triple): Triple {
  return matrix.map((row) => row[0] * a + row[1] * b + row[2] * c) as Triple;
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
  return [hue, high === 0 ? 0 : (1 - low / high) * 100, high * 100];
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
  const inks = mapTriple(rgb, (channel) => high === 0 ? 0 : (1 - channel / high) * 100);
  return [...inks, (1 - high) * 100];
}

export function cmykToRgb(inks: Triple, key: number): Triple {
  return mapTriple(inks, (ink) => (100 - ink) * (100 - key) / 10000);
}

/** Linear sRGB to the cone responses of OKLab. */
export const CONES_FROM_LIGHT: Matrix = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
/** The cube roots of the cone responses to OKLab. */
export const OKLAB_FROM_ROOTS: Matrix = [
  [0.2104542553, 0.7936177850, -0.0040720468],
  [1.9779984951, -2.4285922050, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.8086757660],
];
const ROOTS_FROM_OKLAB: Matrix = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.2914855480],
];
const LIGHT_FROM_CONES: Matrix = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.7076147010],
];

export function rgbToOklab(rgb: Triple): Triple {
  const cones = multiply(CONES_FROM_LIGHT, mapTriple(rgb, toLinear));
  const [lightness, a, b] = multiply(OKLAB_FROM_ROOTS, mapTriple(cones, Math.cbrt));
  return [Math.min(1, lightness), a, b];
}

export function oklabToRgb(oklab: Triple): Triple {
  const cones = mapTriple(multiply(ROOTS_FROM_OKLAB, oklab), (root) => root ** 3);
  return mapTriple(multiply(LIGHT_FROM_CONES, cones), fromLinear);
}

// CIELAB under the D50 illuminant, as CSS has it.
const D50: Triple = [0.3457 / 0.3585, 1, 0.2958 / 0.3585];
const XYZ_FROM_LIGHT: Matrix = [
  [0.4360657428, 0.3851514688, 0.1430784544],
  [0.2224931918, 0.7168870538, 0.0606197905],
  [0.0139239045, 0.0970812857, 0.7140993584],
];
const LIGHT_FROM_XYZ: Matrix = [
  [3.1341359570, -1.6173863322, -0.4906619460],
  [-0.9787955029, 1.9162545673, 0.0334427312],
  [0.0719553799, -0.2289768264, 1.4053860583],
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
  return mapTriple(multiply(LIGHT_FROM_XYZ, [x * D50[0], y, z * D50[2]]), fromLinear);
}

/** Lightness, a and b to lightness, chroma and hue. */
export function toPolar([lightness, a, b]: Triple): Triple {
  const chroma = Math.hypot(a, b);
  // A grey's a and b are rounding noise, whose angle means nothing.
  if (chroma < 1e-6) return [lightness, 0, 0];
  return [lightness, chroma, wrapHue(Math.atan2(b, a) * 180 / Math.PI)];
}

export function fromPolar([lightness, chroma, hue]: Triple): Triple {
  const angle = hue * Math.PI / 180;
  return [lightness, chroma * Math.cos(angle), chroma * Math.sin(angle)];
}

export function unpackRgb(rgb: number): Triple {
  return [(rgb >> 16) / 255, (rgb >> 8 & 255) / 255, (rgb & 255) / 255];
}

/** Rounds to `0xRRGGBB`, clipping each channel to the gamut as browsers do. */
export function packRgb(rgb: Triple): number {
  const [r, g, b] = mapTriple(rgb, (value) => Math.round(Math.max(0, Math.min(1, value)) * 255));
  return r << 16 | g << 8 | b;
}
