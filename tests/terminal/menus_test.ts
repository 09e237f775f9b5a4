import assert from "node:assert/strict";
import {
  confirm,
  fileInput,
  input,
  multiSelect,
  select,
  spinner,
  Unanswered,
} from "../../src/terminal/mod.ts";
import { createTestTerminal } from "../../src/testing/mod.ts";
import { emulate, settle } from "../support/device.ts";

const message = "Q";
const choices = ["a", { label: "b", value: "b", hint: "second" }, {
  label: "c",
  value: "c",
  disabled: true,
}, "d"];

async function answer(prompt, options, keys, size) {
  using terminal = createTestTerminal(size);
  const result = prompt({ message, ...options });
  await terminal.press(...keys.split(" "));
  return await result;
}

async function piped(prompt, options, text) {
  using terminal = createTestTerminal({ pipe: true });
  const result = prompt({ message, ...options }).catch((error) => error);
  await terminal.type(text);
  await terminal.endInput();
  return await result;
}

Deno.test("multiSelect ticks, keeps to its least and most, and takes all or none", async () => {
  const cases = [
    [{}, "enter", []],
    [{ default: ["d"] }, "space enter", ["a", "d"]],
    [{}, "down down space enter", ["d"]],
    [{}, "ctrl+a enter", ["a", "b", "d"]],
    [{ default: ["a", "b", "c", "d"] }, "ctrl+a enter", ["c"]],
    [{ min: 1 }, "enter space enter", ["a"]],
    [{ max: 1 }, "space down space enter", ["a"]],
    [{ keys: { j: "down", x: "toggle" } }, "j x enter", ["b"]],
  ];
  for (const [options, keys, expected] of cases) {
    assert.deepEqual(await answer(multiSelect, { choices, ...options }, keys), expected, keys);
  }
  await assert.rejects(multiSelect({ message, choices, default: ["z"] }), /"z", is no choice/);
});

Deno.test("a menu shows hints, its keys and what is wrong, and leaves a record", async () => {
  const { terminal, type, lines } = emulate(70);
  const result = multiSelect({ terminal, message, choices, min: 1 });
  await type("\r");
  const shown = lines().join("\n");
  assert.match(shown, /❯ ◻ a\n {2}◻ b +second\n/);
  assert.match(shown, /expected at least 1/);
  await type(" ");
  assert.match(lines().at(-1), /space/);
  await type("\r");
  assert.deepEqual([await result, lines()], [["a"], ["✔ Q a"]]);
});

Deno.test("typing filters 100,000 choices, whatever their case and accents", async () => {
  const many = Array.from({ length: 100_000 }, (_, i) => `Café ${i}`);
  assert.equal(
    await answer(select, { choices: many, filter: true }, "c a f e space 9 9 9 9 9 enter"),
    "Café 99999",
  );
  assert.equal(await answer(select, { choices, filter: true }, "z enter backspace d enter"), "d");
});

Deno.test("long choices with a common start are told apart", async () => {
  using terminal = createTestTerminal({ columns: 40 });
  const paths = ["one", "two", "three"].map((name) => `${"packages/deep/".repeat(4)}${name}.ts`);
  const result = select({ message, choices: paths });
  const rows = (await terminal.waitFor("❯")).split("\n").slice(1, 4).map((row) => row.slice(2));
  await terminal.press("enter");
  await result;
  assert.equal(new Set(rows).size, 3);
});

Deno.test("Escape, or the end of a pipe, cancels only a prompt that is cancelable", async () => {
  for (const prompt of [select, multiSelect, input, confirm]) {
    assert.equal(await answer(prompt, { choices, cancelable: true }, "escape"), undefined);
    assert.equal(await piped(prompt, { choices, cancelable: true }, ""), undefined);
    assert.ok(await piped(prompt, { choices }, "") instanceof Unanswered);
  }
  assert.equal(await answer(select, { choices }, "escape enter"), "a");
});

Deno.test("from a pipe, menus take labels and numbers, and refuse a disabled choice", async () => {
  assert.deepEqual(await piped(multiSelect, { choices }, "d, 1\n"), ["a", "d"]);
  assert.deepEqual(await piped(multiSelect, { choices }, "all\n"), ["a", "b", "d"]);
  assert.deepEqual(await piped(multiSelect, { choices, default: ["b"] }, "\n"), ["b"]);
  assert.match(
    (await piped(multiSelect, { choices, min: 1 }, "none\n")).message,
    /"Q".*at least 1/,
  );
  assert.match((await piped(select, { choices }, "c\n")).message, /"c" cannot be chosen/);
});

Deno.test("Ctrl-R searches the history, and a slow check shows that it is running", async () => {
  const history = ["git push", "ls", "git pull"];
  assert.equal(await answer(input, { history }, "ctrl+r g i t ctrl+r enter enter"), "git push");

  using terminal = createTestTerminal({ theme: { spinner: ["WAIT"] } });
  const check = Promise.withResolvers();
  const result = input({ message, validate: () => check.promise });
  await terminal.press("a", "enter");
  await terminal.waitFor("WAIT");
  check.resolve();
  assert.deepEqual([await result, terminal.screen()], ["a", "✔ Q a"]);
});

Deno.test("confirm takes keys of your own, and fileInput a base folder", async () => {
  assert.equal(await answer(confirm, { keys: { j: "yes", y: "none" } }, "y j"), true);
  assert.match(await answer(fileInput, { base: "src/image" }, "s h tab enter"), /shrink\.ts$/);
});

Deno.test("the rest of a typed yes or no goes nowhere, and other words lose no letter", async () => {
  const cases = [
    [["yes\r", "Ada\r"], "Ada"],
    [[..."yes\rAda\r"], "Ada"],
    [[..."no\rAda\r"], "Ada"],
    [[..."y\rAda\r"], "Ada"],
    [[..."yemacs\r"], "emacs"],
  ];
  for (const [keys, expected] of cases) {
    const { terminal, type } = emulate();
    const result = confirm({ terminal, message }).then(() => input({ terminal, message }));
    for (const key of keys) await type(key);
    assert.equal(await result, expected, keys.join("|"));
  }
});

Deno.test("a key from before a confirm was on screen does not answer it", async () => {
  using terminal = createTestTerminal();
  const task = spinner("Working");
  await terminal.press("enter", "y");
  task.done();
  let given;
  const result = confirm({ message, default: true }).then((value) => given = value);
  await terminal.waitFor("(Y/n)");
  await settle(20);
  assert.equal(given, undefined);
  await terminal.press("n");
  assert.equal(await result, false);
});
