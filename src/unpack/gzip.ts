/**
 * Unpacks gzip. The frame around each member is read here, since the runtimes' own readers discard
 * good data when bad bytes follow it.
 */

import zlib from "node:zlib";
import { FileError } from "../runtime/files.ts";
import { runtimeName } from "../runtime/process.ts";
import type { ByteReader } from "./byte_reader.ts";
import { stepsOf } from "./zlib_stream.ts";

/**
 * How much is inflated at a time. Deflate expands up to a thousandfold, so this gives at most 16
 * MB.
 */
const PIECE_BYTES = 1 << 14;

// The flags of a member's header.
const HAS_HEADER_SUM = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;

function skipHeader(input: ByteReader): void {
  input.expect([0x1f, 0x8b, 8]);
  const flags = input.readByte();
  input.skip(6);
  if (flags & HAS_EXTRA) input.skip(input.readNumber(2));
  for (const text of [HAS_NAME, HAS_COMMENT]) while (flags & text && input.readByte() !== 0);
  if (flags & HAS_HEADER_SUM) input.skip(2);
}

/** Inflates one member's data, and leaves the reader right after it. */
async function* inflate(input: ByteReader): AsyncIterable<Uint8Array> {
  const stream = zlib.createInflateRaw({ chunkSize: 1 << 17 }), step = stepsOf(stream, input);
  if (stream.bytesWritten === undefined) {
    throw new FileError(`gzip needs Deno 2.4.3 or later, and this is ${runtimeName()}`);
  }
  try {
    for (let isDone = false; !isDone;) {
      const piece = input.peek(PIECE_BYTES), before = stream.bytesWritten;
      yield* step(piece);
      input.skip(stream.bytesWritten - before);
      isDone = stream.bytesWritten - before < piece.length;
    }
  } finally {
    stream.destroy();
  }
}

export async function* unpack(input: ByteReader): AsyncIterable<Uint8Array> {
  while (input.skipPadding()) {
    skipHeader(input);
    let [sum, size] = [0, 0];
    for await (const bytes of inflate(input)) {
      // Node has had `crc32` only since 20.15. Without it the sum is NaN, and is not checked.
      sum = zlib.crc32?.(bytes, sum) ?? NaN;
      size = size + bytes.length >>> 0;
      yield bytes;
    }
    const isSumWrong = input.readNumber(4) !== sum && !Number.isNaN(sum);
    if (isSumWrong || input.readNumber(4) !== size) throw input.damaged("its checksum is wrong");
  }
}
