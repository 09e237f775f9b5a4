import type { ByteSink } from "./race.ts";

const BATCH_UNITS = 32 * 1024;

let serial = 0;

/**
 * The fastest way to write strings: joined into 32 KB batches, with one `encodeInto` for each. The
 * loop is compiled afresh for each caller, so that the engine can inline `format` into it.
 */
export function batched<Item>(
  sink: ByteSink,
  items: readonly Item[],
  format: (item: Item) => string,
): () => void {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(BATCH_UNITS * 6);
  function send(batch: string): void {
    sink.writeSync(buffer.subarray(0, encoder.encodeInto(batch, buffer).written));
  }
  const source = `// ${serial++}
    return () => {
      let batch = "";
      for (let i = 0; i < items.length; i++) {
        batch += format(items[i]);
        if (batch.length >= ${BATCH_UNITS}) { send(batch); batch = ""; }
      }
      if (batch !== "") send(batch);
    };`;
  return new Function("items", "format", "send", source)(items, format, send);
}

/** The same loop for a function that writes each item itself. */
export function looped<Item>(
  items: readonly Item[],
  emit: (item: Item) => void,
  flush: () => void,
): () => void {
  const source = `// ${serial++}
    return () => {
      for (let i = 0; i < items.length; i++) emit(items[i]);
      flush();
    };`;
  return new Function("items", "emit", "flush", source)(items, emit, flush);
}
