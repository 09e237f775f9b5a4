import assert from "node:assert/strict";
import { red } from "../../mod.ts";
import { createLogger } from "../../src/log/mod.ts";
import {
  bar,
  confirm,
  fileInput,
  input,
  Interrupted,
  multiSelect,
  progress,
  select,
  spinner,
  track,
  Unanswered,
} from "../../src/terminal/mod.ts";
import { emulate, settle } from "../support/device.ts";

const [UP, DOWN, RIGHT, LEFT] = [..."ABCD"].map((letter) => `\x1b[${letter}`);
const numbers = Array.from({ length: 30 }, (_, i) => `n${i}`);

async function answer(prompt, options, keys) {
  const { terminal, type, changes } = emulate();
  const result = prompt({ terminal, message: "Q", ...options });
  await type(keys);
  const value = await result;
  assert.deepEqual(changes(), []);
  return value;
}

Deno.test("confirm takes Y, N, or Enter if it has a default", async () => {
  assert.equal(await answer(confirm, {}, "\rxY"), true);
  assert.equal(await answer(confirm, { default: false }, "\r"), false);
});

Deno.test("input edits by grapheme", async () => {
  const cases = [
    [{}, "a👩‍💻e\u0301\x7f\x7fb", "ab"],
    [{}, `日語${LEFT}本\x01>`, ">日本語"],
    [{ initial: "one two three" }, "\x17\x1bb\x0b2", "one 2"],
    [{}, "\x1b[200~a\nb\x1b[31m\n\x1b[201~", "a b[31m"],
    [{ maxLength: 2 }, "abc\u0301", "ab\u0301"],
    [{ minLength: 2 }, "a\rb", "ab"],
    [{ default: "d" }, "", "d"],
    [{ history: ["old", "new"] }, `draft${UP}${UP}${UP}${DOWN}${DOWN}!`, "draft!"],
    [{ history: ["old", "new"] }, `${UP}${UP}`, "old"],
    [{ keys: { "ctrl+g": "deleteToStart", backspace: "none" } }, "a\x07b\x7f", "b"],
    [{ validate: (text) => Promise.resolve(text === "a" ? "no" : undefined) }, "a\rb", "ab"],
  ];
  for (const [options, keys, expected] of cases) {
    assert.equal(await answer(input, options, `${keys}\r`), expected);
  }
  assert.equal(await answer(fileInput, {}, "src/im\tsh\t\r"), "src/image/shrink.ts");
});

Deno.test("input hints, completes, and offers a menu", async () => {
  const { terminal, type, lines, cursor, emulator } = emulate();
  const result = input({
    terminal,
    message: "Run",
    complete: ["git add", "git am", "ls"],
    highlight: () => red,
  });
  await type("g");
  assert.deepEqual([lines(), cursor()], [["? Run git add"], [7, 0]]);
  assert.equal(emulator.buffer.active.getLine(0).getCell(6).getFgColor(), 1);
  await type("\t\t\t");
  assert.deepEqual(lines(), ["? Run git am", "  git add", "  git am"]);
  await type("\r\r");
  assert.deepEqual([await result, lines()], ["git am", ["✔ Run git am"]]);
});

Deno.test("input scrolls a long line, and never writes a masked one", async () => {
  const { terminal, type, lines, cursor, state } = emulate(20);
  const [first, second] = [
    input({ terminal, message: "Q" }),
    input({ terminal, message: "P", mask: "*" }),
  ];
  await type(`${"日".repeat(20)}end`);
  assert.deepEqual([lines(), cursor()], [[`? Q ${"日".repeat(6)}end`], [19, 0]]);
  await type("\rzzz\r");
  assert.deepEqual([(await first).length, await second, lines().at(-1)], [23, "zzz", "✔ P ***"]);
  assert.ok(!state.written.includes("z"));
});

