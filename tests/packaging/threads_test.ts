import assert from "node:assert/strict";
import { linuxTest } from "../support/descriptors.ts";
import { startsThreads } from "../support/threads.ts";
import { app, checkout, deno, oldest, run, scratch, tool } from "./installed.ts";

const BIN = "node_modules/@tinct/tinct/dist/bin.js";
const READING = ["run", "--quiet", "--allow-read"];

linuxTest("from npm, the command starts threads on every runtime", async () => {
  const runtimes = [["node"], [oldest("node")], [tool("node")], [tool("bun")], [deno, ...READING], [
    oldest("deno"),
    ...READING,
  ]];
  for (const runtime of runtimes) {
    assert.ok(await startsThreads([...runtime, BIN], { cwd: app }), runtime.join(" "));
  }
});

linuxTest("a bundle of the command starts threads from itself", async () => {
  const bundle = `${scratch}/bundled_command.js`;
  run(checkout, deno, "bundle", "--keep-names", "--minify", "--output", bundle, "src/cli/main.ts");
  assert.ok(await startsThreads([deno, ...READING, bundle], { cwd: scratch }));
});
