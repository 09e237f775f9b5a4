/** A true-colour picture, one colour a cell, brought down to 256 colours. */

import assert from "node:assert/strict";
import { Ansis } from "ansis";
import { Chalk } from "chalk";
import { createWriter } from "../mod.ts";
import { show } from "../tests/support/screen.ts";
import { batched } from "./batching.ts";
import { type Contestant, run } from "./race.ts";
import { seededRandom } from "./records.ts";

const COLUMNS = 200;
const ROWS = 500;
const random = seededRandom(7);

// Random colours are the hardest case: no two neighbours share an escape or a table entry.
const rows = Array.from({ length: ROWS }, () => ({
  text: Array.from({ length: COLUMNS }, () => "#@%*+=-:"[random() * 8 | 0]).join(""),
  colors: Uint32Array.from({ length: COLUMNS }, () => random() * 2 ** 24),
}));

function tinct(backend: "wasm" | "ts"): Contestant["prepare"] {
  return (sink) => {
    const out = createWriter({ sink, level: 2, backend });
    return () => {
      for (const { text, colors } of rows) {
        out.cells(text, colors);
        out.write("\n");
      }
      out.flush();
    };
  };
}

const chalk = new Chalk({ level: 2 });
const ansis = new Ansis(2);

function chalkRow({ text, colors }: typeof rows[0]): string {
  let row = "";
  for (let i = 0; i < COLUMNS; i++) {
    row += chalk.rgb(colors[i]! >> 16, colors[i]! >> 8 & 255, colors[i]! & 255)(text[i]);
  }
  return row + "\n";
}

function ansisRow({ text, colors }: typeof rows[0]): string {
  let row = "";
  for (let i = 0; i < COLUMNS; i++) {
    row += ansis.rgb(colors[i]! >> 16, colors[i]! >> 8 & 255, colors[i]! & 255)(text[i]);
  }
  return row + "\n";
}

await run({
  title: "`cells`, true colour to 256",
  unit: "cell",
  count: ROWS * COLUMNS,
  contestants: [
    { name: "WASM", must: 15, prepare: tinct("wasm") },
    { name: "TypeScript", prepare: tinct("ts") },
    { name: "chalk", isPeer: true, prepare: (sink) => batched(sink, rows, chalkRow) },
    { name: "ansis", isPeer: true, prepare: (sink) => batched(sink, rows, ansisRow) },
  ],
  check(output, { name }): void {
    const screen = show(output, COLUMNS);
    assert.deepEqual(
      screen.map((row) => row.map((cell) => cell.text).join("")),
      rows.map((row) => row.text),
    );
    const indexes = new Set(screen.flat().map((cell) => Number(cell.foreground)));
    assert.ok(indexes.size > 150 && [...indexes].every((index) => index >= 16), name);
  },
});
