/** What must hold of the standard streams on every runtime. The programs are in `fixtures/consumer`. */

import assert from "node:assert/strict";
import { pieces } from "../fixtures/consumer/pieces.js";
import { CHANNELS, Child, setBlocking, sleep } from "./descriptors.ts";
import { SCALE, SEED } from "./generators.ts";
import { Shell } from "./shell.ts";

const PIECES = 12_000;

function assertSame(actual, expected, message) {
  if (actual === expected) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const around = (text) => JSON.stringify(text.slice(Math.max(0, at - 30), at + 30));
  assert.fail(`${message}: at ${at}, got ${around(actual)}, expected ${around(expected)}`);
}

/** The reader starts late and pauses often, while the descriptor does not block or keeps switching. */
export async function readSlowly(command, kind, mode, options) {
  const channel = CHANNELS[kind]();
  setBlocking(channel.writer, false);
  using child = new Child(command, channel, options);
  let [reads, total] = [0, 0];
  const output = await child.readAll(async (length) => {
    setBlocking(channel.writer, mode === "switching" && ++reads % 3 === 0);
    const before = total;
    total += length;
    if (before === 0 && length > 0) await sleep(150);
    else if (before >> 16 !== total >> 16) await sleep(2);
  });
  return {
    code: child.code,
    output: kind === "terminal" ? output.replaceAll("\r\n", "\n") : output,
  };
}

export async function assertWritesEachByteOnce({ command, cwd }) {
  const expected = Array.from(pieces(PIECES), ({ text }) => text).join("");
  const cases = [["stdout", [1], "stuck"], ["stdout", [1, 2], "switching"], [
    "stderr",
    [2],
    "stuck",
  ]];
  for (const kind of Object.keys(CHANNELS)) {
    await Promise.all(cases.map(async ([sink, streams, mode]) => {
      const args = [...command, "flood.js", sink, `${PIECES}`];
      const { code, output } = await readSlowly(args, kind, mode, { cwd, streams });
      assertSame(output, expected, `${command} to ${sink}, a ${kind}, ${mode}`);
      assert.equal(code, 0);
    }));
  }
}

export async function assertKeepsOrder({ command, cwd }, runs = 1) {
  const expected = Array.from({ length: 400 }, (_, i) => `line ${i}`);
  for (let run = 0; run < runs * SCALE; run++) {
    const args = [...command, "mixing.js", `${1 + (Math.abs(SEED) + 7919 * run) % 1e9}`, "400"];
    using child = new Child(args, CHANNELS.pipe(), { cwd, streams: [1, 2] });
    using shell = new Shell({ cwd, rows: 6 + run });
    await shell.run(`${args.join(" ")}; echo end $?`);
    const [piped, shown] = await Promise.all([child.readAll(), shell.see(/^start\n([^]*)\nend 0/)]);
    const linesOf = (text, others) => text.trimEnd().split("\n").filter((row) => !others.test(row));
    assert.deepEqual(linesOf(piped, /task/), expected, args.join(" "));
    assert.deepEqual(linesOf(shown[1], /^(✔ task done|✖ task failed)$/), expected, args.join(" "));
  }
}

const BARS = ". one .*─.*\n. two .*─.*\n. three .*─.*";
const DONE = "✔ one\n✔ two\n✔ three\n\\$$";

