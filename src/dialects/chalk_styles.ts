/** The styles that may follow the brace of a chalk template. */

import { Color } from "../color/color.ts";
import { describe } from "../errors/describe.ts";
import { expectInteger } from "../errors/expect.ts";
import { didYouMean } from "../errors/suggest.ts";
import { LAYERS, NAMED_STYLES, nameOn } from "../style/names.ts";
import { colorStyle, type Layer, type PackedStyle, PLAIN } from "../style/style.ts";

/** The colour of a basic SGR code, for the foreground or the background. */
export function fromAnsiCode(code: number): Color {
  const first = code < 40 ? 30 : code < 90 ? 40 : code < 100 ? 90 : 100;
  const offset = expectInteger("create color", "the code", code, first, first + 7) - first;
  return Color.ansi256(first >= 90 ? offset + 8 : offset);
}

const MODELS: Readonly<Record<string, (...args: never[]) => Color>> = {
  rgb: Color.rgb,
  hex: Color.hex,
  keyword: Color.parse,
  hsl: Color.hsl,
  hsv: Color.hsv,
  hwb: Color.hwb,
  ansi: fromAnsiCode,
  ansi256: Color.ansi256,
};

const FUNCTIONS = new Map<string, readonly [Layer, (...args: never[]) => Color]>(
  Object.entries(MODELS).flatMap(([name, create]) =>
    LAYERS.map((layer) => [nameOn(layer, name), [layer, create]] as const)
  ),
);

function parseArguments(list: string): never[] {
  return Array.from(
    list.matchAll(/\s*('[^']*'|"[^"]*"|[^,]*)\s*(?:,|$)/gy),
    ([, word]) => word!.trim(),
  )
    .filter((word, index, words) => word !== "" || index < words.length - 1)
    .map((word) =>
      /^['"]/.test(word) ? word.slice(1, -1) : /^[+-]?[\d.]+$/.test(word) ? Number(word) : word
    ) as never[];
}

/** The style of one link of a chain: a name, a call, or `#text:background`. */
export function parseChalkStyle(name: string, list: string | undefined): PackedStyle {
  if (name.startsWith("#")) {
    const [front, back] = name.slice(1).split(":");
    if (!front && !back) throw new SyntaxError('expected hex digits after "#"');
    return (front ? colorStyle("foreground", Color.hex(front)) : PLAIN)
      .merge(back ? colorStyle("background", Color.hex(back)) : PLAIN);
  }
  const called = FUNCTIONS.get(name);
  if (called) {
    const [layer, create] = called;
    const args = parseArguments(
      create === Color.hex ? (list ?? "").replace(/^\s*(?=\d)/, "#") : list ?? "",
    );
    if (args.length === create.length) return colorStyle(layer, create(...args));
    throw new SyntaxError(`expected ${create.length} arguments to ${name}(), got ${args.length}`);
  }
  const named = NAMED_STYLES.get(name);
  if (named && list === undefined) return named;
  if (named) throw new SyntaxError(`expected no arguments to ${describe(name)}`);
  const hint = didYouMean(name, [...NAMED_STYLES.keys(), ...FUNCTIONS.keys()]);
  throw new SyntaxError(`unknown style ${describe(name)}${hint}`);
}
