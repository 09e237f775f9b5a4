import { STRING_BYTES, TABLES, TABLES_END } from "./kernel/log_memory.ts";

/** Lays lists and strings out in the kernel's memory. Each method gives the address. */
export class Tables {
  readonly #action: string;
  readonly #bytes: Uint8Array;
  readonly #words: Int32Array;
  #free = TABLES;

  /** `action` completes "Cannot …". The memory starts zeroed. */
  constructor(action: string, memory: Uint8Array) {
    this.#action = action;
    this.#bytes = memory;
    this.#words = new Int32Array(memory.buffer);
  }

  words(values: readonly number[]): number {
    const address = this.#take(4 * values.length);
    this.#words.set(values, address >> 2);
    return address;
  }

  list(addresses: readonly number[]): number {
    return this.words([...addresses, 0]);
  }

  /** A zero byte follows it, so that no scan runs on. */
  string(text: string, tag = 0): number {
    const start = this.#free + STRING_BYTES, most = Math.min(text.length, TABLES_END - start);
    let written = 0;
    for (; written < most && text.charCodeAt(written) < 0x80; written++) {
      this.#bytes[start + written] = text.charCodeAt(written);
    }
    if (written < text.length) {
      written = new TextEncoder().encodeInto(text, this.#bytes.subarray(start, TABLES_END)).written;
    }
    const address = this.words([tag, written]);
    this.#take(written + 4 & ~3);
    return address;
  }

  #take(length: number): number {
    if (this.#free + length + 16 > TABLES_END) {
      const room = `${TABLES_END - TABLES >> 10} KB`;
      throw new RangeError(`Cannot ${this.#action}: the options take more than ${room}`);
    }
    return (this.#free += length) - length;
  }
}
