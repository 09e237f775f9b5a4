import type { Drain } from "../render/backend.ts";
import { OutputBuffer } from "./output_buffer.ts";

/** Keeps the output of the last few entries. */
export class Tail {
  readonly #count: number;
  /** A ring, in which entry `n` is at `n % count`. Each is written over in place. */
  readonly #entries: { bytes: Uint8Array; length: number }[] = [];
  #seen = 0;

  constructor(count: number) {
    this.#count = count;
  }

  beginEntry(): void {
    if (this.#count === 0) return void this.#seen++;
    (this.#entries[this.#seen++ % this.#count] ??= { bytes: new Uint8Array(0), length: 0 }).length =
      0;
  }

  readonly add: Drain = (bytes) => {
    const entry = this.#entries[(this.#seen - 1) % this.#count];
    if (!entry) return;
    const length = entry.length + bytes.length;
    if (length > entry.bytes.length) {
      const larger = new Uint8Array(entry.length === 0 ? length : 2 * length);
      larger.set(entry.bytes.subarray(0, entry.length));
      entry.bytes = larger;
    }
    entry.bytes.set(bytes, entry.length);
    entry.length = length;
  };

  /** Gives all that it has kept, the oldest first. */
  release(drain: Drain): void {
    const oldest = this.#seen > this.#count ? this.#seen % this.#count : 0;
    const entries = [...this.#entries.slice(oldest), ...this.#entries.slice(0, oldest)];
    const output = new OutputBuffer(drain);
    for (const { bytes, length } of entries) output.add(bytes.subarray(0, length));
    output.flush();
  }
}
