import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { Tail } from "../../src/log/streams/tail.ts";
import { runDeno } from "../support/child.ts";

Deno.test("a tail gives just its last entries, whatever their number and sizes", () => {
  const run = fc.oneof(
    fc.tuple(fc.integer({ min: 0, max: 5000 }), fc.integer({ min: 0, max: 20 })),
    fc.tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom(65535, 65536, 70000)),
  );
  const count = fc.constantFrom(0, 1, 2, 100, 4095, 4096, 4097, 9000, Number.MAX_SAFE_INTEGER);
  const property = fc.property(fc.array(run, { maxLength: 5 }), count, (runs, count) => {
    const tail = new Tail(count), entries = [], given = [];
    for (const [times, size] of runs) {
      for (let i = 0; i < times; i++) {
        const entry = Buffer.alloc(size, `${entries.length} `);
        entries.push(entry);
        tail.beginEntry();
        tail.add(entry.subarray(0, 3));
        tail.add(entry.subarray(3));
      }
    }
    tail.release((bytes) => given.push(bytes.slice()));
    const wanted = entries.slice(Math.max(0, entries.length - count));
    assert.ok(Buffer.concat(given).equals(Buffer.concat(wanted)));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("a tail of a million entries takes little more memory than their bytes", async () => {
  const program = `
    import { Tail } from "${import.meta.resolve("../../src/log/streams/tail.ts")}";
    const used = () => (gc(), gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);
    const before = used(), tail = new Tail(1e6), entry = new Uint8Array(8);
    for (let i = 0; i < 3e6; i++) tail.beginEntry(), tail.add(entry);
    console.log(String(used() - before));
    tail.release(() => {});`;
  const { stdout, stderr } = await runDeno(["eval", "--v8-flags=--expose-gc", program]);
  assert.ok(parseInt(stdout) < 16e6, stdout + stderr);
});
