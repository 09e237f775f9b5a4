import { paint } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import { fitSpans } from "../style/fit.ts";
import { type PackedSpan, pushAll, SpanList } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { parseMarkup } from "../template/markup.ts";
import { stylerOf } from "../template/styler.ts";
import { readTheme, type Theme } from "../template/markup_theme.ts";
import { isSlot, type PlacedSlot } from "../template/text_tree.ts";
import { parseSpans } from "../text/parse_ansi.ts";
import { countColumns } from "../unicode/column_counts.ts";
import { HOST_CUTS, SELECT_REST, SELECT_SLOT } from "./kernel/log_memory.ts";
import { parseSelector, type Selector } from "./selectors.ts";
import type { Tables } from "./tables.ts";
import { ROLES, type RoleStyles } from "./log_theme.ts";

const REST = "...";
const LEADING_HALVES = { left: 0, center: 1, right: 2 };
/** The kernel copies an ellipsis in one step. */
const MAX_ELLIPSIS_UNITS = 4;

/** A user's markup, as strings that the kernel puts around a record's values. */
export class RecordTemplate {
  /** One for each slot, in order. */
  readonly selectors: readonly Selector[];
  /** The kernel cannot read a link back from a line. */
  readonly hasLinks: boolean;
  readonly #slots: readonly PlacedSlot[];
  /** The text before each slot, and that after the last. */
  readonly #texts: PackedSpan[][] = [[]];
  readonly #target: Target;

  /** The markup's tags may name the roles of the theme. */
  constructor(action: string, source: string, styles: RoleStyles, target: Target) {
    const theme: Theme = Object.fromEntries(ROLES.map((role) => [role, stylerOf(styles[role])]));
    const parts = parseMarkup(source, readTheme(theme));
    for (const part of parts) {
      if (isSlot(part)) this.#texts.push([]);
      else this.#texts.at(-1)!.push(part);
    }
    this.#slots = parts.filter(isSlot);
    this.#target = target;
    this.hasLinks = parts.some(({ style }) => style.link !== undefined);
    this.selectors = this.#slots.map(({ slot: { name } }) =>
      parseSelector(action, name === REST ? SELECT_REST : SELECT_SLOT, name)
    );
  }

  /** Gives the address of each slot, and last that of the closing text. */
  layOut(tables: Tables): number[] {
    const texts = this.#texts.map((spans) => tables.string(paint(spans, this.#target)));
    const slots = this.#slots.map(({ slot: { fit }, style }, index) => {
      const isSimpleCut = fit?.truncate === "end" && fit.width > 0 &&
        fit.ellipsis.length <= MAX_ELLIPSIS_UNITS && countColumns(fit.ellipsis) === 1;
      return tables.words([
        texts[index]!,
        ...this.#tagOf(index).map((escapes) => tables.string(escapes)),
        Number(style !== PLAIN),
        fit?.width ?? -1,
        fit?.align ? LEADING_HALVES[fit.align] : -1,
        isSimpleCut ? tables.string(fit.ellipsis) : fit?.truncate ? HOST_CUTS : 0,
      ]);
    });
    return [...slots, texts.at(-1)!];
  }

  /** How many bytes the kernel has written to open a slot's tag. */
  openingLength(index: number): number {
    return this.#tagOf(index)[0]!.length;
  }

  /** A slot with its styled value, where that takes more than the kernel knows of text. */
  fill(index: number, value: string): string {
    const { slot: { fit }, style } = this.#slots[index]!;
    const list = new SpanList(), spans = parseSpans(value);
    pushAll(list, fit ? fitSpans(spans, fit) : spans, style);
    return paint(list.items, this.#target);
  }

  #tagOf(index: number): string[] {
    return paint([{ text: "\0", style: this.#slots[index]!.style }], this.#target).split("\0");
  }
}
