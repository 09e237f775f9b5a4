/** Runs the benchmarks named as arguments, or all, each in a process of its own. `--std` adds a peer from JSR. */

import { cpus } from "node:os";

const SUITES = [
  "log_line",
  "cells",
  "strip",
  "width",
  "wrap",
  "table",
  "screen",
  "scaling",
  "chalk",
  "logger",
  "log_command",
  "startup",
  "memory",
];

const flags = Deno.args.filter((word) => word === "--std");
const names = Deno.args.filter((word) => word !== "--std");
const unknown = names.find((name) => !SUITES.includes(name));
if (unknown !== undefined) {
  console.error(`Cannot find benchmark "${unknown}": expected one of ${SUITES.join(", ")}`);
  Deno.exit(2);
}

console.log(
  `Deno ${Deno.version.deno}, ${Deno.build.target}, ${cpus().length} × ${cpus()[0]?.model}`,
);
for (const suite of names.length > 0 ? names : SUITES) {
  const { success } = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--allow-all",
      ...flags.length > 0 ? ["--no-lock"] : [],
      import.meta.resolve(`./${suite}.ts`),
      ...flags,
    ],
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (!success) Deno.exitCode = 1;
}
