/** The logger, styled on each backend and as JSON strings, against pino writing plain JSON to the same sink. */

import assert from "node:assert/strict";
import pino from "pino";
import { createLogger, type Logger } from "../src/log/mod.ts";
import { batched } from "./batching.ts";
import { type ByteSink, type Contestant, run } from "./race.ts";
import { makeRecords } from "./records.ts";
import { median, report } from "./report.ts";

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

/** Times one way of `beside_console.ts`, in nanoseconds a line, and checks what came down its pipe. */
function timeInPipe(way: string): number {
  const script = import.meta.resolve("./beside_console.ts");
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", script, way, `${records.length}`],
  }).outputSync();
  const lines = new TextDecoder().decode(stdout).trimEnd().split("\n");
  assert.equal(lines.length, 2 * records.length, way);
  lines.forEach((line, i) => assert.ok(line.includes(records[i % records.length]!.message), way));
  return Number(new TextDecoder().decode(stderr)) * 1e6 / records.length;
}

const rounds = Array.from({ length: 11 }, () => ["mixed", "loggers", "console"].map(timeInPipe));
const timeOf = (way: number): number => median(rounds.map((times) => times[way]!));
const titles = ["The logger and `console.log` in turn", "Two loggers in turn"];
titles.forEach((title, way) =>
  report({
    title,
    unit: "line",
    entries: [
      { name: "WASM", must: 1, time: timeOf(way) },
      { name: "console.log", isPeer: true, time: timeOf(2) },
    ],
  })
);
