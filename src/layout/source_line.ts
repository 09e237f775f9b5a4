/** One line of source code as the cells that it takes on a screen. */

import { type PackedSpan, SpanList, type SpanReader } from "../style/span.ts";
import type { PackedStyle } from "../style/style.ts";
import { countColumns } from "../unicode/column_counts.ts";
import { showControls } from "../unicode/controls.ts";
import { graphemesOf } from "../unicode/graphemes.ts";
import { countLeading } from "./sorted.ts";

/**
 * A run of screen columns, counted from the start of the line. `to` is the one after the run's
 * last.
 */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** One grapheme of the source as it is shown, with a tab as spaces and a control spelled out. */
interface Glyph extends Stretch {
  /** Where the grapheme starts in the source. */
  readonly offset: number;
  readonly text: string;
}

export class SourceLine {
  /** The column of the line's first character that is not blank. */
  readonly indentation: number;
  readonly #source: SpanReader;
  readonly #glyphs: Glyph[] = [];
  readonly #end: number;

  /** Reads the line that lies between the offsets `start` and `end` of the source. */
  constructor(source: SpanReader, start: number, end: number, tabWidth: number) {
    [this.#source, this.#end] = [source, end];
    let [offset, from] = [start, 0];
    for (const grapheme of graphemesOf(source.plain.slice(start, end))) {
      const text = grapheme === "\t"
        ? " ".repeat(tabWidth - from % tabWidth)
        : showControls(grapheme);
      this.#glyphs.push({ offset, text, from, to: from += countColumns(text) });
      offset += grapheme.length;
    }
    this.indentation = this.#glyphs.find(({ text }) => text.trim() !== "")?.from ?? from;
  }

  get columns(): number {
    return this.#glyphs.at(-1)?.to ?? 0;
  }

  /**
   * The columns of the characters between two offsets of the source. An empty range gets one
   * column, so that there is something to point at.
   */
  stretchOf(start: number, end: number): Stretch {
    const first = start < this.#end ? this.#glyphBefore(start + 1) : undefined;
    const from = first?.from ?? this.columns, to = this.#glyphBefore(end)?.to ?? 0;
    return { from, to: Math.max(to, from + 1) };
  }

  /**
   * The spans of the line within some columns. A character that their left edge cuts leaves blanks.
   */
  spansIn(window: Stretch, styleAt: (column: number) => PackedStyle): readonly PackedSpan[] {
    const list = new SpanList();
    const glyphs = this.#glyphs;
    const first = countLeading(glyphs, ({ from, to }) => from < window.from && to <= window.from);
    for (let at = first; at < glyphs.length && glyphs[at]!.to <= window.to; at++) {
      const { offset, text, from, to } = glyphs[at]!;
      const shown = from < window.from ? " ".repeat(to - window.from) : text;
      list.push(shown, this.#source.styleAt(offset).merge(styleAt(from)));
    }
    return list.items;
  }

  /** The last glyph that starts before an offset. */
  #glyphBefore(end: number): Glyph | undefined {
    return this.#glyphs[countLeading(this.#glyphs, ({ offset }) => offset < end) - 1];
  }
}
