/** Unpacks xz. The library reads one stream, so each stream's end is found here. */

import library from "npm:xz-decompress@0.2.3";
import { FileError } from "../runtime/files.ts";
import type { ByteReader } from "./byte_reader.ts";

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const FOOTER_BYTES = 12;
/** The most that the decoder is given at once. It drops the output of a piece that is damaged. */
const PIECE_BYTES = 1 << 11;
/** The decoder's codes for a checksum, a dictionary or a filter that it does not have. */
const NOT_SUPPORTED = /code [2346]$/;

function paddingAfter(length: number): number {
  return -length & 3;
}

/** Yields the LZMA2 chunks of one block, and returns their total length in bytes. */
function* chunksOf(input: ByteReader): Generator<Uint8Array, number> {
  for (let length = 1;;) {
    const control = input.readByte();
    if (control === 0) {
      yield Uint8Array.of(0);
      return length;
    }
    const sizes = input.read(control < 0x80 ? 2 : 4), hasProperties = control >= 0xc0;
    const bodyBytes = sizes.at(-2)! * 256 + sizes.at(-1)! + 1 + Number(hasProperties);
    yield Uint8Array.of(control, ...sizes);
    for (let left = bodyBytes; left > 0;) {
      const piece = input.read(input.peek(Math.min(left, PIECE_BYTES)).length);
      left -= piece.length;
      yield piece;
    }
    length += 1 + sizes.length + bodyBytes;
  }
}

/**
 * Yields a stream's index after its first byte: a count, two numbers for each block, and a
 * checksum.
 */
function* indexOf(input: ByteReader): Iterable<Uint8Array> {
  let length = 1;
  for (let count = 0, read = 0; read <= 2 * count; read++) {
    const digits = [input.readByte()];
    while (digits.at(-1)! >= 0x80 && digits.length < 9) digits.push(input.readByte());
    if (read === 0) count = digits.reduceRight((value, digit) => value * 128 + digit % 128, 0);
    length += digits.length;
    yield Uint8Array.from(digits);
  }
  yield input.read(paddingAfter(length) + 4);
}

/**
 * Yields exactly the bytes of one stream, whose magic number has already been read from `input`.
 */
function* piecesOf(input: ByteReader): Generator<Uint8Array> {
  const header = input.read(6), check = header[1]! & 15;
  const checkBytes = check === 0 ? 0 : 4 << (check - 1) / 3;
  yield Uint8Array.of(...MAGIC, ...header);
  for (let size; (size = input.readByte()) !== 0;) {
    yield Uint8Array.of(size, ...input.read(4 * size + 3));
    const trailer = paddingAfter(yield* chunksOf(input)) + checkBytes;
    if (trailer > 0) yield input.read(trailer);
  }
  yield Uint8Array.of(0);
  yield* indexOf(input);
  yield input.read(FOOTER_BYTES);
}

/**
 * Starts unpacking a stream, on a decoder instance of its own. The library would have all streams
 * take turns on one, each to its end, but `--sort` needs several open at once. This sets private
 * members, so a test holds it to the pinned version.
 */
function open(packed: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  const { XzReadableStream } = library;
  const _contextMutex = { acquire(): void {}, release(): void {} };
  Object.assign(XzReadableStream, {
    _moduleInstance: null,
    _moduleInstancePromise: null,
    _contextMutex,
  });
  return new XzReadableStream(packed);
}

export async function* unpack(input: ByteReader): AsyncIterable<Uint8Array> {
  while (input.skipPadding()) {
    input.expect(MAGIC);
    const pieces = piecesOf(input);
    let failure: unknown;
    const packed = new ReadableStream<Uint8Array>({
      pull(controller): void {
        try {
          controller.enqueue(pieces.next().value ?? new Uint8Array(0));
        } catch (error) {
          // The decoder may still hold output. Given nothing more, it gives that and then fails.
          failure ??= error;
          controller.enqueue(new Uint8Array(0));
        }
      },
    }, { highWaterMark: 0 });
    try {
      for await (const bytes of open(packed)) if (bytes.length > 0) yield bytes;
    } catch (error) {
      if (failure) throw failure;
      if (!NOT_SUPPORTED.test((error as Error).message)) throw input.damaged("it does not decode");
      throw new FileError("it is xz with an option that is not supported; pipe it in from xzcat");
    }
  }
}
