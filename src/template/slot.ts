import { describe } from "../errors/describe.ts";
import { expectInteger, expectOneOf, expectString, wrongType } from "../errors/expect.ts";
import {
  type Alignment,
  ALIGNMENTS,
  type Fit,
  MAX_WIDTH,
  type Truncation,
  TRUNCATIONS,
} from "../style/fit.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { CheckedSlot } from "./checked_slot.ts";
import { templateOf } from "./template_node.ts";
import { styleOf, type Styler } from "./styler.ts";
import type { SlotValue, Template } from "./template.ts";

/** The options that every slot takes. */
export interface SlotOptions {
  /** Pads each line of the value to this many terminal columns. */
  readonly width?: number | undefined;
  /** Where the value sits within `width`. The default is left. */
  readonly align?: Alignment | undefined;
  /** Cuts a value that is wider than `width` and marks the cut with "…". `true` is `"end"`. */
  readonly truncate?: boolean | Truncation | undefined;
  /** Passes control characters in a string on to the terminal, instead of spelling them out. With `width` it has no effect. */
  readonly trusted?: boolean | undefined;
}

/** The options of a slot whose value has the type `Value`. */
export interface TypedSlotOptions<Value> extends SlotOptions {
  /** Turns the value into what is shown. */
  readonly format?: ((value: Value) => SlotValue) | undefined;
  /** Picks a style by the value, before any `format`. A value that is not listed gets none. */
  readonly styles?: Readonly<Record<string, Styler>> | undefined;
}

/** The options of any slot, before they are checked. */
export type SlotRequest = TypedSlotOptions<never> & {
  readonly type?: "string" | "number" | undefined;
};

function readFit(action: string, { width, align, truncate }: SlotOptions): Fit | undefined {
  if (width === undefined) {
    if (align === undefined && !truncate) return undefined;
    throw new TypeError(`Cannot ${action}: ${align ? "align" : "truncate"} needs a width`);
  }
  return {
    width: expectInteger(action, "width", width, 0, MAX_WIDTH),
    align: expectOneOf(action, "align", align ?? "left", ALIGNMENTS),
    truncate: truncate
      ? expectOneOf(action, "truncate", truncate === true ? "end" : truncate, TRUNCATIONS)
      : undefined,
    ellipsis: "…",
  };
}

/**
 * The style for each value that a slot's `styles` lists. An object's keys are strings, so each key
 * also stands for the number or boolean that it spells.
 */
function readStyles(action: string, options: SlotRequest): Map<unknown, PackedStyle> {
  const styles = new Map<unknown, PackedStyle>();
  for (const [key, styler] of Object.entries(options.styles!)) {
    const style = styleOf(action, `the style for ${describe(key)}`, styler);
    const number = Number(key);
    if (options.type !== "number") styles.set(key, style);
    if (options.type !== "string" && `${number}` === key && !Number.isNaN(number)) {
      styles.set(number, style);
    }
    if (options.format && /^(true|false)$/.test(key)) styles.set(key === "true", style);
  }
  return styles;
}

/** Checks a slot's name and options. */
export function createSlot(name: string, options: SlotRequest): CheckedSlot {
  const action = `create slot ${describe(expectString("create slot", "its name", name))}`;
  const { type, format, trusted } = options;
  if (format !== undefined && typeof format !== "function") {
    throw wrongType(action, "format", "a function", format);
  }
  return new CheckedSlot(name, {
    type: type === undefined ? undefined : expectOneOf(action, "type", type, ["string", "number"]),
    format: format as CheckedSlot["format"],
    fit: readFit(action, options),
    styles: options.styles && readStyles(action, options),
    trusted: trusted === true,
  });
}

/** A slot that takes numbers. */
export function slot<Name extends string>(
  name: Name,
  options: TypedSlotOptions<number> & { readonly type: "number" },
): Template<{ [Key in Name]: number }>;
/** A slot that takes strings. */
export function slot<Name extends string>(
  name: Name,
  options: TypedSlotOptions<string> & { readonly type: "string" },
): Template<{ [Key in Name]: string }>;
/** A slot that takes whatever its `format` function does. */
export function slot<Name extends string, Value>(
  name: Name,
  options: TypedSlotOptions<Value> & { readonly format: (value: Value) => SlotValue },
): Template<{ [Key in Name]: Value }>;
/** A slot that takes the keys of its `styles`. */
export function slot<Name extends string, Value extends string | number>(
  name: Name,
  options: SlotOptions & { readonly styles: Readonly<Record<Value, Styler>> },
): Template<{ [Key in Name]: Value }>;
/**
 * A named place for a string, a number or {@linkcode Text}.
 *
 * @example
 * ```ts
 * import { green, red, slot } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * const level = slot("level", { width: 5, styles: { INFO: green, ERROR: red } });
 * assert.equal(level.render({ level: "INFO" }, { level: 1 }), "\x1b[32mINFO \x1b[0m");
 * ```
 */
export function slot<Name extends string>(
  name: Name,
  options?: SlotOptions,
): Template<{ [Key in Name]: SlotValue }>;
export function slot(name: string, options: SlotRequest = {}): unknown {
  return templateOf([{ slot: createSlot(name, options), style: PLAIN }]);
}
