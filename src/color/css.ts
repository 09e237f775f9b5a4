import { describe } from "../errors/describe.ts";
import { expectNumber } from "../errors/expect.ts";
import { didYouMean } from "../errors/suggest.ts";
import { CSS_COLORS } from "./css_names.generated.ts";
import {
  fromBytes,
  fromPolar,
  hslToRgb,
  hwbToRgb,
  labToRgb,
  oklabToRgb,
  packRgb,
  PREDEFINED_SPACES,
  type Triple,
} from "./spaces.ts";

/** What 100% of a component means and the range it must lie in, or "hue" for an angle. */
type Component = readonly [full: number, min?: number, max?: number] | "hue";

const BYTE: Component = [255, 0, 255];
const PERCENT: Component = [100, 0, 100];
const UNIT: Component = [1, 0, 1];
const CHANNEL: Component = [1];
const LAB_AXIS: Component = [125];
const OKLAB_AXIS: Component = [0.4];

/**
 * Each CSS colour function's components and its conversion to sRGB. `color()` has no conversion of
 * its own: its first word names one.
 */
const FUNCTIONS: Record<string, readonly [Component[], ((components: Triple) => Triple)?]> = {
  rgb: [[BYTE, BYTE, BYTE], fromBytes],
  hsl: [["hue", PERCENT, PERCENT], hslToRgb],
  hwb: [["hue", PERCENT, PERCENT], hwbToRgb],
  lab: [[PERCENT, LAB_AXIS, LAB_AXIS], labToRgb],
  lch: [[PERCENT, [150, 0], "hue"], (lch) => labToRgb(fromPolar(lch))],
  oklab: [[UNIT, OKLAB_AXIS, OKLAB_AXIS], oklabToRgb],
  oklch: [[UNIT, [0.4, 0], "hue"], (lch) => oklabToRgb(fromPolar(lch))],
  color: [[CHANNEL, CHANNEL, CHANNEL]],
};
const DEGREES_PER: Record<string, number> = { grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const OPAQUE_ONLY = "a terminal cannot show transparency";

let names: Map<string, number> | undefined;

/** The colour keywords of CSS, as `0xRRGGBB`. */
export function cssNames(): ReadonlyMap<string, number> {
  return names ??= new Map(
    CSS_COLORS.split(",").map((row) => [
      row.slice(0, -4),
      [...atob(row.slice(-4))].reduce((sum, byte) => sum << 8 | byte.charCodeAt(0), 0),
    ]),
  );
}

function failure(
  source: string,
  problem: string,
  Failure: new (message: string) => Error = SyntaxError,
): Error {
  return new Failure(`Cannot parse color ${describe(source)}: ${problem}`);
}

/** Parses hex digits, with or without `#`, to `0xRRGGBB`. */
export function parseHex(source: string): number {
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(source.trim())?.[1];
  if (!digits) throw failure(source, "expected 3 or 6 hex digits");
  const long = digits.length > 4 ? digits : digits.replace(/./g, "$&$&");
  if (parseInt(long.slice(6) || "ff", 16) < 255) throw failure(source, OPAQUE_ONLY, RangeError);
  return parseInt(long.slice(0, 6), 16);
}

function parseComponent(source: string, word: string, component: Component): number {
  if (word === "none") return 0;
  const [, digits, unit] = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)(%|deg|g?rad|turn)?$/.exec(word) ??
    [];
  const isHue = component === "hue";
  const number = Number(digits);
  if (!Number.isFinite(number) || (unit && isHue === (unit === "%"))) {
    throw failure(
      source,
      `expected ${isHue ? "an angle" : "a number or percentage"}, got ${describe(word)}`,
    );
  }
  if (isHue) return number * (DEGREES_PER[unit!] ?? 1);
  const [full, min, max] = component;
  const value = unit ? number / 100 * full : number;
  return expectNumber(`parse color ${describe(source)}`, "the component", value, min, max);
}

function lookUp<T>(source: string, kind: string, table: Record<string, T>, name: string): T {
  if (Object.hasOwn(table, name)) return table[name]!;
  throw failure(source, `unknown ${kind} ${describe(name)}${didYouMean(name, Object.keys(table))}`);
}

function parseFunction(source: string, name: string, list: string): number {
  const known = name.replace(/^(rgb|hsl)a$/, "$1");
  const [components, convert] = lookUp(source, "function", FUNCTIONS, known);
  const [color = "", ...alpha] = list.split("/");
  const hasCommas = color.includes(",");
  const words = color.trim().split(hasCommas ? "," : /\s+/);
  const toRgb = convert ?? lookUp(source, "color space", PREDEFINED_SPACES, words.shift()!);
  if (hasCommas && words.length === 4) alpha.push(words.pop()!);
  if (words.length !== 3 || alpha.length > 1) {
    throw failure(source, "expected three components");
  }
  const values = words.map((word, i) => parseComponent(source, word.trim(), components[i]!));
  if (parseComponent(source, alpha[0]?.trim() ?? "1", UNIT) < 1) {
    throw failure(source, OPAQUE_ONLY, RangeError);
  }
  return packRgb(toRgb(values as Triple));
}

/** Parses a CSS colour keyword, hex colour or colour function to `0xRRGGBB`. */
export function parseCss(source: string): number {
  const text = source.trim().toLowerCase();
  if (text.startsWith("#")) return parseHex(source);
  const call = /^([a-z]+)\(([^()]*)\)$/.exec(text);
  if (call) return parseFunction(source, call[1]!, call[2]!);
  const named = cssNames().get(text);
  if (named !== undefined) return named;
  throw failure(
    source,
    `expected a CSS name, #hex or color function${didYouMean(text, cssNames().keys())}`,
  );
}
