import {
  OP_BITS,
  PEN_BEFORE,
  PEN_KEY,
  PEN_LINK_LENGTH,
  PEN_TEXT_LENGTH,
  PEN_WORDS,
} from "../render/batch_format.ts";
import type { Batch } from "../render/backend.ts";
import { isolateLineEndings } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import type { PackedSpan } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { penSize, storePen } from "./pens.ts";
import type { Queue } from "./queue.ts";

let encoder: TextEncoder | undefined;

/** The pens and fixed text of a bound template, or of one shape of text. */
export class Program {
  /** How many words the pens take, with their links and fixed text. */
  size = 0;
  /** The latest batch that used the program. */
  batch: Batch | undefined;
  /** Where the program starts on the shelf of `batch`, shifted by `OP_BITS` as in an operation. */
  base = 0;
  /** Whether any of the program's colours has to be quantized. It is known only after `store`. */
  quantizes = false;
  readonly #target: Target;
  readonly #pens: { at: number; style: PackedStyle; text: Uint8Array; before: number }[] = [];
  #words: Int32Array | undefined;

  constructor(target: Target) {
    this.#target = target;
  }

  /** Adds a pen, which may name an earlier one to enter first, and gives its place. */
  addPen(style: PackedStyle, text = "", before?: number): number {
    const at = this.size;
    const pen = {
      at,
      style: this.#target.level === 0 ? PLAIN : style,
      text: (encoder ??= new TextEncoder()).encode(text),
      before: at - (before ?? at),
    };
    this.#pens.push(pen);
    this.size += penSize(pen.style, pen.text.length);
    return at;
  }

  /** Adds a chain of pens that writes the spans, and gives its last. */
  addFixedText(spans: readonly PackedSpan[]): number | undefined {
    let last: number | undefined;
    for (const span of spans) {
      const pieces = span.style === PLAIN ? [span] : isolateLineEndings(span);
      for (const { text, style } of pieces) last = this.addPen(style, text, last);
    }
    return last;
  }

  /** Lets the queue's batch use these pens. False where its shelf has no room for them. */
  join(queue: Queue): boolean {
    const { batch } = queue;
    if (this.batch?.shelf !== batch.shelf) {
      const start = queue.shelve(this.#words ??= this.store());
      if (start === undefined) return false;
      this.base = start << OP_BITS;
    }
    batch.quantizes ||= this.quantizes;
    this.batch = batch;
    return true;
  }

  /** The pens as words, ready to be put on a shelf. */
  store(): Int32Array {
    const words = new Int32Array(this.size);
    const styles = [PLAIN, ...this.#pens.map((pen) => pen.style)];
    const bytes = new Uint8Array(words.buffer);
    for (const { at, style, text, before } of this.#pens) {
      if (storePen(words, at, style, this.#target)) this.quantizes = true;
      bytes.set(text, (at + PEN_WORDS) * 4 + words[at + PEN_LINK_LENGTH]!);
      words[at + PEN_TEXT_LENGTH] = text.length;
      words[at + PEN_BEFORE] = before;
      words[at + PEN_KEY] = styles.findIndex((other) => other.equals(style));
    }
    return words;
  }
}
