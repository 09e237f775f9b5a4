/** Whole processes that import a library and print, with the runtime's caches warm. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { show } from "../tests/support/screen.ts";
import { median, report } from "./report.ts";

const ROUNDS = 51;
const [RUN, ENDING] = "Deno" in globalThis ? [["run", "--allow-env"], "ts"] : [[], "js"];

/** `scripts` has a file of `cold/` for each contestant. All must show the same. */
function race(title: string, scripts: Readonly<Record<string, string>>): void {
  const entries = Object.entries(scripts).map(([name, script]) => ({
    name,
    path: fileURLToPath(new URL(`cold/${script}.${ENDING}`, import.meta.url)),
    times: [] as number[],
    output: "",
  }));
  for (let round = -3; round < ROUNDS; round++) {
    for (const entry of entries) {
      const start = performance.now();
      entry.output = spawnSync(process.execPath, [...RUN, entry.path], {
        env: { ...process.env, FORCE_COLOR: "1", NO_COLOR: "" },
        encoding: "utf8",
      }).stdout;
      if (round >= 0) entry.times.push(performance.now() - start);
    }
  }
  for (const { name, output } of entries) {
    assert.ok(output.includes("\x1b["), `${name} wrote no colour`);
    assert.deepEqual(show(output), show(entries[0]!.output), name);
  }
  const bare = entries.find(({ name }) => name === "No library");
  if (bare) {
    const ratio = median(entries[0]!.times) / median(bare.times);
    console.log(`\n${title}: ${ratio.toFixed(2)}× as long as with no library; must 1.5×`);
  }
  report({
    title,
    unit: "process",
    entries: entries.map(({ name, times, output }) => ({
      name,
      isPeer: name !== "tinct" && name !== "No library",
      must: name === "tinct" ? 1 : undefined,
      time: median(times) * 1e6,
      bytes: output.length,
    })),
  });
}

race("Import, and print one line", {
  tinct: "one_tinct",
  "No library": "one_bare",
  chalk: "one_chalk",
});
race("Import, and write a hundred log lines", {
  tinct: "hundred_tinct",
  chalk: "hundred_chalk",
  ansis: "hundred_ansis",
  picocolors: "hundred_picocolors",
});