Deno.test("select scrolls in a window smaller than its list, and across a resize", async () => {
  const { terminal, type, lines, emulator, emit } = emulate(20, 5);
  const result = select({ terminal, message: "Q", choices: numbers });
  await type(DOWN.repeat(4));
  assert.deepEqual(lines(), ["? Q", "  n2", "  n3", "❯ n4", "  5 of 30"]);
  emulator.resize(20, 6);
  emit("resize");
  await type(`\x1b[H${UP}`);
  assert.deepEqual(lines(), ["? Q", "  n26", "  n27", "  n28", "❯ n29", "  30 of 30"]);
  await type("\r");
  assert.deepEqual([await result, lines()], ["n29", ["✔ Q n29"]]);
});

Deno.test("select as a line and as a grid, by initial and by value", async () => {
  assert.equal(
    await answer(select, { choices: numbers, layout: "line" }, `${RIGHT.repeat(12)}\r`),
    "n12",
  );
  assert.equal(
    await answer(select, { choices: numbers, layout: "grid" }, `${DOWN}${RIGHT}\r`),
    "n6",
  );
  const choices = [{ label: "one", value: 1 }, { label: red("two"), value: 2 }, {
    label: "three",
    value: 3,
  }];
  assert.equal(await answer(select, { choices, default: 2 }, "t\r"), 3);
  await assert.rejects(select({ message: "Q", choices: [] }), /no choices/);
});

Deno.test("select takes a click on the choice under it", async () => {
  const { terminal, type, lines, changes } = emulate(24, 8);
  terminal.write("before\n");
  const result = select({
    terminal,
    message: "Q",
    choices: numbers.slice(0, 8),
    layout: "grid",
    mouse: true,
  });
  await type("\x1b[<0;2;1M");
  assert.deepEqual(lines(), [
    "before",
    "? Q",
    "❯ n0    n1    n2    n3",
    "  n4    n5    n6    n7",
    "  enter choose · ↑↓ move",
  ]);
  await type("\x1b[<0;15;4M");
  assert.deepEqual([await result, changes()], ["n6", []]);
});

Deno.test("Ctrl-C, an abort and a throwing callback each give the terminal back", async () => {
  const { terminal, type, changes } = emulate();
  const interrupted = assert.rejects(
    select({ terminal, message: "Q", choices: numbers, mouse: true }),
    Interrupted,
  );
  await type("\x03");
  await interrupted;
  await assert.rejects(input({ terminal, message: "Q", signal: AbortSignal.timeout(5) }), {
    name: "TimeoutError",
  });
  const thrown = assert.rejects(
    input({ terminal, message: "Q", highlight: () => assert.fail("bug") }),
    /bug/,
  );
  await type("a");
  await thrown;
  assert.deepEqual(changes(), []);
});

Deno.test("in a pipe, prompts read lines and fail at the end", async () => {
  const { terminal, type, state } = emulate(40, 10, { isPipe: true });
  const name = input({ terminal, message: "Name?" });
  await type("Ada\r\n2\nmaybe\nlast");
  assert.equal(await name, "Ada");
  assert.equal(await select({ terminal, message: "Size?", choices: ["s", "l"] }), "l");
  await assert.rejects(
    confirm({ terminal, message: "Sure?" }),
    /"Sure\?": expected yes or no, got "maybe"/,
  );
  const checked = input({ terminal, message: "Q", validate: (text) => text.length > 1 });
  await Promise.all([
    assert.rejects(checked, /what validate gives to be a string, got true/),
    type("ing\nlast"),
  ]);
  const last = input({ terminal, message: "Q" });
  await type(null);
  assert.equal(await last, "last");
  await assert.rejects(input({ terminal, message: "Q" }), /the input has ended/);
  assert.ok(state.written.startsWith("Name? \nSize? (s, l) \n") && !state.written.includes("\x1b"));
});

