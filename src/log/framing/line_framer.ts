import { MAX_LINE_BYTES } from "../memory/codes.ts";

/** Small enough that a block's output fits in a pipe, so that its reader can work meanwhile. */
const BLOCK_BYTES = 1 << 15;
const LF = 0x0a;
const EMPTY = new Uint8Array(0);

/** Takes the bytes that were held back and those that follow. With `isWhole` they end in a newline; without, they are part of a line that is too long. */
export type TakeLines = (partial: Uint8Array, more: Uint8Array, isWhole: boolean) => void;

/** Cuts bytes into runs of whole lines. A long line is cut at the same places however it arrives. */
export class LineFramer {
  #partial = EMPTY;
  #length = 0;

  /** Whether the input so far has ended in a newline. */
  get isEmpty(): boolean {
    return this.#length === 0;
  }

  write(bytes: Uint8Array, take: TakeLines): void {
    for (let start = 0; start < bytes.length;) {
      // A rest of less than an eighth of a block joins the last block, and so saves a write.
      const size = bytes.length - start < BLOCK_BYTES * 1.125 ? Infinity : BLOCK_BYTES;
      const room = Math.min(size, MAX_LINE_BYTES + 1 - this.#length);
      const block = bytes.subarray(start, start + room);
      const end = block.lastIndexOf(LF) + 1;
      start += end || block.length;
      if (end === 0) this.#hold(block, take);
      else take(this.#release(), block.subarray(0, end), true);
    }
  }

  /** Ends the last line, if the input did not. */
  end(take: TakeLines): void {
    if (this.#length > 0) take(this.#release(), Uint8Array.of(LF), true);
  }

  #release(): Uint8Array {
    const partial = this.#partial.subarray(0, this.#length);
    this.#length = 0;
    return partial;
  }

  #hold(block: Uint8Array, take: TakeLines): void {
    const length = this.#length + block.length;
    if (length > this.#partial.length) {
      const larger = new Uint8Array(Math.min(2 * length, MAX_LINE_BYTES + 1));
      larger.set(this.#partial.subarray(0, this.#length));
      this.#partial = larger;
    }
    this.#partial.set(block, this.#length);
    this.#length = length;
    if (length <= MAX_LINE_BYTES) return;

    // The cut is made before a character, not inside one.
    let cut = MAX_LINE_BYTES;
    while (cut > MAX_LINE_BYTES - 3 && this.#partial[cut]! >> 6 === 2) cut--;
    take(this.#partial.subarray(0, cut), EMPTY, false);
    this.#partial.copyWithin(0, cut, length);
    this.#length = length - cut;
  }
}
