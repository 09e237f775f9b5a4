import type { Color } from "../color/color.ts";
import type { Palette } from "../color/palette.ts";
import { isPalette, paletteQuantizer } from "../color/palette_quantizer.ts";
import { Quantizer, type Swatch, xtermQuantizer } from "../color/quantizer.ts";
import { xtermRgb } from "../color/xterm.ts";
import { colorSupport } from "../detect/color_support.ts";
import type { ColorLevel } from "../detect/level.ts";
import { expectOneOf, wrongType } from "../errors/expect.ts";
import { INDEXED, TRUE_COLOR } from "./layout.ts";

/** What to render for. */
export interface RenderOptions {
  /** The colour level. The default is stdout's. */
  readonly level?: ColorLevel | undefined;
  /** The colours to quantize to, in place of xterm's. */
  readonly palette?: Palette | undefined;
}

/** A level and a palette, with the quantization policy that follows from them. */
export class Target {
  readonly level: ColorLevel;
  readonly #palette: Palette | undefined;
  #quantizer: Quantizer | undefined;

  constructor(level: ColorLevel, palette?: Palette) {
    this.level = level;
    this.#palette = palette;
  }

  /** What true colours map to at levels 1 and 2. It is built when first needed. */
  get quantizer(): Quantizer {
    return this.#quantizer ??= this.#chooseQuantizer();
  }

  #chooseQuantizer(): Quantizer {
    const palette = this.#palette;
    if (this.level !== 1) return palette ? paletteQuantizer(palette) : xtermQuantizer(256);
    const basic = this.#swatches().filter(({ index }) => index < 16);
    return basic.length > 0 ? new Quantizer(basic) : xtermQuantizer(16);
  }

  #swatches(): readonly Swatch[] {
    return this.#palette ? paletteQuantizer(this.#palette).swatches : [];
  }

  /** A colour as a pen holds it: an index that this level has, or a true colour to be quantized. */
  pack(color: Color | undefined): number {
    if (color === undefined) return 0;
    const { rgb, index } = color;
    if (index === undefined || (this.level === 3 && rgb !== undefined)) return TRUE_COLOR | rgb!;
    if (index < 16 || this.level > 1) return INDEXED | index;
    const looks = rgb ?? this.#swatches().find((swatch) => swatch.index === index)?.rgb;
    return TRUE_COLOR | (looks ?? xtermRgb(index));
  }

  /** Brings a packed colour down to this level. */
  quantize(color: number): number {
    if (color < TRUE_COLOR || this.level === 3) return color;
    return INDEXED | this.quantizer.nearest(color & 0xffffff).index;
  }
}

const LEVELS: readonly ColorLevel[] = [0, 1, 2, 3];
const xtermTargets = LEVELS.map((level) => new Target(level));
/** True colour leaves every colour at the depth that it has. */
export const EXACT: Target = xtermTargets[3]!;
let stdoutTarget: Target | undefined;
const paletteTargets = new WeakMap<Palette, Target[]>();

/** The one target for these options, so that targets can be compared and used as keys. */
export function targetOf(
  options?: RenderOptions,
  action = "render",
  levelName = "level",
): Target {
  if (options === undefined) return stdoutTarget ??= xtermTargets[colorSupport("stdout").level]!;
  if (typeof options !== "object" || options === null) {
    throw wrongType(action, "the options", "an object", options);
  }
  const { level = colorSupport("stdout").level, palette } = options;
  if (level !== 0 && level !== 1 && level !== 2 && level !== 3) {
    expectOneOf(action, levelName, level, LEVELS);
  }
  if (palette === undefined) return xtermTargets[level]!;
  if (!isPalette(palette)) throw wrongType(action, "palette", "a Palette", palette);
  let targets = paletteTargets.get(palette);
  if (!targets) paletteTargets.set(palette, targets = LEVELS.map((at) => new Target(at, palette)));
  return targets[level]!;
}
