/** The logger, styled on each backend and as JSON strings, against pino writing plain JSON to the same sink. */

import assert from "node:assert/strict";
import pino from "pino";
import { createLogger, type Logger } from "../src/log/mod.ts";
import { batched } from "./batching.ts";
import { type ByteSink, type Contestant, run } from "./race.ts";
import { makeRecords } from "./records.ts";

const records = makeRecords(20_000);

function logAll(log: Logger): void {
  for (const { level, message, module, status, elapsed } of records) {
    if (level === "WARN") log.warn(message, { module, status, elapsed });
    else log.info(message, { module, status, elapsed });
  }
  log.flush();
}

function tinct(options: Parameters<typeof createLogger>[0]): Contestant["prepare"] {
  return (sink) => {
    const log = createLogger({ ...options, sink, color: 3, name: "shop" }).child({ pid: 4100 });
    return () => logAll(log);
  };
}

/** pino's lines are batched as tinct's are, which its own destination would not do for it. */
function peer(sink: ByteSink): () => void {
  let line = "";
  const log = pino({ name: "shop", base: { pid: 4100 } }, { write: (text: string) => line = text });
  return batched(sink, records, ({ level, message, module, status, elapsed }) => {
    if (level === "WARN") log.warn({ module, status, elapsed }, message);
    else log.info({ module, status, elapsed }, message);
    return line;
  });
}

await run({
  title: "The logger: a message and three fields",
  unit: "record",
  count: records.length,
  contestants: [
    { name: "WASM", must: 1, prepare: tinct({ backend: "wasm" }) },
    { name: "TypeScript", prepare: tinct({ backend: "ts" }) },
    { name: "Strings", must: 1, prepare: tinct({ format: "json" }) },
    { name: "pino", isPeer: true, prepare: peer },
  ],
  check(output, { name }): void {
    const lines = new TextDecoder().decode(output).trimEnd().split("\n");
    assert.equal(lines.length, records.length, name);
    records.forEach(({ message, elapsed }, i) => {
      assert.ok(lines[i]!.includes(message) && lines[i]!.includes(`${elapsed}`), name);
    });
  },
});
