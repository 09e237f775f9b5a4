/** Resident memory while one synchronous loop writes ten million lines. */

import { createWriter } from "../mod.ts";
import { LOG_LINE } from "./line_shapes.ts";
import { report } from "./report.ts";
import { makeRecords } from "./records.ts";

const MARKS = [1e6, 2e6, 5e6, 1e7];
const records = makeRecords(20_000);

const rows = (["wasm", "ts"] as const).map((backend) => {
  let bytes = 0;
  const sink = { writeSync: (chunk: Uint8Array): number => (bytes += chunk.length, chunk.length) };
  const out = createWriter({ sink, level: 3, backend });
  const emit = out.bind(LOG_LINE);
  const row: string[] = [backend === "wasm" ? "WASM" : "TypeScript"];
  let line = 0;
  for (const mark of MARKS) {
    while (line < mark) emit(records[line++ % records.length]!);
    row.push((Deno.memoryUsage().rss / 1e6).toFixed(0));
  }
  out.flush();
  return [...row, (bytes / 1e6).toFixed(0)];
});

report({
  title: "Resident MB after so many lines through `bind`",
  rows: [
    ["", ...MARKS.map((mark) => `${mark / 1e6} million`), "MB written"],
    ...rows,
  ],
});
