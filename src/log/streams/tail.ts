import type { Drain } from "../../render/backend.ts";
import { ByteList } from "./byte_list.ts";

/** A block takes no further entry once it has this many bytes, so that offsets fit in 16 bits. */
const BLOCK_BYTES = 1 << 16;
const BLOCK_ENTRIES = 1 << 12;

/** The output of some whole entries, and the offset at which each starts. */
interface Block {
  readonly bytes: Uint8Array;
  readonly starts: Uint16Array;
}

/** Keeps the output of the last entries, packed into blocks: an entry costs two bytes more. */
export class Tail {
  readonly #count: number;
  /** The full blocks, the oldest first. */
  readonly #blocks: Block[] = [];
  /** The block that is being filled. */
  readonly #bytes = new ByteList();
  readonly #starts = new Uint16Array(BLOCK_ENTRIES);
  #startCount = 0;
  /** How many entries all the blocks hold. The first block may have some that are not wanted. */
  #held = 0;

  constructor(count: number) {
    this.#count = count;
  }

  beginEntry(): void {
    if (this.#count === 0) return;
    if (this.#bytes.length >= BLOCK_BYTES || this.#startCount === BLOCK_ENTRIES) this.#closeBlock();
    this.#starts[this.#startCount++] = this.#bytes.length;
    this.#held++;
    const oldest = this.#blocks[0];
    if (oldest && this.#held - oldest.starts.length >= this.#count) {
      this.#held -= oldest.starts.length;
      this.#blocks.shift();
    }
  }

  readonly add: Drain = (bytes) => {
    if (this.#held > 0) this.#bytes.add(bytes);
  };

  /** Gives all that it has kept, the oldest first. */
  release(drain: Drain): void {
    let unwanted = Math.max(0, this.#held - this.#count);
    for (const { bytes, starts } of [...this.#blocks, this.#openBlock]) {
      const wanted = bytes.subarray(starts[unwanted]);
      if (wanted.length > 0) drain(wanted);
      unwanted = 0;
    }
  }

  get #openBlock(): Block {
    return { bytes: this.#bytes.bytes, starts: this.#starts.subarray(0, this.#startCount) };
  }

  #closeBlock(): void {
    const { bytes, starts } = this.#openBlock;
    this.#blocks.push({ bytes: bytes.slice(), starts: starts.slice() });
    this.#bytes.length = this.#startCount = 0;
  }
}
