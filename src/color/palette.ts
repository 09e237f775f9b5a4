import { describe } from "../errors/describe.ts";
import { expectInteger, expectOneOf, expectString, wrongType } from "../errors/expect.ts";
import { parseJsonFile } from "../errors/json_file.ts";
import { didYouMean } from "../errors/suggest.ts";
import { Color, colorOf, toColor } from "./color.ts";
import { PaletteQuantizers, paletteQuantizers } from "./palette_quantizer.ts";
import { MAX_SWATCHES } from "./quantizer_memory.ts";

/** One entry of a palette file. Other keys are ignored. */
export interface PaletteEntry<Name extends string = string> {
  /** What markup and lookups call the colour. */
  readonly name: Name;
  /** The index that a 256-colour terminal is sent. */
  readonly colorId: number;
  /** What that index looks like, and what a true-colour terminal is sent. */
  readonly rgb: { readonly r: number; readonly g: number; readonly b: number };
}

/** A colour of a palette. */
export interface PaletteColor<Name extends string = string> {
  /** The name as the palette spells it. */
  readonly name: Name;
  /** The entry's `colorId`. */
  readonly code: number;
  /** The colour, with both its true colour and its index. */
  readonly color: Color;
}

/** How to read a palette. */
export interface PaletteOptions {
  /**
   * What `colorId` holds: an index from 0 to 255 (the default), or an SGR foreground code, 30-37 or
   * 90-97.
   */
  readonly codes?: "index" | "sgr" | undefined;
}

/** A colour's name without case or separators, so that `DarkOrange3` matches `dark-orange-3`. */
function keyOf(name: string): string {
  return name.normalize().toLowerCase().replace(/[\s_-]/g, "");
}

function readEntry(entry: unknown, position: number, isSgr: boolean): PaletteColor {
  let action = `read palette entry ${position}`;
  if (typeof entry !== "object" || entry === null || Array.isArray(entry)) {
    throw wrongType(action, "it", 'an object with "name", "colorId" and "rgb"', entry);
  }
  const { name, colorId, rgb } = entry as PaletteEntry;
  if (typeof name !== "string" || keyOf(name) === "") {
    throw wrongType(action, '"name"', "a non-empty string", name);
  }
  action += ` (${describe(name)})`;
  const { code, color } = entry as PaletteColor;
  if (colorId === undefined && color instanceof Color) {
    const index = expectInteger(action, 'the index of "color"', color.index, 0, 255);
    expectInteger(action, '"code"', code, 0, 255);
    return Object.freeze({ name, code, color: colorOf(color.toNumber(), index) });
  }
  let index = expectInteger(action, '"colorId"', colorId, 0, 255);
  if (isSgr) {
    const [base, last] = colorId < 90 ? [30, 37] : [90, 97];
    index = expectInteger(action, '"colorId"', colorId, base, last) - base + (base === 90 ? 8 : 0);
  }
  if (typeof rgb !== "object" || rgb === null || Array.isArray(rgb)) {
    throw wrongType(action, '"rgb"', 'an object with "r", "g" and "b"', rgb);
  }
  const packed = (["r", "g", "b"] as const).reduce(
    (sum, channel) => sum << 8 | expectInteger(action, `"rgb.${channel}"`, rgb[channel], 0, 255),
    0,
  );
  return Object.freeze({ name, code: colorId, color: colorOf(packed, index) });
}

/**
 * Named colours with their terminal indexes. Pass one to `markup` as a theme, or as the `palette`
 * option to quantize to it.
 *
 * @example
 * ```ts
 * import { markup, Palette } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * const brand = new Palette([{ name: "accent", colorId: 208, rgb: { r: 250, g: 130, b: 10 } }]);
 * assert.equal(brand.nearest("orange").name, "accent");
 * assert.equal(markup("<accent>hi</>", brand).toString({ level: 2 }), "\x1b[38;5;208mhi\x1b[0m");
 * ```
 */
export class Palette<const Name extends string = string> {
  /** The colours, in the order given. */
  readonly colors: readonly PaletteColor<Name>[];
  readonly #byName = new Map<string, PaletteColor<Name>>();

  /**
   * Checks and copies `entries`, which may be another palette's `colors`. An error names the entry,
   * counted from 0, and its field.
   */
  constructor(
    entries: readonly (PaletteEntry<Name> | PaletteColor<Name>)[],
    options?: PaletteOptions,
  );
  /**
   * Checks and copies palette entries. `ConstructorParameters` reads this form, as it is the last.
   */
  constructor(entries: readonly PaletteEntry<Name>[], options?: PaletteOptions);
  constructor(
    entries: readonly (PaletteEntry<Name> | PaletteColor<Name>)[],
    options: PaletteOptions = {},
  ) {
    if (!Array.isArray(entries)) throw wrongType("read palette", "it", "an array", entries);
    expectInteger("read palette", "the number of entries", entries.length, 1, MAX_SWATCHES);
    const codes = expectOneOf("read palette", "codes", options.codes ?? "index", ["index", "sgr"]);
    this.colors = Object.freeze(Array.from(entries, (entry, position) => {
      const color = readEntry(entry, position, codes === "sgr") as PaletteColor<Name>;
      const earlier = this.#byName.get(keyOf(color.name));
      if (earlier) {
        throw new RangeError(
          `Cannot read palette entry ${position} (${describe(color.name)}): ` +
            `"name" repeats the earlier ${describe(earlier.name)}`,
        );
      }
      this.#byName.set(keyOf(color.name), color);
      return color;
    }));
    paletteQuantizers.set(
      this,
      new PaletteQuantizers(this.colors.map(({ color }, position) => ({
        index: color.index!,
        rgb: color.rgb!,
        position,
      }))),
    );
  }

  /** Reads a JSON palette file. Bytes may be UTF-8 or UTF-16, with or without a byte-order mark. */
  static parse(json: string | Uint8Array, options?: PaletteOptions): Palette {
    return new Palette(parseJsonFile("read palette", json) as PaletteEntry[], options);
  }

  /** The colour of that name. Throws a `RangeError` when there is none. */
  get(name: Name): Color {
    const found = this.byName(name);
    if (found) return found.color;
    const hint = didYouMean(name, this.colors.map((color) => color.name));
    throw new RangeError(`Cannot find color ${describe(name)} in the palette${hint}`);
  }

  /** The entry of that name, ignoring case, spaces, hyphens and underscores. */
  byName(name: string): PaletteColor<Name> | undefined {
    return this.#byName.get(keyOf(expectString("find color", "the name", name)));
  }

  /** The first entry with that `colorId`. */
  byCode(code: number): PaletteColor<Name> | undefined {
    return this.colors.find((color) => color.code === code);
  }

  /** The entry that `color` is shown as when this palette is the quantization target. */
  nearest(color: Color | string): PaletteColor<Name> {
    const { all } = paletteQuantizers.get(this)!;
    return this.colors[all.nearest(toColor(color).toNumber()).position]!;
  }
}
