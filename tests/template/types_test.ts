import assert from "node:assert/strict";
import { ROOT, runDeno } from "../support/child.ts";

const MISUSE = "tests/fixtures/misuse/";

Deno.test("deno check accepts the fixtures that use the types rightly", async () => {
  const { code, stderr } = await runDeno([
    "check",
    "tests/fixtures/inference.ts",
    "tests/fixtures/interactive.ts",
    "tests/fixtures/chalk_program.ts",
  ], {
    NO_COLOR: "1",
  });
  assert.equal(code, 0, stderr);
});

Deno.test("deno check rejects each misuse, for its own reason", async (test) => {
  const { stderr } = await runDeno(["check", MISUSE], { NO_COLOR: "1" });
  const errors = stderr.split(/^(?=TS\d+ )/m).slice(1);
  for (const { name } of Deno.readDirSync(new URL(MISUSE, ROOT))) {
    await test.step(name, () => {
      const reason =
        /Must fail with: (.*)/.exec(Deno.readTextFileSync(new URL(MISUSE + name, ROOT)))[1];
      const own = errors.filter((error) => error.includes(`/${name}:`));
      assert.equal(own.length, 1, own.join(""));
      // The message comes before the quoted line of source, which ends in a row of marks.
      assert.ok(own[0].split(/\n.*\n *[~^]+\n/)[0].includes(reason), own[0]);
    });
  }
});
