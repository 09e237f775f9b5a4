import { fitAscii } from "../style/fit.ts";
import type { PackedSpan } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";
import { evaluate, mayGenerate } from "./generated_code.ts";
import { expectValues, resolveShown } from "./resolve.ts";
import { isSlot, type Part, type PlacedSlot, type Values } from "./text_tree.ts";

/**
 * A template with more parts, or a slot with more `styles`, would generate code that is too large
 * to run well.
 */
const MAX_PARTS = 96;
const MAX_VARIANTS = 24;

/** One way that a slot can look. Variant 0 is for values that its `styles` do not list. */
export interface Variant {
  readonly style: PackedStyle;
  /** The text to show, where it is known ahead because the variant is for one listed value. */
  readonly text?: string | undefined;
}

/** A slot, with the names of the generated variables that describe its value. */
export interface SlotCode {
  readonly placed: PlacedSlot;
  readonly variants: readonly Variant[];
  /** The variable that holds the position in `variants`; a literal 0 where there is only one. */
  readonly variant: string;
  /** The variable that holds the `Shown` value. */
  readonly shown: string;
  /** The variable that holds the variant's `text`, where the slot has `styles`. */
  readonly known: string | undefined;
  /**
   * The variable that holds the padded value if it is printable ASCII that needed no cut, and so
   * needs no further check.
   */
  readonly padded: string | undefined;
}

/** The fixed text between two slots, or between a slot and an end of the template. */
export interface Gap {
  readonly before: SlotCode | undefined;
  readonly spans: readonly PackedSpan[];
  readonly after: SlotCode | undefined;
}

/** Stands in for the slot that is missing at either end of a template. */
const OUTSIDE = { variants: [{ style: PLAIN }], variant: "0" } as const;

let serial = 0;

/**
 * Builds a function for one template, so that the engine learns each field's place in the values.
 * The source holds nothing but fixed code and integers: names and text are passed in as constants.
 */
export class Specializer {
  readonly gaps: Gap[] = [];
  readonly #parts: readonly Part[];
  readonly #constants: unknown[] = [];
  readonly #lines: string[] = [];
  /** The variables that `resolveShown` takes. */
  readonly #read: string[] = [];

  /**
   * A specializer whose code so far reads every value; `undefined` if the template is too large or
   * generating code is forbidden.
   */
  static for(parts: readonly Part[]): Specializer | undefined {
    const suits = mayGenerate() && parts.length <= MAX_PARTS &&
      parts.every((part) => !isSlot(part) || (part.slot.styles?.size ?? 0) <= MAX_VARIANTS);
    return suits ? new Specializer(parts) : undefined;
  }

  private constructor(parts: readonly Part[]) {
    this.#parts = parts;
    this.add(`values ??= ${this.constant(expectValues)}(values);`);
    let before: SlotCode | undefined;
    let spans: PackedSpan[] = [];
    for (const part of parts) {
      if (isSlot(part)) {
        const after = this.#readSlot(part, this.gaps.length);
        this.gaps.push({ before, spans, after });
        [before, spans] = [after, []];
      } else {
        spans.push(part);
      }
    }
    this.gaps.push({ before, spans, after: undefined });
  }

  /** The name by which the generated code knows `value`. */
  constant(value: unknown): string {
    return `c${this.#constants.push(value) - 1}`;
  }

  add(line: string): void {
    this.#lines.push(line);
  }

  /** Adds a line that runs before any value is read. */
  addFirst(line: string): void {
    this.#lines.unshift(line);
  }

  /** An expression for what `make` gives for the variants on the two sides of a gap. */
  choose(gap: Gap, make: (from: Variant, to: Variant) => string | number): string {
    const { before = OUTSIDE, after = OUTSIDE } = gap;
    const table = before.variants.flatMap((from) => after.variants.map((to) => make(from, to)));
    if (table.length === 1) return this.constant(table[0]);
    return `${
      this.constant(table)
    }[${before.variant} * ${after.variants.length} + ${after.variant}]`;
  }

  /** A statement that leaves the fast path, and returns what `general` makes of the spans. */
  bailOut(general: (spans: readonly PackedSpan[]) => unknown): string {
    const parts = this.#parts;
    const finish = (read: unknown[]): unknown => general(resolveShown(parts, read));
    return `return ${this.constant(finish)}([${this.#read}]);`;
  }

  /** The function, or `undefined` where generating code is forbidden. */
  build<Result>(): ((values: Values) => Result) | undefined {
    const names = this.#constants.map((_, index) => `c${index} = constants[${index}]`);
    // Engines share what they learn between functions of the same source; the serial prevents it.
    const source = `// ${serial++}
      const ${names};
      return (values) => {\n${this.#lines.join("\n")}\n};`;
    return evaluate(source, this.#constants);
  }

  #readSlot(placed: PlacedSlot, id: number): SlotCode {
    const { slot, style } = placed;
    const [value, shown] = [`value${id}`, `shown${id}`];
    this.#read.push(value, shown);
    this.add(`const ${value} = values[${this.constant(slot.name)}];`);

    let expression = `${this.constant(slot)}.show(${value}, values)`;
    const types = slot.format ? [] : slot.type ? [slot.type] : ["string", "number"];
    const isPlain = types.map((type) => `typeof ${value} === "${type}"`).join(" || ");
    const padded = isPlain && slot.fit?.width ? `padded${id}` : undefined;
    if (padded) {
      this.add(`let ${padded};`);
      const pad = `${this.constant(fitAscii)}("" + ${value}, ${this.constant(slot.fit)})`;
      expression = `(${padded} = ${isPlain} ? ${pad} : undefined) ?? ${expression}`;
    } else if (isPlain && !slot.fit) {
      expression = `${isPlain} ? ${value} : ${expression}`;
    }

    const variants: Variant[] = [{ style }];
    let variant = "0";
    if (slot.styles) {
      let choice = "";
      for (const [key, picked] of slot.styles) {
        const text = slot.format ? "" : `${slot.show(key, {})}`;
        const isKnown = text !== "" && !text.includes("\n") && showControls(text) === text;
        choice += `(${value} === ${this.constant(key)}) * ${variants.length} | `;
        variants.push({ style: style.merge(picked), text: isKnown ? text : undefined });
      }
      this.add(`const ${variant = `variant${id}`} = ${choice}0;`);
      const texts = this.constant(variants.map(({ text }) => text));
      this.add(`const known${id} = ${texts}[${variant}];`);
      expression = `known${id} ?? (${expression})`;
    }
    this.add(`let ${shown} = ${expression};`);
    return { placed, variants, variant, shown, known: slot.styles && `known${id}`, padded };
  }
}
