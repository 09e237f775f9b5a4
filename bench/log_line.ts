/** A log line through tinct, with every value escaped, against peers that escape nothing. */

import assert from "node:assert/strict";
import { Ansis } from "ansis";
import { Chalk } from "chalk";
import picocolors from "picocolors";
import { createWriter } from "../mod.ts";
import { show } from "../tests/support/screen.ts";
import { batched, looped } from "./batching.ts";
import { LOG_LINE } from "./log_template.ts";
import { type Contestant, run } from "./race.ts";
import { type LogRecord, makeRecords } from "./records.ts";

type Colors = Record<
  "blue" | "cyan" | "dim" | "green" | "magenta" | "red" | "yellow",
  (text: string | number) => string
>;

/** Compiled afresh for each peer, so that none is slowed by having seen the others' functions. */
function peerFormat(name: string, colors: Colors): (record: LogRecord) => string {
  const source = `// ${name}
    const { blue, cyan, dim, green, magenta, red, yellow } = colors;
    const levels = new Map([
      ["DEBUG", blue("DEBUG")], ["INFO", green("INFO")],
      ["WARN", yellow("WARN")], ["ERROR", red("ERROR")],
    ]);
    return (r) => dim(r.time) + " " + levels.get(r.level) + " " + cyan(r.module) + " " + r.message +
      " status=" + magenta(r.status) + " ms=" + yellow(r.elapsed) + "\\n";`;
  return new Function("colors", source)(colors);
}

function unstyled(r: LogRecord): string {
  return r.time + " " + r.level + " " + r.module + " " + r.message + " status=" + r.status +
    " ms=" + r.elapsed + "\n";
}

const PEERS: Record<string, Colors> = {
  chalk: new Chalk({ level: 3 }),
  ansis: new Ansis(3),
  picocolors: picocolors.createColors(true),
};

if (Deno.args.includes("--std")) {
  // Held in a variable, so that nothing fetches it unless asked to.
  const specifier = "jsr:@std/fmt@1/colors";
  try {
    const std = await import(specifier);
    std.setColorEnabled(true);
    if (!std.getColorEnabled()) throw new Error("NO_COLOR switches it off");
    // It takes only strings.
    PEERS["@std/fmt/colors"] = {
      ...std,
      magenta: (n) => std.magenta(`${n}`),
      yellow: (n) => std.yellow(`${n}`),
    };
  } catch (error) {
    console.log(`\nSkipping ${specifier}: ${(error as Error).message.split("\n")[0]}`);
  }
}

async function race(title: string, records: LogRecord[], hasTargets: boolean): Promise<void> {
  const must = (ratio: number): { must?: number } => hasTargets ? { must: ratio } : {};
  const writer = (backend: "wasm" | "ts"): Contestant["prepare"] => (sink) => {
    const out = createWriter({ sink, level: 3, backend });
    return looped(records, out.bind(LOG_LINE), () => out.flush());
  };
  const head = (text: string): string => text.split("\n", 300).join("\n");
  const expected = show(head(records.map(peerFormat("check", PEERS.chalk!)).join("")));
  const plain = records.map(unstyled).join("");

  await run({
    title,
    unit: "line",
    count: records.length,
    contestants: [
      { name: "tinct bind, WASM", ...must(3), prepare: writer("wasm") },
      { name: "tinct bind, TypeScript", ...must(1), prepare: writer("ts") },
      {
        name: "tinct compile",
        ...must(1.1),
        prepare: (sink) => batched(sink, records, LOG_LINE.compile({ level: 3 })),
      },
      ...Object.entries(PEERS).map(([name, colors]): Contestant => ({
        name,
        isPeer: true,
        prepare: (sink) => batched(sink, records, peerFormat(name + title, colors)),
      })),
      { name: "unstyled concatenation", prepare: (sink) => batched(sink, records, unstyled) },
    ],
    check(output, { name }): void {
      const text = new TextDecoder().decode(output);
      assert.ok(text.replace(/\x1b\[[\d;]*m/g, "") === plain, `${name} wrote the wrong text`);
      if (!name.startsWith("unstyled")) assert.deepEqual(show(head(text)), expected, name);
    },
  });
}

await race("Log line", makeRecords(20_000), true);
await race("Log line, one message in twenty not ASCII", makeRecords(20_000, 0.05), false);
