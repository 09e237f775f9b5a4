import type { Color } from "../color/color.ts";
import { indexApart } from "../color/contrast.ts";
import type { Palette } from "../color/palette.ts";
import { type PaletteQuantizers, paletteQuantizers } from "../color/palette_quantizer.ts";
import { type Quantizer, xtermQuantizer } from "../color/quantizer.ts";
import { xtermRgb } from "../color/xterm.ts";
import { colorSupport } from "../detect/color_support.ts";
import type { ColorLevel } from "../detect/level.ts";
import { expectOneOf, wrongType } from "../errors/expect.ts";
import { UNDERLINE, UNDERLINE_SHIFT } from "../style/attributes.ts";
import type { PackedStyle } from "../style/style.ts";
import {
  INDEXED,
  PEN_ATTRIBUTES,
  PEN_BACKGROUND,
  PEN_FOREGROUND,
  PEN_UNDERLINE_COLOR,
  TRUE_COLOR,
} from "./batch_format.ts";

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
  readonly #palette: PaletteQuantizers | undefined;
  #quantizer: Quantizer | undefined;

  constructor(level: ColorLevel, palette?: PaletteQuantizers) {
    this.level = level;
    this.#palette = palette;
  }

  /**
   * The quantizer that true colours go through at levels 1 and 2. It is built when first needed.
   */
  get quantizer(): Quantizer {
    return this.#quantizer ??= this.#palette?.at(this.level) ??
      xtermQuantizer(this.level === 1 ? 16 : 256);
  }

  /** A colour as a pen holds it: an index that this level has, or a true colour to be quantized. */
  pack(color: Color | undefined): number {
    if (color === undefined) return 0;
    const { rgb, index } = color;
    if (index === undefined || (this.level === 3 && rgb !== undefined)) return TRUE_COLOR | rgb!;
    if (index < 16 || this.level > 1) return INDEXED | index;
    return TRUE_COLOR | (rgb ?? this.#palette?.rgbOf(index) ?? xtermRgb(index));
  }

  /**
   * Stores a style as the first four words of a pen, adjusted for this level. Kernels make the same
   * adjustments in `quantizePen` of `kernel/kernel_pens.ts`.
   */
  store(words: Int32Array, pen: number, style: PackedStyle): void {
    let front = this.pack(style.foreground), back = this.pack(style.background);
    let underline = this.pack(style.underlineColor), { attributes } = style;
    if (this.level === 1) {
      // Terminals of sixteen colours take an underline's shape and colour for other attributes.
      if (attributes & UNDERLINE) attributes = attributes & ~UNDERLINE | 1 << UNDERLINE_SHIFT;
      underline = 0;
      if (front && back && this.quantize(front) === this.quantize(back)) {
        const apart = INDEXED | indexApart(this.quantize(front) & 15, front, back);
        if (front < TRUE_COLOR) back = apart;
        else front = apart;
      }
    }
    words[pen + PEN_FOREGROUND] = front;
    words[pen + PEN_BACKGROUND] = back;
    words[pen + PEN_UNDERLINE_COLOR] = underline;
    words[pen + PEN_ATTRIBUTES] = attributes;
  }

  /** Brings a packed colour down to this level. */
  quantize(color: number): number {
    if (color < TRUE_COLOR || this.level === 3) return color;
    return INDEXED | this.quantizer.nearest(color & 0xffffff).index;
  }
}

const LEVELS: readonly ColorLevel[] = [0, 1, 2, 3];
const xtermTargets = LEVELS.map((level) => new Target(level));
/** The true-colour target, which leaves every colour at the depth that it has. */
export const EXACT: Target = xtermTargets[3]!;
let stdoutTarget: Target | undefined;
const paletteTargets = new WeakMap<Palette, Target[]>();

/** Forgets the target of stdout. To be called when its level has changed. */
export function forgetDefaultTarget(): void {
  stdoutTarget = undefined;
}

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
  const found = paletteQuantizers.get(palette);
  if (!found) throw wrongType(action, "palette", "a Palette", palette);
  let targets = paletteTargets.get(palette);
  if (!targets) paletteTargets.set(palette, targets = LEVELS.map((at) => new Target(at, found)));
  return targets[level]!;
}
