/** Peak memory while one synchronous loop writes ten million lines, each contestant in a process of its own. */

import { createWriter } from "@tinct/tinct";
import { run } from "../tools/run.ts";
import { batched, looped } from "./batching.ts";
import { LOG_LINE, ONE } from "./line_shapes.ts";
import { peakMegabytes } from "./peak_memory.ts";
import { peerFormat, PEERS } from "./peers.ts";
import type { ByteSink } from "./race.ts";
import { makeRecords } from "./records.ts";
import { report } from "./report.ts";

const MARKS = [1e6, 1e7];
const records = makeRecords(20_000);

function writer(backend: "wasm" | "ts"): (sink: ByteSink) => () => void {
  return (sink) => {
    const out = createWriter({ sink, level: 3, backend });
    return looped(out, records, out.bind(LOG_LINE));
  };
}

const CONTESTANTS: Readonly<Record<string, (sink: ByteSink) => () => void>> = {
  WASM: writer("wasm"),
  TypeScript: writer("ts"),
  picocolors: (sink) => batched(sink, records, peerFormat(PEERS.picocolors!, ONE.expressions)),
};

/** The peak at each mark and then the size of the output, in MB. */
function measure(name: string): number[] {
  let bytes = 0;
  const pass = CONTESTANTS[name]!({ writeSync: (chunk) => (bytes += chunk.length, chunk.length) });
  let lines = 0;
  const peaks = MARKS.map((mark) => {
    for (; lines < mark; lines += records.length) pass();
    return peakMegabytes();
  });
  return [...peaks, bytes / 1e6];
}

if (Deno.args[0]! in CONTESTANTS) {
  console.log(measure(Deno.args[0]!).map(Math.round).join());
} else if (Deno.build.os === "linux") {
  const rows = Object.keys(CONTESTANTS).map((name) => {
    const args = ["run", "--allow-all", import.meta.url, name];
    return [name, ...run(Deno.execPath(), { args }).trim().split(",")];
  });
  report({
    title: "Peak resident MB, by log lines written",
    rows: [["", ...MARKS.map((mark) => `${mark / 1e6} million`), "MB written"], ...rows],
  });
}
