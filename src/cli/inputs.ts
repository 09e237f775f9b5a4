/** Feeding the files of a command line to a converter. */

import type { Converter } from "../kernel/converter.ts";
import { openFile, openStdin, type Source } from "../runtime/files.ts";
import { gunzip } from "../runtime/gunzip.ts";
import type { Console } from "./console.ts";

export const READ_BYTES = 1 << 17;

function openPath(path: string): Source {
  return path === "-" ? openStdin() : openFile(path);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The bytes of a source, unpacked if they are gzip. Each chunk is valid until the next. */
async function* chunksOf(source: Source): AsyncIterable<Uint8Array> {
  const buffer = new Uint8Array(READ_BYTES);
  let length = source.read(buffer);
  if (length === 1 && buffer[0] === 0x1f) length += source.read(buffer.subarray(1));

  function* read(): Iterable<Uint8Array> {
    for (; length > 0; length = source.read(buffer)) yield buffer.subarray(0, length);
  }
  yield* isGzip(buffer) ? gunzip(read()) : read();
}

/** The whole of a file. */
export async function readAll(path: string): Promise<Uint8Array> {
  const source = openPath(path);
  try {
    const chunks = [];
    for await (const chunk of chunksOf(source)) chunks.push(chunk.slice());
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } finally {
    source.close();
  }
}

/** Converts one file to stdout. If it cannot be read, that is reported after what could be. */
export async function convertFile(
  path: string,
  converter: Converter,
  console: Console,
): Promise<void> {
  let source: Source | undefined;
  let failure: unknown;
  try {
    for await (const chunk of chunksOf(source = openPath(path))) {
      converter.write(chunk, console.drain);
      if (console.stdout.closed) break;
    }
  } catch (error) {
    failure = error;
  }
  source?.close();
  converter.end(console.drain);
  if (failure) console.failToRead(path, failure);
}

/** Converts each file in turn, with a converter of its own. */
export async function convertFiles(
  paths: readonly string[],
  create: () => Converter,
  console: Console,
): Promise<void> {
  for (const path of paths) if (!console.stdout.closed) await convertFile(path, create(), console);
}
