import { fileURLToPath } from "node:url";
import { ROOT } from "../support/child.ts";
import { CLEAN_SCREEN, startsChild } from "../support/clean_screen.ts";
import { linuxTest } from "../support/descriptors.ts";
import { Shell } from "../support/shell.ts";

const cwd = fileURLToPath(new URL("tests/fixtures/terminal", ROOT));

for (const [name, check] of Object.entries(CLEAN_SCREEN)) {
  linuxTest(`on a real terminal, the screen is clean after ${name}`, async () => {
    using shell = new Shell({ cwd, columns: 70 });
    const command = `${Deno.execPath()} run --quiet ${startsChild(name) ? "--allow-all" : ""}`;
    await check(shell, (args, before = "") => shell.run(`${before}${command} endings.js ${args}`));
  });
}
