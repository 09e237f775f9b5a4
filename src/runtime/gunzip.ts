/**
 * Unpacks gzip. The frame around each member is read here, since the runtimes' own readers discard
 * good data when bad bytes follow it.
 */

import type * as Zlib from "node:zlib";
import { FileError } from "./files.ts";
import { runtimeName } from "./process.ts";

/** Deflate expands up to a thousandfold, so this much input gives at most 16 MB. */
const PIECE_BYTES = 1 << 14;

// The flags of a member's header.
const HAS_HEADER_SUM = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;

function damaged(problem: string): FileError {
  return new FileError(`its gzip data is damaged: ${problem}`);
}

class ByteReader {
  readonly #chunks: Iterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(chunks: Iterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.iterator]();
  }

  /** Some of the next bytes, without passing them; none at the end. */
  peek(): Uint8Array {
    if (this.#rest.length === 0) this.#rest = this.#chunks.next().value ?? this.#rest;
    return this.#rest.subarray(0, PIECE_BYTES);
  }

  skip(count: number): void {
    this.#rest = this.#rest.subarray(count);
  }

  /** Reads an unsigned little-endian number. */
  readNumber(bytes: number): number {
    let value = 0;
    for (let i = 0; i < bytes; i++, this.skip(1)) {
      const [byte] = this.peek();
      if (byte === undefined) throw damaged("it ends too early");
      value += byte * 256 ** i;
    }
    return value;
  }
}

function skipHeader(input: ByteReader): void {
  if (input.peek()[0] !== 0x1f || input.readNumber(3) !== 0x088b1f) {
    throw damaged("other bytes follow it");
  }
  const flags = input.readNumber(1);
  input.readNumber(6);
  for (let extra = flags & HAS_EXTRA && input.readNumber(2); extra > 0; extra--) {
    input.readNumber(1);
  }
  for (const text of [HAS_NAME, HAS_COMMENT]) while (flags & text && input.readNumber(1) !== 0);
  if (flags & HAS_HEADER_SUM) input.readNumber(2);
}

/** Inflates one member's data, and leaves the reader right after it. */
async function* inflate(zlib: typeof Zlib, input: ByteReader): AsyncIterable<Uint8Array> {
  const stream = zlib.createInflateRaw({ chunkSize: 1 << 17 });
  if (stream.bytesWritten === undefined) {
    throw new FileError(`gzip needs Deno 2.4.3 or later, and this is ${runtimeName()}`);
  }
  const output: Uint8Array[] = [];
  let settle: (error?: Error | null) => void = () => {};
  stream.on("data", (bytes: Uint8Array) => output.push(bytes)).on(
    "error",
    (error) => settle(error),
  );
  try {
    for (let isDone = false; !isDone;) {
      const piece = input.peek();
      if (piece.length === 0) throw damaged("it ends too early");
      const before = stream.bytesWritten;
      const error = await new Promise<Error | null | undefined>((resolve) =>
        stream.write(piece, settle = resolve)
      );
      yield* output.splice(0);
      if (error) throw damaged(error.message);
      input.skip(stream.bytesWritten - before);
      isDone = stream.bytesWritten - before < piece.length;
    }
  } finally {
    stream.destroy();
  }
}

/** The bytes of every member, as `cat a.gz b.gz` has several. Of damaged data, it gives what it can. */
export async function* gunzip(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const zlib = await import("node:zlib");
  const input = new ByteReader(chunks);
  while (input.peek().length > 0) {
    // Zeros are padding, as on a tape.
    if (input.peek()[0] === 0) {
      input.skip(1);
      continue;
    }
    skipHeader(input);
    let [sum, size] = [0, 0];
    for await (const bytes of inflate(zlib, input)) {
      // Node has had the checksum only since 20.15.
      sum = zlib.crc32?.(bytes, sum) ?? NaN;
      size = size + bytes.length >>> 0;
      yield bytes;
    }
    const isSumWrong = input.readNumber(4) !== sum && !Number.isNaN(sum);
    if (isSumWrong || input.readNumber(4) !== size) throw damaged("its checksum is wrong");
  }
}
