import { colorOf } from "../color/color.ts";
import type { Backend, Batch, Drain, Shelf } from "../render/backend.ts";
import {
  BATCH_UNITS,
  BATCH_WORDS,
  CELLS_COLORS,
  CELLS_PLANES,
  DEFAULT_PEN,
  MAX_CELLS,
  OP_BITS,
  OP_CELLS,
  OP_ENTER,
  OP_RESUME,
  OP_SKIP,
  OP_TEXT,
  OP_VERBATIM,
  PEN_WORDS,
  SHELF_WORDS,
} from "../render/batch_format.ts";
import type { Target } from "../render/target.ts";
import type { PackedSpan } from "../style/span.ts";
import { type PackedStyle, PLAIN, styleShowing } from "../style/style.ts";
import { Tree, type ValueSink } from "../template/text_tree.ts";
import { countCodePoints, pieceEnd } from "../unicode/pieces.ts";
import { renderSparingLent } from "./outlet.ts";
import { penSize, storePen } from "./pens.ts";

/** A batch is flushed once it is this full, so that the next write seldom has to straddle two. */
export const NEARLY_FULL_WORDS = BATCH_WORDS - 1024;
export const NEARLY_FULL_UNITS = BATCH_UNITS - 2048;

// Engines fold a module's own constants into its code, but load exported ones each time.
const [DUE_WORDS, DUE_UNITS] = [NEARLY_FULL_WORDS, NEARLY_FULL_UNITS];

/** The shelf that new batches use. */
let latestShelf: Shelf = { id: 0, programs: [], size: 0 };

/**
 * Writes that wait to be rendered as one batch. A write that does not fit has the batch rendered
 * early.
 */
export class Queue implements ValueSink {
  /**
   * The batch that is being filled. Each is a new object, since the garbage collector makes it slow
   * to store young strings in an old one.
   */
  batch: Batch;
  readonly target: Target;
  readonly #backend: Backend;
  readonly #drain: Drain;
  /** The style that the write in progress has left the terminal in. */
  #current: PackedStyle = PLAIN;
  #isShelfFull = false;

  constructor(backend: Backend, target: Target, drain: Drain) {
    this.#backend = backend;
    this.target = target;
    this.#drain = drain;
    this.batch = this.#emptyBatch(new Int32Array(BATCH_WORDS));
  }

  get isEmpty(): boolean {
    return this.batch.wordCount === PEN_WORDS;
  }

  get isNearlyFull(): boolean {
    const { wordCount, text } = this.batch;
    return this.#isShelfFull || wordCount > DUE_WORDS || text.length > DUE_UNITS;
  }