Deno.test("a masked answer is not echoed where there is a keyboard but no screen", async () => {
  const { terminal, type, state, changes } = emulate(40, 10, { isPipe: true, hasKeyboard: true });
  const secret = input({ terminal, message: "Password?", mask: "*" });
  await type("hunter");
  assert.ok(state.isRaw);
  await type("\x15a\tbad \x17hunter😀\x7f2\rahead\r");
  assert.equal(await secret, "a\thunter2");
  assert.deepEqual([state.written, changes()], ["Password? \n", []]);

  // What is typed ahead goes to the next prompt, masked or not.
  assert.equal(await input({ terminal, message: "Plain?" }), "ahead");
  const plain = input({ terminal, message: "Plain?" });
  await type("bob\npw\n");
  assert.deepEqual([await plain, await input({ terminal, message: "?", mask: "" })], ["bob", "pw"]);
  const ended = assert.rejects(input({ terminal, message: "?", mask: "" }), /input has ended/);
  await type("\x04");
  await ended;

  const interrupted = assert.rejects(input({ terminal, message: "Again?", mask: "" }), Interrupted);
  await type("\x03");
  await interrupted;
  assert.deepEqual(changes(), []);
});

Deno.test("tasks share the live region, one row each, with lines passing above", async () => {
  const { terminal, lines, changes } = emulate(24);
  terminal.write("unfinished");
  const [first, second] = [
    spinner("x".repeat(60), { terminal }),
    progress({ terminal, label: "Get", total: 4, value: 1 }),
  ];
  createLogger({ sink: terminal.sink, hide: ["time"], color: 1 }).info("hello");
  await settle(100);
  assert.match(
    lines().join("\n"),
    /^unfinished\nINFO {2}hello\n. x{21}…\n. Get {2}━━╸─{8} {3}25%$/,
  );
  first.done("Spun");
  assert.deepEqual(lines().slice(2, 3).concat(lines().length), ["✔ Spun", 4]);
  second[Symbol.dispose]();
  assert.deepEqual([lines().length, changes()], [3, []]);
  assert.equal(bar(0.55, 2).plain, "█▏");
});

Deno.test("more tasks than rows leave no trace, and a pipe gets plain lines", () => {
  const { terminal, lines } = emulate(24, 3);
  for (const task of numbers.map((label) => spinner(label, { terminal }))) task.done();
  assert.deepEqual(lines(), numbers.map((label) => `✔ ${label}`));

  const pipe = emulate(24, 3, { isPipe: true });
  const task = progress({ terminal: pipe.terminal, label: "Get", total: 1000 });
  for (let i = 0; i < 1000; i++) task.advance();
  task.fail();
  assert.deepEqual(pipe.lines(), ["Get   0% 0/1000", "✖ Get"]);
});

Deno.test("a line logged before a task ends comes before its record", () => {
  const { terminal, lines } = emulate();
  const task = spinner("Work", { terminal });
  createLogger({ sink: terminal.sink, hide: ["time"], color: 1 }).info("first");
  task.done();
  assert.deepEqual(lines(), ["INFO  first", "✔ Work"]);
});

Deno.test("a task changes no mode, and a line may be written in pieces above it", () => {
  const { terminal, lines, changes } = emulate();
  const task = spinner("Work", { terminal });
  for (const piece of ["a ", "b\nc", "d"]) terminal.write(piece);
  assert.deepEqual([lines().slice(0, 2), changes()], [["a b", "cd"], ["listening"]]);
  task.done();
  terminal.write("e");
  assert.deepEqual(lines(), ["a b", "✔ Work", "cde"]);
});

Deno.test("Ctrl-C and an abort do not wait for a slow callback, or for another prompt", async () => {
  const { terminal, type, changes } = emulate();
  const stalled = assert.rejects(
    input({ terminal, message: "Q", validate: () => new Promise(() => {}) }),
    Interrupted,
  );
  await assert.rejects(confirm({ terminal, message: "Q", signal: AbortSignal.timeout(5) }), {
    name: "TimeoutError",
  });
  await type("x\r\x03");
  await stalled;
  assert.deepEqual(changes(), []);
});

Deno.test("input scrolls back when its text shrinks", async () => {
  const { terminal, type, lines } = emulate();
  const result = input({ terminal, message: "Q", initial: "x".repeat(60) });
  await type("\x7f".repeat(30));
  assert.deepEqual(lines(), [`? Q ${"x".repeat(30)}`]);
  await type("\r");
  await result;
});

