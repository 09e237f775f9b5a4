/** Runs tasks under bash in tmux, from the installed package. */

import assert from "node:assert/strict";
import { CLEAN_SCREEN, startsChild } from "../support/clean_screen.ts";
import { app, checkout, deno, tool } from "./installed.ts";
import { bashInTmux } from "./tmux.ts";

Deno.copyFileSync(`${checkout}tests/fixtures/terminal/endings.js`, `${app}/endings.js`);

/** Each command, and the checks that it cannot run. */
const RUNTIMES = {
  "Deno with no permissions": [`${deno} run --quiet`, startsChild],
  "Deno with all permissions": [`${deno} run --quiet --allow-all`, () => false],
  "Node": ["node", (name) => name.includes("Deno")],
  "the newest Node": [tool("node"), (name) => name.includes("Deno")],
};

for (const [runtime, [command, isLeftOut]] of Object.entries(RUNTIMES)) {
  Deno.test(`under bash in tmux, ${runtime} leaves a clean screen and the modes as they were`, async () => {
    for (const [name, check] of Object.entries(CLEAN_SCREEN)) {
      if (isLeftOut(name)) continue;
      using shell = bashInTmux(app, `${runtime}, ${name}`);
      await shell.see(/^\$$/);
      const modes = shell.modes();
      await check(
        shell,
        (args, before = "") => shell.run(`${before}${command} endings.js ${args}`),
      );
      assert.equal(shell.modes(), modes, name);
    }
  });
}
