import { createWriter, type Writer, type WriterOptions } from "../../mod.ts";

export const BACKENDS = ["wasm", "ts"] as const;
export const LEVELS = [0, 1, 2, 3] as const;

/** A sink that keeps what it is given, taking at most `limit` bytes a call. */
export class MemorySink {
  chunks: Uint8Array[] = [];

  constructor(readonly limit = Infinity) {}

  writeSync(bytes: Uint8Array): number {
    this.chunks.push(bytes.slice(0, this.limit));
    return this.chunks.at(-1)!.length;
  }

  /** Throws unless the bytes are valid UTF-8, so that equal strings mean equal bytes. */
  get text(): string {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return this.chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("") +
      decoder.decode();
  }
}

/** What `use` writes to a writer with these options. */
export function written(options: WriterOptions, use: (writer: Writer) => void): string {
  const sink = new MemorySink();
  const writer = createWriter({ ...options, sink });
  use(writer);
  writer.flush();
  return sink.text;
}

/** Turns `<1;31>` into the SGR sequence that it stands for. */
export function sgr(notation: string): string {
  return notation.replace(/<([\d;:]*)>/g, "\x1b[$1m");
}
