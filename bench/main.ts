/** Runs the benchmarks named as arguments, or all, each in a process of its own. */

import { cpus } from "node:os";

const SUITES = [
  "log_line",
  "cells",
  "strip",
  "width",
  "wrap",
  "scaling",
  "logger",
  "log_command",
  "startup",
  "memory",
];

const unknown = Deno.args.find((name) => !SUITES.includes(name));
if (unknown !== undefined) {
  console.error(`Cannot find benchmark "${unknown}": expected one of ${SUITES.join(", ")}`);
  Deno.exit(2);
}

console.log(
  `Deno ${Deno.version.deno}, ${Deno.build.target}, ${cpus().length} × ${cpus()[0]?.model}`,
);
for (const suite of Deno.args.length > 0 ? Deno.args : SUITES) {
  const { success } = new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-all", import.meta.resolve(`./${suite}.ts`)],
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (!success) Deno.exitCode = 1;
}