/** Each is given a shell, and a function that starts `sharing.js` in it. */
export const SHARING = {
  async "bytes that tinct cannot see are not erased"(shell, start) {
    await start("unseen");
    await shell.see(
      RegExp(`^start\nchild 1.*\nchild 2.*\nchild 3.*\nchild 4\nopen.*\nraw.*\n${DONE}`),
    );
  },

  async "nor are they under a prompt"(shell, start) {
    await start("prompted");
    await shell.see(/child 2/);
    await sleep(100);
    shell.type("Ada\r");
    await shell.see(/^start\nlogged\nchild 1.*\nchild 2.*\n✔ Name\? Ada\n(✔ Ada\n){3}\$$/);
  },

  async "a line written to the stream in pieces stays one line"(shell, start) {
    await start("pieces");
    await shell.see(RegExp(`^start\nHello world\na\nb\n${DONE}`));
  },

  async "suspend gives the terminal to a child"(shell, start) {
    await start("suspend");
    await shell.see(/^start\na\nb:$/);
    shell.type("1\r");
    await shell.see(RegExp(`^start\na\nb: 1\ngot 1\n${DONE}`));
  },

  async "suspend takes the keyboard from a prompt"(shell, start) {
    await start("suspendPrompt");
    await shell.see(/^start\nc:$/);
    shell.type("2\r");
    await shell.see(RegExp(`got 2\n${BARS}\n\\? Pick\n❯ x\n  y\n.*move$`));
    shell.type("\x1b[B\r");
    await shell.see(RegExp(`\nc: 2\ngot 2\n✔ Pick y\npicked y\n${DONE}`));
  },

  async "Ctrl-Z and fg under bars"(shell, start) {
    await start("bars");
    await shell.see(/1\/9/);
    const before = await stopAndUseShell(shell);
    assert.doesNotMatch(before, /─/);
    shell.type("fg\n");
    await shell.see(RegExp(`${BARS}$`));
    await sleep(200);
    assert.ok(shell.text.startsWith(before) && shell.text.split("three").length === 2, shell.text);
    shell.type("\x03");
  },

  async "Ctrl-Z in a loop that never waits"(shell, start) {
    await start("busy");
    await shell.see(/1\/9/);
    const before = await stopAndUseShell(shell);
    shell.type("fg\n");
    await shell.see(/1\/9.*$/);
    assert.ok(shell.text.startsWith(before), shell.text);
    shell.type("\x03");
  },

  async "Ctrl-Z in a loop that never waits, under several bars"(shell, start) {
    await start("busyBars");
    await shell.see(/1\/9/);
    const before = await stopAndUseShell(shell);
    await sleep(1100);
    shell.type("fg\n");
    await shell.see(RegExp(`${BARS}$`));
    assert.ok(shell.text.startsWith(before), shell.text);
    shell.type("\x03");
  },

  async "Ctrl-Z and fg in a prompt"(shell, start) {
    await start("ask");
    await shell.see(/Name\?/);
    shell.type("Ad");
    await shell.see(/Name\? Ad/);
    const before = await stopAndUseShell(shell);
    shell.type("fg\n");
    await shell.see(/\? Name\? Ad$/);
    shell.type("a\r");
    await shell.see(/Sure\?/);
    shell.type("y");
    await shell.see(/\n✔ Name\? Ada\n✔ Sure\? yes\ngot Ada true\n\$$/);
    assert.ok(shell.text.startsWith(before), shell.text);
  },

  async "without a terminal, piped data stays clean"(shell, start) {
    await start("data 2>/dev/null | cat");
    shell.type("Ada\n");
    await shell.see(/^start\nAda\n\{"name":"Ada"\}\n\$$/);
  },

  async "a handled rejection undoes no mode"(shell, start) {
    await start("rejection");
    await shell.see(/^start\nsurvived\n\? Name\?$/);
    assert.ok(shell.emulator.modes.bracketedPasteMode);
    shell.type("Ada\r");
    await shell.see(/^start\nsurvived\n✔ Name\? Ada\ngot Ada\n\$$/);
  },

  async "a crash is reported below the bars"(shell, start) {
    await start("crash");
    await shell.see(RegExp(`^start\n${BARS}\n[^─]*unhandled[^─]*\\$$`));
  },
};

/** Gives what the screen then holds. */
async function stopAndUseShell(shell) {
  shell.type("\x1a");
  await shell.see(/Stopped[^]*\n\$$/);
  for (const word of ["first", "second"]) {
    shell.type(`echo ${word}\n`);
    await shell.see(RegExp(`\n\\$ echo ${word}\n${word}\n\\$$`));
  }
  return shell.text;
}

export async function assertShares({ command, cwd }, name) {
  using shell = new Shell({ cwd, columns: 70 });
  await SHARING[name](shell, (args) => shell.run(`${command.join(" ")} sharing.js ${args}`));
}
