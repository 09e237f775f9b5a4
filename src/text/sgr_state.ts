import { type Color, colorOf } from "../color/color.ts";
import { SCRATCH } from "../kernel/kernel_memory.ts";
import { load32, store32, store8 } from "../kernel/machine.ts";
import { ATTRIBUTES, BACKGROUND, FOREGROUND, UNDERLINE_COLOR } from "../kernel/kernel_pens.ts";
import { TRUE_COLOR } from "../render/batch_format.ts";
import { EXACT } from "../render/target.ts";
import { type PackedStyle, PLAIN, styleShowing } from "../style/style.ts";
import { applySgr, isUnderstood } from "./sgr_reader.ts";

// The SGR reader is kernel code, so its pen and its input are put in a kernel's scratch memory.
const PEN = SCRATCH;
const PARAMETERS = SCRATCH + 16;

const MAX_REMEMBERED_STEPS = 4096;
const MAX_REMEMBERED_LENGTH = 64;
const ONE_CODE = /^(?:[1-9]\d*|[345]8;(?:5|2;\d+;\d+);\d+)$/;

function colorAt(address: number): Color | undefined {
  const packed = load32(address);
  if (packed === 0) return undefined;
  return packed >= TRUE_COLOR ? colorOf(packed & 0xffffff) : colorOf(undefined, packed & 255);
}

function applyTo(style: PackedStyle, parameters: string): PackedStyle {
  store32(PEN + FOREGROUND, EXACT.pack(style.foreground));
  store32(PEN + BACKGROUND, EXACT.pack(style.background));
  store32(PEN + UNDERLINE_COLOR, EXACT.pack(style.underlineColor));
  store32(PEN + ATTRIBUTES, style.attributes);
  for (let i = 0; i < parameters.length; i++) store8(PARAMETERS + i, parameters.charCodeAt(i));
  store8(PARAMETERS + parameters.length, 0x6d);
  applySgr(PEN, PARAMETERS, PARAMETERS + parameters.length);
  return styleShowing(
    load32(PEN + ATTRIBUTES),
    colorAt(PEN + FOREGROUND),
    colorAt(PEN + BACKGROUND),
    colorAt(PEN + UNDERLINE_COLOR),
  );
}

/**
 * The map key for an SGR's parameters. Up to four characters fit in a small integer, which is a
 * much cheaper key than a string.
 */
function keyOf(text: string, start: number, end: number): string | number {
  if (end - start > 4) return text.slice(start, end);
  let key = 0;
  while (start < end) key = key << 7 | text.charCodeAt(start++);
  return key;
}

/** Where one SGR sequence leads. */
interface Step {
  readonly state: SgrState;
  readonly isUnderstood: boolean;
  /**
   * Whether the sequence is one code and not a reset, which is how other libraries recognise an off
   * code.
   */
  readonly nests: boolean;
}

/**
 * The style that SGR sequences have led to. Programs use a few sequences over and over, so each
 * state remembers where they lead, and parsing them again builds nothing.
 */
export class SgrState {
  static readonly DEFAULT: SgrState = new SgrState(PLAIN);
  static #remembered = 0;

  readonly style: PackedStyle;
  readonly #next = new Map<string | number, Step>();

  private constructor(style: PackedStyle) {
    this.style = style;
  }

  /** The step of the SGR whose parameters lie from `start` to `end` in `text`. */
  after(text: string, start: number, end: number): Step {
    const key = keyOf(text, start, end);
    const known = this.#next.get(key);
    if (known) return known;

    const style = applyTo(this.style, text.slice(start, end));
    const state = style === PLAIN
      ? SgrState.DEFAULT
      : style.equals(this.style)
      ? this
      : new SgrState(style);
    const step = { state, isUnderstood, nests: ONE_CODE.test(text.slice(start, end)) };
    if (end - start > MAX_REMEMBERED_LENGTH) return step;
    // Every state is reached from the default one, so forgetting its steps lets go of them all.
    if (++SgrState.#remembered % MAX_REMEMBERED_STEPS === 0) SgrState.DEFAULT.#next.clear();
    // A slice would keep the whole text alive.
    this.#next.set(typeof key === "string" ? [...key].join("") : key, step);
    return step;
  }
}
