/** Compares the public API with `tests/api.txt`. Run as a program, it adds what is new to that file. */

import { exportLines } from "./exports.ts";
import { flagLines } from "./flags.ts";

const SNAPSHOT = new URL("../../tests/api.txt", import.meta.url);

export function promisedLines(): string[] {
  return Deno.readTextFileSync(SNAPSHOT).split(/\r?\n/).filter(Boolean);
}

export function currentLines(): string[] {
  return [...exportLines(), ...flagLines()];
}

if (import.meta.main) {
  // It never takes a line away, so that a break cannot be waved through by running it.
  const lines = new Set([...promisedLines(), ...currentLines()]);
  Deno.writeTextFileSync(SNAPSHOT, `${[...lines].sort().join("\n")}\n`);
}
