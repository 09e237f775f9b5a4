import { FileError } from "../runtime/files.ts";

/** Reads packed data from chunks, each of which is valid until the next. */
export class ByteReader {
  readonly #chunks: Iterator<Uint8Array>;
  readonly #format: string;
  #chunk: Uint8Array = new Uint8Array(0);
  #offset = 0;

  constructor(chunks: Iterable<Uint8Array>, format: string) {
    this.#chunks = chunks[Symbol.iterator]();
    this.#format = format;
  }

  get isAtEnd(): boolean {
    if (this.#offset < this.#chunk.length) return false;
    const { done, value } = this.#chunks.next();
    if (!done) [this.#chunk, this.#offset] = [value, 0];
    return done === true;
  }

  damaged(problem: string): FileError {
    return new FileError(`its ${this.#format} data is damaged: ${problem}`);
  }

  /** The next bytes, at least one and at most `limit`, without moving past them. */
  peek(limit: number): Uint8Array {
    if (this.isAtEnd) throw this.damaged("it ends too early");
    return this.#chunk.subarray(this.#offset, this.#offset + limit);
  }

  skip(count: number): void {
    for (let length; count > 0; count -= length) this.#offset += length = this.peek(count).length;
  }

  /** Skips zeros, which are padding, as on a tape. Says whether anything follows them. */
  skipPadding(): boolean {
    while (!this.isAtEnd && this.#chunk[this.#offset] === 0) this.#offset++;
    return !this.isAtEnd;
  }

  readByte(): number {
    if (this.isAtEnd) throw this.damaged("it ends too early");
    return this.#chunk[this.#offset++]!;
  }

  /** Reads the next `count` bytes into a new array. */
  read(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      const some = this.peek(count - filled);
      bytes.set(some, filled);
      filled += some.length;
      this.#offset += some.length;
    }
    return bytes;
  }

  /** Reads an unsigned little-endian number. */
  readNumber(count: number): number {
    return numberOf(this.read(count));
  }

  /**
   * Reads the magic number that starts each part of a file, and throws if other bytes stand there.
   */
  expect(magic: readonly number[]): void {
    if (magic.some((byte) => byte !== this.readByte())) throw this.damaged("other bytes follow it");
  }
}

export function numberOf(littleEndian: Uint8Array): number {
  return littleEndian.reduceRight((value, byte) => value * 256 + byte, 0);
}