  /**
   * Renders the batch and starts the next. The result is a view that the next render overwrites.
   */
  render(): Uint8Array {
    const { batch } = this;
    this.batch = this.#emptyBatch(batch.words);
    this.#isShelfFull = false;
    const output = renderSparingLent(this.#backend, batch, this.#drain);
    // Bound templates hold on to the last batch that they were in, which must not keep its text.
    batch.text = "";
    return output;
  }

  /**
   * Puts a program on the shelf and gives the index of its first word. If it does not fit, the batch
   * is due, and the next one has an empty shelf.
   */
  shelve(program: Int32Array): number | undefined {
    const { shelf } = this.batch;
    this.#isShelfFull ||= shelf.size + program.length > SHELF_WORDS;
    if (this.#isShelfFull) {
      if (shelf === latestShelf) latestShelf = { id: shelf.id + 1, programs: [], size: 0 };
      return undefined;
    }
    shelf.programs.push(program);
    shelf.size += program.length;
    return BATCH_WORDS + shelf.size - program.length;
  }

  addString(text: string): void {
    this.#addText(OP_TEXT, text, PLAIN);
  }

  addSpans(spans: readonly PackedSpan[]): void {
    for (const { text, style } of spans) this.push(text, style);
    this.#returnToDefault();
  }

  /** Queues a tree that has no slots, span by span. It serves where `queueText` cannot. */
  addTree(tree: Tree): void {
    Tree.pour(tree, this);
    this.#returnToDefault();
  }

  push(text: string, style: PackedStyle): void {
    this.#addText(OP_VERBATIM, text, this.target.level > 0 ? style : PLAIN);
  }

  pushValue(text: string, style: PackedStyle): void {
    this.#addText(OP_TEXT, text, this.target.level > 0 ? style : PLAIN);
  }

  /**
   * Queues text with its own colours for each code point. The caller has checked that both arrays
   * have a valid colour for every one.
   */
  addCells(text: string, foreground: Uint32Array, background: Uint32Array | undefined): void {
    if (this.target.level === 0) return this.addString(text);
    const planes = background ? [foreground, background] : [foreground];
    for (let start = 0, cell = 0; start < text.length;) {
      const piece = text.slice(start, start = pieceEnd(text, start, MAX_CELLS));
      const count = countCodePoints(piece);
      this.#makeRoom(2 + CELLS_COLORS + planes.length * count, piece.length);
      const pen = this.batch.wordCount + 2;
      this.#addOperation(OP_CELLS, pen, count);
      storePen(this.batch.words, pen, PLAIN, this.target);
      this.batch.words[pen + CELLS_PLANES] = planes.length;
      this.batch.wordCount += CELLS_COLORS;
      for (const plane of planes) {
        this.batch.words.set(plane.subarray(cell, cell + count), this.batch.wordCount);
        this.batch.wordCount += count;
      }
      this.batch.text += piece.toWellFormed();
      this.batch.quantizes = this.target.level < 3;
      cell += count;
      this.#current = piece.endsWith("\n") ? PLAIN : styleShowing(
        0,
        colorOf(foreground[cell - 1]),
        background && colorOf(background[cell - 1]),
      );
    }
    this.#returnToDefault();
  }

  #emptyBatch(words: Int32Array): Batch {
    const shelf = latestShelf;
    return { words, wordCount: PEN_WORDS, text: "", shelf, target: this.target, quantizes: false };
  }

  #addOperation(opcode: number, pen: number, argument: number): void {
    this.batch.words[this.batch.wordCount++] = pen << OP_BITS | opcode;
    this.batch.words[this.batch.wordCount++] = argument;
  }

  #addPen(style: PackedStyle): number {
    if (style === PLAIN) return DEFAULT_PEN;
    const size = penSize(style);
    this.#addOperation(OP_SKIP, DEFAULT_PEN, size);
    const pen = this.batch.wordCount;
    this.batch.wordCount += size;
    if (storePen(this.batch.words, pen, style, this.target)) this.batch.quantizes = true;
    return pen;
  }

  /** Renders early if so many more words and units would not fit, and resumes the current style. */
  #makeRoom(words: number, units: number): void {
    const { wordCount, text } = this.batch;
    if (wordCount + words <= BATCH_WORDS && text.length + units <= BATCH_UNITS) return;
    this.#drain(this.render());
    this.#addOperation(OP_RESUME, this.#addPen(this.#current), 0);
  }

  #addText(opcode: number, text: string, style: PackedStyle): void {
    for (let start = 0; start < text.length;) {
      const piece = text.slice(start, start = pieceEnd(text, start, BATCH_UNITS));
      this.#makeRoom(4 + penSize(style), piece.length);
      this.#addOperation(opcode, this.#addPen(style), piece.length);
      this.batch.text += piece;
      this.#current = style === PLAIN || piece.endsWith("\n") ? PLAIN : style;
    }
  }

  #returnToDefault(): void {
    if (this.#current === PLAIN) return;
    this.#makeRoom(2, 0);
    this.#addOperation(OP_ENTER, DEFAULT_PEN, 0);
    this.#current = PLAIN;
  }
}
