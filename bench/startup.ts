/** Whole processes that import a library and print one line, with Deno's caches warm. */

import assert from "node:assert/strict";
import { median, printTable, verdict } from "./race.ts";

const ROUNDS = 101;
const scripts = ["tinct", "chalk", "empty"].map((name) => ({ name, times: [] as number[] }));

for (let round = -3; round < ROUNDS; round++) {
  for (const { name, times } of scripts) {
    const command = new Deno.Command(Deno.execPath(), {
      args: ["run", "--allow-env", import.meta.resolve(`./startup/${name}.ts`)],
      env: { FORCE_COLOR: "1", NO_COLOR: "" },
    });
    const start = performance.now();
    const { stdout } = command.outputSync();
    if (round >= 0) times.push(performance.now() - start);
    assert.match(
      new TextDecoder().decode(stdout),
      /^\x1b\[31mError:\x1b\[(0|39)m out of bounds\n$/,
    );
  }
}

const bar = median(scripts[1]!.times);
printTable("Start-up: import and print one line", [
  ["", "ms", "× chalk", "must"],
  ...scripts.map(({ name, times }) => [
    name === "empty" ? "no library" : name,
    median(times).toFixed(1),
    (bar / median(times)).toFixed(2),
    verdict(bar / median(times), name === "tinct" ? 1 : undefined),
  ]),
]);
