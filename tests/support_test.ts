/** What every other test leans on: deadlines, and an environment that is the same for everyone. */

import assert from "node:assert/strict";
import { runDeno } from "./support/child.ts";
import { withFolder } from "./support/cli.ts";
import { until, within } from "./support/deadline.ts";

Deno.test("a wait that runs out says what was awaited", async () => {
  const message = "Waited 0.001 s for the prompt";
  await assert.rejects(within(new Promise(() => {}), "the prompt", 1), { message });
  await assert.rejects(until(() => false, () => "the prompt", 1), { message });
  assert.deepEqual([await within(Promise.resolve(1), "one"), await until(() => 2, "two")], [1, 2]);
});

Deno.test(
  "tests and their children keep the network's settings, and no taste of the user's",
  withFolder(async (put) => {
    const network = { HTTPS_PROXY: "http://127.0.0.1:1", "npm_config_cafile": "ca.pem" };
    const tastes = { FORCE_COLOR: "3", NO_COLOR: "1", TZ: "Asia/Kathmandu", PAGER: "false" };
    const path = put(
      "probe_test.ts",
      `import assert from "node:assert/strict";
      import { runProgram } from "${import.meta.resolve("./support/child.ts")}";
      const look = () => JSON.stringify([
        ${JSON.stringify(Object.keys({ ...network, ...tastes }))}.map((name) => Deno.env.get(name)),
        Deno.noColor,
        new Date().getTimezoneOffset(),
      ]);
      Deno.test("probe", async () => {
        const expected = '[["http://127.0.0.1:1","ca.pem",null,null,"UTC",null],false,0]';
        assert.equal(look(), expected);
        assert.equal((await runProgram(\`console.log((\${look})())\`, ["-E"])).stdout.trim(), expected);
      });`,
    );
    const flags = ["--no-config", "--no-check", "-A", "--preload=./tests/support/preload.ts"];
    // FORCE_COLOR overrides NO_COLOR, so that is also tried alone.
    for (const env of [tastes, { NO_COLOR: "1" }]) {
      const { code, stdout } = await runDeno(["test", ...flags, path], { ...network, ...env });
      assert.equal(code, 0, stdout);
    }
  }),
);

Deno.test(
  "a test that hangs is ended, and reported at its own line",
  withFolder(async (put) => {
    const limit = put("limit.ts", "export const TEST_LIMIT_MS = 1;");
    const imports = { [import.meta.resolve("./support/deadline.ts")]: `file://${limit}` };
    const path = put(
      "hang_test.ts",
      `Deno.test("spins", () => { for (;;); });
      Deno.test({ name: "waits", fn: () => new Promise(() => setInterval(() => {}, 1000)) });`,
    );
    const { stdout } = await runDeno([
      ...["test", "--no-config", "--no-check", "-A", "--preload=./tests/support/preload.ts"],
      `--import-map=${put("map.json", JSON.stringify({ imports }))}`,
      path,
    ], { NO_COLOR: "1" });
    assert.match(stdout, /spins => \S*hang_test.ts:1:\d+\nerror: Test timed out/);
    assert.match(stdout, /waits => \S*hang_test.ts:2:\d+\nerror: Test timed out/);
  }),
);
