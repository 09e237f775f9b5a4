// Output beside other copies of tinct, and beside other processes.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { createWriter } from "../../mod.ts";
import { ROOT, runProgram } from "../support/child.ts";
import { linuxTest } from "../support/descriptors.ts";
import { assertKeepsLinesWhole } from "../support/neighbours.ts";
import { copySource } from "../support/second_copy.ts";
import { Shell } from "../support/shell.ts";
import { MemorySink } from "../support/sinks.ts";

const COPY = copySource();

linuxTest(
  "a line is not torn by another process on the same pipe or file",
  () =>
    assertKeepsLinesWhole({
      command: [Deno.execPath(), "run", "--quiet", "--no-prompt"],
      cwd: fileURLToPath(new URL("tests/fixtures/consumer", ROOT)),
    }),
);

Deno.test("a full Writer hands over whole lines, and the rest at the next flush", () => {
  const sink = new MemorySink(), out = createWriter({ sink });
  for (let line = 0; line < 20_000; line++) {
    ["one ", "two", "\nthree "].forEach((s) => out.write(s));
  }
  assert.ok(sink.chunks.length > 2 && sink.chunks.every((chunk) => chunk.at(-1) === 0x0a));
  out.flush();
  assert.equal(sink.text, "one two\nthree ".repeat(20_000));
});

Deno.test("two copies keep their order with each other and the console, which is wrapped once", async () => {
  const { stdout, stderr } = await runProgram(`
    import * as other from "${COPY}mod.ts";
    import { createLogger as ours } from "${ROOT}src/log/mod.ts";
    import { createLogger as theirs } from "${COPY}src/log/mod.ts";
    const writers = [tinct, other].map((copy) => copy.createWriter());
    const loggers = [ours, theirs].map((create) => create({ template: "{message}" }));
    const routes = [
      ...writers.map((out) => (line) => out.write(line + "\\n")),
      ...loggers.map((log) => (line) => log.info(line)),
      (line) => console.log(line),
    ];
    routes[0]("first");
    const { log } = console;
    for (let i = 0, seed = 1; i < 500; i++) routes[(seed = seed * 48271 % 2147483647) % 5](String(i));
    console.error(console.log === log);
  `);
  assert.equal(stdout, `first\n${Array.from({ length: 500 }, (_, i) => `${i}\n`).join("")}`);
  assert.equal(stderr, "true\n");
});

Deno.test("two copies keep their order on a sink of the program's own", async () => {
  const other = await import(`${COPY}mod.ts`);
  const sink = new MemorySink();
  const writers = [createWriter({ sink }), other.createWriter({ sink })];
  for (const digit of [1, 2, 3, 4]) writers[digit % 2].write(`${digit}`);
  writers.forEach((out) => out.flush());
  assert.equal(sink.text, "1234");
});

linuxTest("one copy's lines pass above another's spinners", async () => {
  const path = `${fileURLToPath(COPY)}spinning.js`;
  Deno.writeTextFileSync(
    path,
    `import { createWriter } from "./mod.ts";
    import { spinner } from "${ROOT}src/terminal/mod.ts";
    const out = createWriter();
    out.write("before\\n");
    const tasks = ["one", "two"].map((label) => spinner(label));
    for (const line of ["a", "b"]) {
      await new Promise((resolve) => setTimeout(resolve, 120));
      out.write(line + "\\n");
      console.log(line + line);
    }
    for (const task of tasks) task.done();`,
  );
  using shell = new Shell({ columns: 200 });
  await shell.run(`${Deno.execPath()} run --quiet ${path}`);
  await shell.see(/^start\nbefore\na\naa\nb\nbb\n✔ one\n✔ two\n\$$/);
});
