/**
 * How the time of one call grows with ten times the input. Linear growth is a ratio of 10, and
 * quadratic 100. The larger size also pays for memory that is new to the process.
 */

import assert from "node:assert/strict";
import { all, counted, peek, positionals, repeated, types } from "../src/command/mod.ts";
import { AnsiStream, parseAnsi, strip, width, wrap } from "../src/text/mod.ts";
import { median, report } from "./report.ts";
import { styledLines } from "./styled_lines.ts";

/** Prepares work of a size, and gives the function that does it and returns the result's size. */
type Work = (size: number) => () => number | Promise<number>;

function onOneLine(use: (text: string) => number | Promise<number>): Work {
  return (size) => {
    const text = styledLines(size).join(" ");
    return () => use(text);
  };
}

function streamed(text: string): () => Promise<number> {
  const input = new TextEncoder().encode(text);
  const chunks = Array.from(
    { length: (input.length >> 16) + 1 },
    (_, i) => input.subarray(i << 16, i + 1 << 16),
  );
  return async () => {
    let bytes = 0;
    const output = ReadableStream.from(chunks).pipeThrough(new AnsiStream({ level: 2 }));
    for await (const chunk of output) bytes += chunk.length;
    return bytes;
  };
}

function parsed(size: number): () => number {
  const term = all({
    v: counted("-v"),
    n: repeated("--n", types.integer),
    rest: positionals(types.string),
  });
  const args = Array.from({ length: size / 5 }, (_, i) => ["-vv", `--n=${i}`, `file${i}`][i % 3]!);
  return () => peek(term, { args })!.rest.length;
}

const WORK: Record<string, Work> = {
  parseAnsi: onOneLine((text) => parseAnsi(text).spans.length),
  strip: onOneLine((text) => strip(text).length),
  width: onOneLine(width),
  wrap: onOneLine((text) => wrap(text, 80).length),
  AnsiStream: (size) => streamed(styledLines(size).join("\n")),
  "AnsiStream, unfinished sequences": (size) =>
    streamed(`\x1b]${"x".repeat(1e5)}`.repeat(size / 200)),
  "A command line of 10,000 arguments": parsed,
};

async function time(work: ReturnType<Work>): Promise<number> {
  const times = [];
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    assert.ok(await work() > 0);
    times.push(performance.now() - start);
  }
  return median(times);
}

const rows = [["", "ms", "ms at 10×", "ratio"]];
for (const [name, work] of Object.entries(WORK)) {
  const large = await time(work(500_000));
  const small = await time(work(50_000));
  rows.push([name, ...[small, large, large / small].map((value) => value.toFixed(1))]);
}
report({ title: "Time at ten times the size", rows });
