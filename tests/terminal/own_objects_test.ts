import assert from "node:assert/strict";
import { confirm, createTerminal, progress, select } from "../../src/terminal/mod.ts";
import { createTestTerminal } from "../../src/testing/mod.ts";

const OTHERS = [null, new Date(0), () => true, ["up"], { id: "x" }, new Set("a"), Symbol(), 5n];

Deno.test("a member of another type is ignored in a choice, in options and in a task's state", async () => {
  for (const other of OTHERS) {
    using terminal = createTestTerminal();
    const chosen = select({
      message: "Q",
      choices: ["a", "b"].map((label) => ({ label, value: label, hint: other, disabled: other })),
      ...{ rows: other, filter: other, keys: other, keyHints: other, cancelable: other },
    });
    assert.equal(await terminal.waitFor("Q"), "? Q\n❯ a\n  b\n  enter choose · ↑↓ move");
    await terminal.press("b", "enter");
    assert.equal(await chosen, "b");

    const isSure = confirm({ message: "Sure?", keys: other });
    await terminal.waitFor("Sure?");
    await terminal.press("y");
    assert.equal(await isSure, true);

    using _ = progress({ label: "p", value: 1, total: 2, unit: other });
    assert.match(terminal.screen(), /50% {2}1\/2$/);
  }
});

Deno.test("bindings with a slip in them are still refused", async () => {
  await assert.rejects(select({ message: "Q", choices: ["a"], keys: { j: "dwon" } }), /"down"/);
  await assert.rejects(confirm({ message: "Q", keys: { j: "yes", k: "never" } }), /"never"/);
});

Deno.test("a device and a terminal's options may have members of their own", () => {
  for (const theme of ["dark", 5, null, { spinner: "dots", styles: [], primary: "red" }]) {
    let written = "";
    const writeSync = (bytes) => (written += new TextDecoder().decode(bytes), bytes.length);
    const device = {
      output: { writeSync },
      size: () => ({ columns: 80, rows: 24 }),
      ...{ stream: {}, job: "build", onUncaught: 1, inputRefusal: "none" },
    };
    const terminal = createTerminal({ device, theme });
    terminal.suspend(() => progress({ terminal, label: "a" })[Symbol.dispose]());
    assert.equal(written, "a\n");
  }
});
