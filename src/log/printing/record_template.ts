import { paint } from "../../render/painter.ts";
import type { Target } from "../../render/target.ts";
import { fitSpans } from "../../style/fit.ts";
import { type PackedSpan, pushAll, SpanList } from "../../style/span.ts";
import { PLAIN } from "../../style/style.ts";
import { parseMarkup } from "../../template/markup.ts";
import { readTheme, type Theme } from "../../template/markup_theme.ts";
import { stylerOf } from "../../template/styler.ts";
import { isSlot, type PlacedSlot } from "../../template/text_tree.ts";
import { parseSpans } from "../../text/parse_ansi.ts";
import { countColumns } from "../../unicode/column_counts.ts";
import { ROLES, type RoleStyles } from "../log_theme.ts";
import type { HostMemory } from "../memory/host_memory.ts";
import { type Literal, Slot } from "../memory/schema.ts";

const ALIGNMENTS = { left: 0, center: 1, right: 2 };
/** The kernel has room for an ellipsis of 16 bytes, which so many UTF-16 units always fit. */
const MAX_ELLIPSIS_UNITS = 4;

export interface FittedSlot {
  /** The value in its slot, tag and all. */
  readonly slot: string;
  /** How many bytes the kernel wrote before the value to open that tag. */
  readonly tagLength: number;
}

/** A user's markup, as strings that the kernel puts around a record's values. */
export class RecordTemplate {
  /** Whether a tag is a link, which the kernel cannot read back from a line. */
  readonly hasLinks: boolean;
  readonly #slots: readonly PlacedSlot[];
  /** The text before each slot, and that after the last. */
  readonly #texts: PackedSpan[][] = [[]];
  readonly #target: Target;

  /** The markup's tags may name the roles of the theme. */
  constructor(source: string, styles: RoleStyles, target: Target) {
    const theme: Theme = Object.fromEntries(ROLES.map((role) => [role, stylerOf(styles[role])]));
    const parts = parseMarkup(source, readTheme(theme));
    for (const part of parts) {
      if (isSlot(part)) this.#texts.push([]);
      else this.#texts.at(-1)!.push(part);
    }
    this.#slots = parts.filter(isSlot);
    this.#target = target;
    this.hasLinks = parts.some(({ style }) => style.link !== undefined);
  }

  /** Gives each slot with its name, and the text after the last. */
  layOut(memory: HostMemory): { slots: { name: string; slot: Slot }[]; end: Literal } {
    const texts = this.#texts.map((spans) => memory.literal(paint(spans, this.#target)));
    const slots = this.#slots.map(({ slot: { name, fit }, style }, index) => {
      const [open, close] = this.#tagOf(index);
      const isSimpleCut = fit?.truncate === "end" && fit.width > 0 &&
        fit.ellipsis.length <= MAX_ELLIPSIS_UNITS && countColumns(fit.ellipsis) === 1;
      const slot = memory.add(Slot, {
        before: texts[index]!,
        open: memory.literal(open!),
        close: memory.literal(close!),
        isMuted: style !== PLAIN,
        width: fit?.width ?? -1,
        alignment: fit?.align ? ALIGNMENTS[fit.align] : -1,
        isCut: fit?.truncate !== undefined,
        ellipsis: isSimpleCut ? memory.literal(fit.ellipsis) : 0,
      });
      return { name, slot };
    });
    return { slots, end: texts.at(-1)! };
  }

  /** Fits a styled value to a slot, where that takes more than the kernel knows of text. */
  fit(index: number, value: string): FittedSlot {
    const { slot: { fit }, style } = this.#slots[index]!;
    const list = new SpanList(), spans = parseSpans(value);
    pushAll(list, fit ? fitSpans(spans, fit) : spans, style);
    return { slot: paint(list.items, this.#target), tagLength: this.#tagOf(index)[0]!.length };
  }

  /** The escapes that open and close a slot's tag. */
  #tagOf(index: number): string[] {
    return paint([{ text: "\0", style: this.#slots[index]!.style }], this.#target).split("\0");
  }
}
