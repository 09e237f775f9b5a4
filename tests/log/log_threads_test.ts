import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { rgb } from "../../mod.ts";
import { LogConverter } from "../../src/log/log_converter.ts";
import * as pipeline from "../../src/log/pipeline.ts";
import { ParallelConverter } from "../../src/log/streams/parallel.ts";
import { ROOT } from "../support/child.ts";
import { check } from "../support/generators.ts";
import { convertLog } from "../support/logs.ts";

const FOLDER = new URL("tests/fixtures/formats/", ROOT);
const SAMPLES = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).filter((name) =>
  name.endsWith(".log")
)
  .sort().map((name) => Deno.readTextFileSync(new URL(name, FOLDER)));

async function share(bytes, options, jobs, settings) {
  const output = [], keep = (chunk) => output.push(chunk.slice());
  const parallel = new ParallelConverter(new LogConverter(pipeline, "test", options), settings);
  try {
    await Promise.all(Array.from({ length: jobs }, () => parallel.addThread()));
    for (let start = 0; start < bytes.length; start += 5000) {
      await parallel.write(bytes.subarray(start, start + 5000), keep);
    }
    await parallel.end(keep);
  } finally {
    parallel.close();
  }
  return { output: Buffer.concat(output), shared: parallel.sharedPieces };
}

Deno.test("threads give the bytes of one, wherever entries and colours are cut", async () => {
  const part = fc.oneof(
    { arbitrary: fc.constantFrom(...SAMPLES), weight: 8 },
    fc.constantFrom("\x1b[31mred from here\n", "\x1b[0m\n", `${"long ".repeat(900)}\n`),
    fc.constantFrom("INFO", "ERROR").map((level) =>
      `${level} x\n${"\tat a.B.c(B.java:1)\n".repeat(150)}`
    ),
  );
  const options = fc.constantFrom(
    {},
    { level: "warn" },
    { exclude: [/stock$/m], since: "2026-03-02T09:14:08Z" },
    { grep: "Shop", highlight: ["ship"] },
    { template: "{level:3:truncate} {message:>20} {...}", where: "level>=info" },
  );
  let shared = 0;
  await check(
    16,
    fc.asyncProperty(
      fc.array(part, { minLength: 60, maxLength: 90 }),
      options,
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1000, max: 4000 }),
      async (parts, options, jobs, pieceBytes) => {
        const bytes = Buffer.from(`${parts.join("")}語 and no newline`);
        options = { ...options, color: jobs };
        const result = await share(bytes, options, jobs, { pieceBytes, overlapBytes: 1500 });
        assert.ok(result.output.equals(convertLog(bytes, options)));
        shared += result.shared;
      },
    ),
  );
  assert.ok(shared > 100, `only ${shared} pieces were styled on threads`);
});

Deno.test("a thread has the theme, the template and the patterns of the main one", async () => {
  const bytes = Buffer.from(`${'{"msg":"ab"}\n'.repeat(400)}{"msg":"語"}\n`.repeat(5));
  const options = {
    color: 3,
    template: "{message:>4}",
    highlight: [/b$/],
    theme: { message: rgb(1, 2, 3).bold },
  };
  const { output, shared } = await share(bytes, options, 2, { pieceBytes: 999, overlapBytes: 99 });
  assert.ok(output.equals(convertLog(bytes, options)) && shared > 0);
});

Deno.test("a thread that fails is an error, and one that cannot start is done without", async () => {
  const bytes = Buffer.from("INFO a line\n".repeat(2000));
  const moduleOf = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
  const failsLater = moduleOf(`onmessage = ({ data }) => {
    if (!data.options) throw new Error("out of memory");
    postMessage(null);
  };`);
  await assert.rejects(
    share(bytes, { color: 0 }, 2, { pieceBytes: 999, module: failsLater }),
    /a thread failed: .*out of memory/,
  );
  const failsAtOnce = moduleOf('throw new Error("not allowed");');
  const { output } = await share(bytes, { color: 0 }, 2, { pieceBytes: 999, module: failsAtOnce });
  assert.ok(output.equals(bytes));
});
