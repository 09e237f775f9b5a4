import assert from "node:assert/strict";
import { DIFFERENCES } from "../fixtures/consumer/differences.js";
import { runSync } from "../support/child.ts";
import { project, tarball } from "./installed.ts";

const cwd = project("runners", tarball, "jest@30.5.2", "vitest@3.2.7");

const RUNNERS = {
  Jest: ["--experimental-vm-modules", "node_modules/jest/bin/jest.js", "--noStackTrace"],
  Vitest: ["node_modules/vitest/vitest.mjs", "run", "--globals"],
};

for (const [runner, args] of Object.entries(RUNNERS)) {
  Deno.test(`${runner} tells apart values that show differently, and says how`, () => {
    const { stdout, stderr } = runSync("node", args, { cwd, env: { NO_COLOR: "1" } });
    const output = stdout + stderr, count = Object.keys(DIFFERENCES).length;
    assert.match(output, RegExp(`Tests:? +${count} failed[ ,|]+${count} passed`));
    const reports = output.split(/^ *(?:●|FAIL .*>) fails: /m);
    for (const [name, { words }] of Object.entries(DIFFERENCES)) {
      const report = reports.find((each) => each.startsWith(`${name}\n`));
      const changed = report.match(/^ *[-+] .*/gm)?.join("\n") ?? "";
      for (const word of words) assert.ok(changed.includes(word), `no ${word} in ${report}`);
    }
  });
}
