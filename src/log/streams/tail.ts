import type { Drain } from "../../render/backend.ts";
import { ByteList } from "./byte_list.ts";
import { OutputBuffer } from "./output_buffer.ts";

/** Keeps the output of the last few entries. */
export class Tail {
  readonly #count: number;
  /** A ring, in which entry `n` is at `n % count`. Each is written over in place. */
  readonly #entries: ByteList[] = [];
  #seen = 0;

  constructor(count: number) {
    this.#count = count;
  }

  beginEntry(): void {
    if (this.#count > 0) (this.#entries[this.#seen++ % this.#count] ??= new ByteList()).length = 0;
  }

  readonly add: Drain = (bytes) => this.#entries[(this.#seen - 1) % this.#count]?.add(bytes);

  /** Gives all that it has kept, the oldest first. */
  release(drain: Drain): void {
    const oldest = this.#seen > this.#count ? this.#seen % this.#count : 0;
    const entries = [...this.#entries.slice(oldest), ...this.#entries.slice(0, oldest)];
    const output = new OutputBuffer(drain);
    for (const { bytes } of entries) output.add(bytes);
    output.flush();
  }
}
