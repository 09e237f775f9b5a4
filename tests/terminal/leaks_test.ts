import assert from "node:assert/strict";
import { CHANNELS, Child, linuxTest } from "../support/descriptors.ts";

linuxTest("tasks and prompts leave nothing for Deno's sanitizers to find", async () => {
  const command = [Deno.execPath(), "test", "--no-check", "tests/fixtures/terminal/sanitized.js"];
  for (const kind of ["pipe", "terminal"]) {
    using child = new Child(command, CHANNELS[kind](), { streams: [1, 2], env: { NO_COLOR: "1" } });
    assert.match(await child.readAll(), /6 passed \| 0 failed/);
  }
});