Deno.test("LF is Enter, unless ctrl+j is bound", async () => {
  assert.equal(await answer(input, {}, "a\n"), "a");
  assert.equal(await answer(input, { keys: { "ctrl+j": "start" } }, "a\nb\r"), "ba");
  assert.equal(
    await answer(input, { keys: { "ctrl+j": "submit", enter: "none" } }, "a\rb\n"),
    "ab",
  );
  assert.equal(await answer(input, { keys: { "alt+tab": "start" } }, "a\x1b\tb\r"), "ba");
});

Deno.test("Ctrl-D ends the input of a prompt that holds no text", async () => {
  const choices = ["ab", "c"];
  for (const prompt of [input, fileInput, confirm, select, multiSelect]) {
    const { terminal, type, lines, changes } = emulate();
    const ended = assert.rejects(prompt({ terminal, message: "Q", choices }), Unanswered);
    await type("\x04");
    await ended;
    assert.deepEqual([lines(), changes()], [["✖ Q"], []]);
    assert.equal(await answer(prompt, { choices, cancelable: true }, "\x04"), undefined);
  }
  assert.equal(await answer(input, {}, "ab\x04\x01\x04\r"), "b");
  assert.equal(await answer(input, { keys: { "ctrl+d": "submit" } }, "\x04"), "");
  assert.equal(await answer(select, { choices, filter: true }, "c\x04\r"), "c");
});

Deno.test("a call in another library's form is told what to write", async () => {
  const slips = [
    [() => input("Name?"), 'got "Name?"; write input({ message: "Name?" })'],
    [() => fileInput("Path?"), 'write fileInput({ message: "Path?" })'],
    [() => confirm(red("Sure?")), 'got styled text; write confirm({ message: "…" })'],
    [() => confirm(), "expected an object of options, got undefined"],
    [() => input({ prompt: "Name?" }), "expected a message, got undefined; write input({"],
    [() => select("Size?", ["s"]), 'write select({ message: "Size?", choices: […] })'],
    [() => multiSelect(["s"]), "got an array; write multiSelect({"],
    [() => select({ message: "Q", options: ["s"] }), "expected choices to be an array"],
    [() => select({ message: "Q", choices: [{ name: "s" }] }), "a string or { label, value }"],
    [() => progress("Copying"), 'write progress({ label: "Copying" })'],
    [() => progress(100), "write progress({ total: 100 })"],
    [() => spinner({ text: "Wait" }), 'expected a label, got an object; write spinner("Wait")'],
    [() => track("Wait", () => 1), 'write track(work, "Wait")'],
    [() => track("Wait", [1, 2]), "expected the work first"],
    [() => task.update("Next"), 'write update({ label: "Next" })'],
    [() => task.update(5), "write update({ value: 5 })"],
  ];
  using task = spinner("a", { terminal: emulate().terminal });
  for (const [call, advice] of slips) {
    await assert.rejects(async () => await call(), (error) => {
      assert.ok(error instanceof TypeError && error.message.includes(advice), error.message);
      return true;
    });
  }
});

Deno.test("each line of a label or a message is shown, or marked as cut", async () => {
  const { terminal, type, lines } = emulate(40, 6);
  terminal.setTheme({ spinner: ["*"] });
  {
    using _spinner = spinner(red("a\nb\r\nc\n"), { terminal });
    using _bar = progress({ terminal, label: "d\ne", total: 2, item: "f\ng" });
    assert.match(lines().join("\n"), /^\* a\n {2}b\n {2}c\n\* d e .* f g$/);
  }
  const named = input({ terminal, message: "1\n2\n3\n4\n5\n6\n7", default: "x\ny" });
  await settle();
  assert.deepEqual(lines(), ["…3", "4", "5", "6", "7 (x y)"]);
  await type("\r");
  assert.equal(await named, "x\ny");
});
