/**
 * Runs the suites named as arguments, or all, each in a process of its own. `--std` adds a peer from
 * JSR, and `--record` keeps the results in `figures.json`.
 */

import { cpus } from "node:os";
import type { Figures, Result } from "./report.ts";

const SUITES = [
  ...[
    "log_line",
    "call_sites",
    "calls",
    "cells",
    "strip",
    "width",
    "wrap",
    "table",
    "screen",
    "chalk",
    "logger",
  ],
  ...["log_command", "log_search", "startup", "memory", "scaling", "node", "bun"],
];
const FLAGS = ["--std", "--record"];
const FIGURES = new URL("figures.json", import.meta.url);

/** Gives what the suite reported, or `undefined` if it failed. */
function runSuite(suite: string): Result[] | undefined {
  const path = Deno.makeTempFileSync();
  const script = import.meta.resolve(`./${suite}.ts`);
  const args = Deno.args.includes("--std") ? ["--no-lock", script, "--std"] : [script];
  const { success } = new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-all", ...args],
    env: { TINCT_BENCH_RESULTS: path },
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  const lines = Deno.readTextFileSync(path).split("\n").slice(0, -1);
  Deno.removeSync(path);
  return success ? lines.map((line) => JSON.parse(line)) : undefined;
}

function record(machine: string, suite: string, results: Result[]): void {
  const known: Figures = JSON.parse(Deno.readTextFileSync(FIGURES));
  // Figures from two machines must not stand side by side.
  const suites = { ...known.machine === machine ? known.suites : {}, [suite]: results };
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(4)) : value;
  Deno.writeTextFileSync(FIGURES, `${JSON.stringify({ machine, suites }, rounded, 1)}\n`);
}

const names = Deno.args.filter((word) => !FLAGS.includes(word));
const unknown = names.find((name) => !SUITES.includes(name));
if (unknown !== undefined) {
  console.error(`Cannot find benchmark "${unknown}": expected one of ${SUITES.join(", ")}`);
  Deno.exit(2);
}

const machine = `Deno ${Deno.version.deno} on ${Deno.build.os}, ${cpus().length} × ${
  cpus()[0]?.model
}`;
console.log(machine);
for (const suite of names.length > 0 ? names : SUITES) {
  const results = runSuite(suite);
  if (!results) Deno.exitCode = 1;
  else if (Deno.args.includes("--record")) record(machine, suite, results);
}
