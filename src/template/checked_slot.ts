import { describe } from "../errors/describe.ts";
import { wrongType } from "../errors/expect.ts";
import { type Fit, fitAscii, fitSpans, fitString } from "../style/fit.ts";
import { pushAll, type SpanList } from "../style/span.ts";
import type { PackedStyle } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";
import { expectTree } from "./expect_tree.ts";
import { FILLING } from "./filling.ts";
import { type Shown, type Slot, Tree, type Values } from "./text_tree.ts";

/** A slot's options, checked. */
export interface CheckedOptions {
  readonly type?: "string" | "number" | undefined;
  readonly format?: ((value: unknown) => unknown) | undefined;
  readonly fit?: Fit | undefined;
  /** The style that each listed value picks. */
  readonly styles?: ReadonlyMap<unknown, PackedStyle> | undefined;
  readonly trusted?: boolean | undefined;
}

export class CheckedSlot implements Slot {
  readonly name: string;
  readonly type: CheckedOptions["type"];
  readonly format: CheckedOptions["format"];
  readonly fit: Fit | undefined;
  readonly styles: CheckedOptions["styles"];
  readonly trusted: boolean;
  /**
   * What reading the slot's name from an empty object gives: `undefined`, or for a name such as
   * "toString", a function.
   */
  readonly #inherited: unknown;

  constructor(name: string, options: CheckedOptions) {
    this.name = name;
    this.type = options.type;
    this.format = options.format;
    this.fit = options.fit;
    this.styles = options.styles;
    // Escapes that were passed through could be neither measured nor cut.
    this.trusted = options.trusted === true && !options.fit;
    this.#inherited = ({} as Values)[name];
  }

  get filling(): Slot["filling"] {
    return FILLING;
  }

  isSupplied(value: unknown, values: Values): boolean {
    if (value !== this.#inherited) return true;
    return this.name in Object.prototype
      ? Object.hasOwn(values, this.name)
      : this.name in Object(values);
  }

  show(value: unknown, values: Values): Shown {
    const { format, type, fit } = this;
    if (!this.isSupplied(value, values) || (value === undefined && !format)) {
      throw new TypeError(`Cannot ${this.#action}: its value is missing`);
    }
    const isNumber = type === "number" && typeof value === "bigint" && !format;
    if (type !== undefined && typeof value !== type && !isNumber) {
      throw wrongType(this.#action, "its value", `a ${type}`, value);
    }
    const formatted = format ? format(value) : value;
    const shown = typeof formatted === "bigint" ? `${formatted}` : formatted;
    if (typeof shown === "string" || typeof shown === "number") {
      if (!fit) return shown;
      return fitAscii(`${shown}`, fit) ?? fitString(this.makeSafe(`${shown}`), fit);
    }
    const name = format ? "the result of its format" : "its value";
    const tree = Tree.is(shown)
      ? shown
      : expectTree(this.#action, name, "a string, a number or Text", shown);
    Tree.expectNoSlots(tree);
    return fit ? Tree.of(fitSpans(Tree.spansOf(tree), fit)) : tree;
  }

  push<Other>(list: SpanList<Other>, inherited: PackedStyle, value: unknown, shown: Shown): void {
    const style = this.styleFor(inherited, value);
    if (typeof shown === "object") pushAll(list, Tree.spansOf(shown), style);
    else list.push(typeof shown === "number" ? `${shown}` : this.makeSafe(shown), style);
  }

  styleFor(inherited: PackedStyle, value: unknown): PackedStyle {
    const picked = this.styles?.get(value);
    return picked ? inherited.merge(picked) : inherited;
  }

  makeSafe(text: string): string {
    return this.trusted ? text.toWellFormed() : showControls(text);
  }

  get #action(): string {
    return `fill slot ${describe(this.name)}`;
  }
}
