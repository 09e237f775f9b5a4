import type { Batch, Shelf } from "./backend.ts";
import { BATCH_WORDS, PEN_WORDS } from "./batch_format.ts";

/** Up to this many words, a loop copies them faster than a view can be made for them. */
const FEW_WORDS = 128;

/** Copies batches into a backend's memory. */
export class BatchLoader {
  readonly #words: Int32Array;
  readonly #input: Uint8Array;
  readonly #encoder = new TextEncoder();
  /**
   * The shelf that is in the backend's memory. Its first `#programCount` programs are there, up to
   * the word `#shelfEnd`.
   */
  #shelf: Shelf | undefined;
  #programCount = 0;
  #shelfEnd = BATCH_WORDS;

  constructor(words: Int32Array, input: Uint8Array) {
    this.#words = words;
    this.#input = input;
  }

  /** Copies a batch in, and gives the length of its string in UTF-8 bytes. */
  load({ words, wordCount, text, shelf }: Batch): number {
    const memory = this.#words;
    if (wordCount > FEW_WORDS) memory.set(words.subarray(0, wordCount));
    else for (let i = PEN_WORDS; i < wordCount; i++) memory[i] = words[i]!;
    if (shelf !== this.#shelf || this.#programCount < shelf.programs.length) this.#loadShelf(shelf);
    return this.#encoder.encodeInto(text, this.#input).written;
  }

  /**
   * Copies in the shelf's new programs. Those already loaded are left alone, so that their pens
   * keep their cached bytes.
   */
  #loadShelf(shelf: Shelf): void {
    if (shelf !== this.#shelf) {
      this.#shelf = shelf;
      this.#programCount = 0;
      this.#shelfEnd = BATCH_WORDS;
    }
    while (this.#programCount < shelf.programs.length) {
      const program = shelf.programs[this.#programCount++]!;
      this.#words.set(program, this.#shelfEnd);
      this.#shelfEnd += program.length;
    }
  }
}
