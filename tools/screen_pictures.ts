/** Draws the manual's pictures of interactive programs, from what a terminal emulator shows. */

import xterm from "@xterm/headless";
import { concat, join, style, type Text } from "../mod.ts";
import { report } from "../examples/reporter.ts";
import { scaffold } from "../examples/scaffolder.ts";
import { evaluate } from "../src/command/mod.ts";
import { createTerminal, progress, spinner } from "../src/terminal/mod.ts";
import { standIn } from "../src/terminal/terminal.ts";
import { toSvg } from "../src/text/mod.ts";
import { emitGenerated } from "./generated.ts";

const [COLUMNS, ROWS] = [80, 40];
const emulator = new xterm.Terminal({
  cols: COLUMNS,
  rows: ROWS,
  convertEol: true,
  allowProposedApi: true,
});
let reader: ((bytes: Uint8Array) => void) | undefined;
const terminal = createTerminal({
  level: 1,
  device: {
    output: {
      isTerminal: () => true,
      writeSync: (bytes) => (emulator.write(bytes.slice()), bytes.length),
    },
    hasKeyboard: true,
    size: () => ({ columns: COLUMNS, rows: ROWS }),
    setRaw: () => {},
    onInput: (listener) => (reader = listener, () => reader = undefined),
  },
});
standIn(terminal);

/** The clock stands still, so that each picture comes out the same every time. */
let clock = 0;
performance.now = () => clock;

function settle(): Promise<void> {
  terminal.flush();
  return new Promise((resolve) => setTimeout(() => emulator.write("", resolve)));
}

function textOf(cell: xterm.IBufferCell): Text {
  let look = cell.isFgPalette() ? style.ansi256(cell.getFgColor()) : style;
  if (cell.isBold()) look = look.bold;
  if (cell.isDim()) look = look.dim;
  return look(cell.getChars() || " ".repeat(cell.getWidth()));
}

async function takePicture(name: string, title: string): Promise<void> {
  await settle();
  const lines = Array.from({ length: ROWS }, (_, y) => {
    const line = emulator.buffer.active.getLine(y)!;
    const cells = Array.from({ length: COLUMNS }, (_, x) => textOf(line.getCell(x)!));
    return concat(cells.slice(0, cells.findLastIndex(({ plain }) => plain.trim() !== "") + 1));
  });
  const shown = join(lines.slice(0, lines.findLastIndex(({ plain }) => plain !== "") + 1), "\n");
  emitGenerated(
    new URL(`../docs/${name}.svg`, import.meta.url),
    "build:pictures",
    toSvg(shown, { title }),
  );
}

async function type(keys: string): Promise<void> {
  await settle();
  reader?.(new TextEncoder().encode(keys));
  await settle();
}

const env = { FORCE_COLOR: "1" };
await evaluate(report, { args: [], env, stdout: terminal.sink });
await takePicture("reporter", "A linter's report, with a code frame for each problem");
emulator.reset();

const asking = evaluate(scaffold, { args: ["create"], env, stdout: terminal.sink });
for (const keys of ["shop\r", "\x1b[B\r", "\x1b[B"]) await type(keys);
await takePicture("prompts", "A scaffolder's questions: two answered, and a list to tick");
await type("\x03");
await asking;
await settle();
emulator.reset();

spinner("Resolving versions").done();
const downloads = Object.entries({ "@std/assert": 2.4e6, "@std/http": 13e6, "typescript": 41e6 })
  .map(([label, total]) => progress({ label, total, unit: "bytes" }));
for (let step = 0; step < 20; step++) {
  downloads.forEach((task, i) => (clock += 100, task.advance(1e5 * (1 + 2 * i))));
}
await takePicture("progress", "Three downloads, with their sizes, rates and times left");
for (const task of downloads) task[Symbol.dispose]();
