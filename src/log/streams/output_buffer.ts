import type { Drain } from "../../render/backend.ts";

const BLOCK_BYTES = 1 << 16;

/** Gathers small pieces of output, so that they are written in few calls. */
export class OutputBuffer {
  readonly #drain: Drain;
  readonly #block = new Uint8Array(BLOCK_BYTES);
  #length = 0;

  constructor(drain: Drain) {
    this.#drain = drain;
  }

  readonly add: Drain = (bytes) => {
    if (this.#length + bytes.length > BLOCK_BYTES) this.flush();
    if (bytes.length > BLOCK_BYTES) return this.#drain(bytes);
    this.#block.set(bytes, this.#length);
    this.#length += bytes.length;
  };

  flush(): void {
    const length = this.#length;
    this.#length = 0;
    if (length > 0) this.#drain(this.#block.subarray(0, length));
  }
}
