import { detectEncoding } from "./encoding.ts";

/** How many leading bytes it takes to tell the encoding. */
const SNIFFED_BYTES = 4;
const EMPTY = new Uint8Array(0);

function hasMark([a, b, c]: Uint8Array): boolean {
  return (a === 0xef && b === 0xbb && c === 0xbf) || (a === 0xff && b === 0xfe) ||
    (a === 0xfe && b === 0xff);
}

/** Passes UTF-8 on as it is, and turns other encodings into UTF-8. The first bytes tell UTF-16. */
export class Transcoder {
  /** The first bytes, until they have told the encoding. */
  #head: Uint8Array | undefined = EMPTY;
  #decoder: TextDecoder | undefined;
  readonly #named: TextDecoder | undefined;

  /** `named` decodes the encoding that the user named. A byte-order mark overrules it. */
  constructor(named?: TextDecoder) {
    this.#named = named;
  }

  /**
   * Whether the input has turned out to be UTF-8, so that `convert` gives bytes back as they are.
   */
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
      // A whole first line of fewer than `SNIFFED_BYTES` must not be kept waiting for more.
      const isShortLine = bytes.includes(0x0a) &&
        !bytes.subarray(0, 2).some((byte) => byte === 0 || byte >= 0xfe);
      if (bytes.length < SNIFFED_BYTES && !isLast && !isShortLine) {
        this.#head = bytes.slice();
        return EMPTY;
      }
      this.#head = undefined;
      const decoder = this.#named && !hasMark(bytes) ? this.#named : undefined;
      const encoding = decoder?.encoding ?? detectEncoding(bytes);
      if (encoding !== "utf-8") this.#decoder = decoder ?? new TextDecoder(encoding);
    }
    if (!this.#decoder) return bytes;
    return new TextEncoder().encode(this.#decoder.decode(bytes, { stream: !isLast }));
  }
}
