/** Frames of 200 by 50 true-colour cells in which every cell changes, from colours to bytes. */

import assert from "node:assert/strict";
import xterm from "@xterm/headless";
import terminalKit from "terminal-kit";
import { createTerminal, Screen } from "../src/terminal/mod.ts";
import { type Contestant, run } from "./race.ts";
import { seededRandom } from "./records.ts";

const [COLUMNS, ROWS] = [200, 50];
const random = seededRandom(8);
const plane = (): Uint32Array =>
  Uint32Array.from({ length: COLUMNS * ROWS }, () => random() * 0x1000000);
const frames = [[plane(), plane()], [plane(), plane()]] as const;

function tinct(backend: "wasm" | "ts"): Contestant["prepare"] {
  return (sink) => {
    const device = {
      output: { writeSync: (bytes: Uint8Array) => sink.writeSync(bytes), isTerminal: () => true },
      hasKeyboard: false,
      size: () => ({ columns: COLUMNS, rows: ROWS }),
      setRaw(): void {},
      onInput: () => () => {},
    };
    const screen = new Screen({ terminal: createTerminal({ device, level: 3, backend }) });
    const row = "▀".repeat(COLUMNS);
    return () => {
      for (const [ink, paper] of frames) {
        for (let y = 0; y < ROWS; y++) {
          screen.cells(0, y, row, ink.subarray(y * COLUMNS), paper.subarray(y * COLUMNS));
        }
        screen.render();
      }
    };
  };
}

/** Its cells are filled beforehand, so that only its drawing is timed. */
const screenBuffer: Contestant["prepare"] = (sink) => {
  const encoder = new TextEncoder();
  const stdout = {
    write: (text: string) => sink.writeSync(encoder.encode(text)),
    on(): void {},
    _writableState: {},
    columns: COLUMNS,
    rows: ROWS,
    isTTY: true,
  };
  const dst = terminalKit.createTerminal({
    stdout,
    stdin: stdout,
    generic: "xterm-truecolor",
    appId: "xterm-truecolor",
    isTTY: true,
  });
  const channels = (rgb: number): object => ({
    r: rgb >> 16,
    g: rgb >> 8 & 255,
    b: rgb & 255,
    a: 255,
  });
  const buffers = frames.map(([ink, paper]) => {
    const buffer = new terminalKit.ScreenBufferHD({ dst, width: COLUMNS, height: ROWS });
    ink.forEach((rgb, i) =>
      buffer.put({
        x: i % COLUMNS,
        y: Math.floor(i / COLUMNS),
        attr: { color: channels(rgb), bgColor: channels(paper[i]!) },
      }, "▀")
    );
    return buffer;
  });
  return () => buffers.forEach((buffer) => buffer.draw());
};

await run({
  title: "A `Screen` of 200 by 50 true-colour cells",
  unit: "frame",
  count: frames.length,
  contestants: [
    { name: "WASM", must: 5, prepare: tinct("wasm") },
    { name: "TypeScript", prepare: tinct("ts") },
    { name: "ScreenBufferHD", isPeer: true, prepare: screenBuffer },
  ],
  check(output, { name }): void {
    const emulator = new xterm.Terminal({ cols: COLUMNS, rows: ROWS, allowProposedApi: true });
    // The public way to write is asynchronous.
    Reflect.get(emulator, "_core")._inputHandler.parse(output);
    const [ink, paper] = frames[1];
    ink.forEach((rgb, i) => {
      const cell = emulator.buffer.active.getLine(Math.floor(i / COLUMNS))!.getCell(i % COLUMNS)!;
      assert.ok(
        cell.getChars() === "▀" && cell.getFgColor() === rgb && cell.getBgColor() === paper[i],
        `${name}: cell ${i}`,
      );
    });
  },
});
