const LF = 0x0a;
const CR = 0x0d;
/** With a CR and no LF in so many bytes, CR is what ends lines. */
const SNIFFED_BYTES = 1 << 16;

type Take = (bytes: Uint8Array) => void;

/** Turns CR into LF in a stream whose lines end in CR alone. In any other, a lone CR is text. */
export class LineEndings {
  /** The stream's first bytes, kept until they show how its lines end. */
  #head: Uint8Array[] | undefined = [];
  #headLength = 0;
  #hasCr = false;
  #isAfterCr = false;

  /** Whether a line has ended in CR, and is kept back in case the stream has LFs after all. */
  get isWaiting(): boolean {
    return this.#head !== undefined && this.#hasCr;
  }

  /** Whether the lines are known to end in LF, so that the bytes pass unchanged. */
  get changesNothing(): boolean {
    return this.#head === undefined && !this.#hasCr;
  }

  write(bytes: Uint8Array, take: Take): void {
    if (!this.#head) return take(this.#hasCr ? this.#replace(bytes) : bytes);
    const sniffed = bytes.subarray(0, SNIFFED_BYTES - this.#headLength);
    const hasLf = sniffed.includes(LF);
    this.#hasCr = !hasLf && (this.#hasCr || sniffed.includes(CR));
    this.#headLength += sniffed.length;
    if (!hasLf && this.#headLength < SNIFFED_BYTES) return void this.#head.push(bytes.slice());
    this.#head.push(bytes);
    this.settle(take);
  }

  /** Decides how lines end by the bytes so far, and passes those on. */
  settle(take: Take): void {
    const head = this.#head ?? [];
    this.#head = undefined;
    for (const bytes of head) this.write(bytes, take);
  }

  #replace(bytes: Uint8Array): Uint8Array {
    const lines = new Uint8Array(bytes.length);
    let length = 0;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i]!;
      if (byte !== LF || !this.#isAfterCr) lines[length++] = byte === CR ? LF : byte;
      this.#isAfterCr = byte === CR;
    }
    return lines.subarray(0, length);
  }
}
