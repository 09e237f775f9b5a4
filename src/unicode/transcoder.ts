import { detectEncoding } from "./encoding.ts";

const SNIFFED_BYTES = 4;
const EMPTY = new Uint8Array(0);

/** Passes UTF-8 on as it is, and turns UTF-16 into UTF-8. It tells which by the first bytes. */
export class Transcoder {
  /** The first bytes, until they have told the encoding. */
  #head: Uint8Array | undefined = EMPTY;
  #decoder: TextDecoder | undefined;

  /** Whether it has found that the bytes need no change. */
  get changesNothing(): boolean {
    return !this.#head && !this.#decoder;
  }

  convert(bytes: Uint8Array, isLast = false): Uint8Array {
    if (this.#head) {
      if (this.#head.length > 0) {
        const joined = new Uint8Array(this.#head.length + bytes.length);
        joined.set(this.#head);
        joined.set(bytes, this.#head.length);
        bytes = joined;
      }
      // A first line that is shorter than that must not be kept waiting.
      const isShortLine = bytes.includes(0x0a) &&
        !bytes.subarray(0, 2).some((byte) => byte === 0 || byte >= 0xfe);
      if (bytes.length < SNIFFED_BYTES && !isLast && !isShortLine) {
        this.#head = bytes.slice();
        return EMPTY;
      }
      this.#head = undefined;
      const encoding = detectEncoding(bytes);
      if (encoding !== "utf-8") this.#decoder = new TextDecoder(encoding);
    }
    if (!this.#decoder) return bytes;
    return new TextEncoder().encode(this.#decoder.decode(bytes, { stream: !isLast }));
  }
}
