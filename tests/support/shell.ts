import assert from "node:assert/strict";
import xterm from "@xterm/headless";
import { CHANNELS, Child, sleep } from "./descriptors.ts";

/** A shell with job control, on a real pseudo-terminal that a real emulator reads. */
export class Shell {
  emulator;
  #child;

  constructor({ cwd, columns = 60, rows = 20 } = {}) {
    const options = { cols: columns, rows, scrollback: 5000, allowProposedApi: true };
    this.emulator = new xterm.Terminal({ ...options, logLevel: "off" });
    this.#child = new Child(["sh", "-i"], CHANNELS.terminal(columns, rows), {
      streams: [0, 1, 2],
      cwd,
      env: { PS1: "$ ", TERM: "xterm-256color" },
    });
    this.emulator.onData((reply) => this.#child.type(reply));
  }

  /** Every row, including those that have scrolled away. */
  get text() {
    for (let bytes; (bytes = this.#child.read()).length > 0;) {
      this.emulator._core._inputHandler.parse(bytes);
    }
    const { active } = this.emulator.buffer;
    const rows = Array.from({ length: active.length }, (_, y) => active.getLine(y));
    return rows.map((row) => row.translateToString().trimEnd()).join("\n").trimEnd();
  }

  type(keys) {
    this.#child.type(keys);
  }

  /** Runs a command on a clear screen. */
  async run(command) {
    await this.see(/^\$$/m);
    this.emulator._core._inputHandler.parse("\x1b[H\x1b[2J\x1b[3J");
    this.type(`printf '\\033[H\\033[2J\\033[3Jstart\\n'; ${command}\n`);
    await this.see(/^start/);
  }

  /** Waits for the screen to match, and gives the match. */
  async see(pattern) {
    for (let tries = 0; tries < 2000 && this.#child.isRunning; tries++) {
      const match = pattern.exec(this.text);
      if (match) return match;
      await sleep(10);
    }
    assert.fail(`no ${pattern} in\n${this.text}`);
  }

  [Symbol.dispose]() {
    this.#child[Symbol.dispose]();
    this.emulator.dispose();
  }
}
