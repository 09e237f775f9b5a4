import { FileError } from "./files.ts";

/** Deflate expands up to a thousandfold, so this much input gives at most 16 MB. */
const PIECE_BYTES = 1 << 14;

/**
 * Unpacks gzip, which may be several members in a row, as `cat a.gz b.gz` gives. Of damaged data, it
 * gives what it can before it throws. The web's `DecompressionStream` does neither.
 */
export async function* gunzip(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const stream = (await import("node:zlib")).createGunzip({ chunkSize: 1 << 17 });
  const output: Uint8Array[] = [];
  let failure: Error | undefined;
  let hasEnded = false;
  let wake = (): void => {};
  stream.on("data", (bytes: Uint8Array) => output.push(bytes));
  stream.on("error", (error) => (failure = error, wake()));
  stream.on("end", () => (hasEnded = true, wake()));

  async function* step(start: () => void): AsyncIterable<Uint8Array> {
    await new Promise<void>((resolve) => (wake = resolve, start()));
    yield* output.splice(0);
    if (failure) throw new FileError(`its gzip data is damaged: ${failure.message}`);
  }

  try {
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length && !hasEnded; at += PIECE_BYTES) {
        yield* step(() => stream.write(chunk.subarray(at, at + PIECE_BYTES), () => wake()));
      }
    }
    if (!hasEnded) yield* step(() => stream.end());
  } finally {
    stream.destroy();
  }
}
