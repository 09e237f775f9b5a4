/**
 * The loops that feed contestants. Each is compiled afresh for its caller, so that the engine can
 * inline into it and no contestant is slowed by having seen another's functions.
 */

import type { ByteSink } from "./race.ts";

const BATCH_UNITS = 32 * 1024;

let serial = 0;

/** The value of a function body, which sees `scope` as its variables. */
export function afresh<Result>(scope: Readonly<Record<string, unknown>>, body: string): Result {
  return new Function(...Object.keys(scope), `// ${serial++}\n${body}`)(...Object.values(scope));
}

/**
 * The fastest way to write strings: joined into batches, of 32 KB unless `units` says otherwise,
 * with one `encodeInto` for each.
 */
export function batched<Item>(
  sink: ByteSink,
  items: readonly Item[],
  format: (item: Item) => string,
  units: number = BATCH_UNITS,
): () => void {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(BATCH_UNITS * 6);
  function send(batch: string): void {
    sink.writeSync(buffer.subarray(0, encoder.encodeInto(batch, buffer).written));
  }
  return afresh(
    { items, format, send },
    `return () => {
      let batch = "";
      for (let i = 0; i < items.length; i++) {
        batch += format(items[i]);
        if (batch.length >= ${units}) { send(batch); batch = ""; }
      }
      if (batch !== "") send(batch);
    };`,
  );
}

/** The same loop for a function that writes each item to `out` itself. */
export function looped<Item>(
  out: { flush(): void },
  items: readonly Item[],
  emit: (item: Item) => void,
  flushesEach = false,
): () => void {
  return afresh(
    { out, items, emit },
    `return () => {
      for (let i = 0; i < items.length; i++) {
        emit(items[i]);
        ${flushesEach ? "out.flush();" : ""}
      }
      out.flush();
    };`,
  );
}
