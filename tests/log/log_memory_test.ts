import assert from "node:assert/strict";
import { memory } from "../../src/kernel/machine.ts";
import {
  arrayOf,
  bits,
  boolean,
  bytes,
  integer,
  packed,
  Space,
  struct,
} from "../../src/log/memory/declarations.ts";
import { HostMemory } from "../../src/log/memory/host_memory.ts";
import * as schema from "../../src/log/memory/schema.ts";
import { toAssemblyScript } from "../../tools/assembly_script.ts";

const Pair = struct({
  flag: boolean,
  room: bytes(5),
  numbers: arrayOf(integer(), 2),
  last: integer(),
});

Deno.test("the kernel reads what the host writes, whatever order the host names members in", () => {
  // No session has its state in the scratch space of the decoded text.
  const region = new Space(schema.decoded.text, schema.decoded.END).region({
    count: integer(),
    pairs: arrayOf(Pair, 2),
  });
  const host = new HostMemory("test", () => memory, () => {});
  const pair = { last: 4, numbers: [2, 3], room: Uint8Array.of(9, 9, 9, 9, 9), flag: true };
  host.set(region, { pairs: [{ ...pair, last: -1, flag: false }, pair], count: 7 });
  const [first, second] = [0, 1].map(region.pairs);
  assert.deepEqual(
    [
      region.count,
      Pair.flag(first),
      Pair.last(first),
      Pair.flag(second),
      Pair.numbers(second, 1),
      Pair.last(second),
    ],
    [7, false, -1, true, 3, 4],
  );
  region.count++;
  assert.equal(host.get(region, "count"), 8);
  assert.throws(
    () => host.set(region, { pairs: [pair, pair, pair] }),
    /the options take more than/,
  );
});

Deno.test("a member of a packed integer is replaced without touching the others", () => {
  const Three = packed({ low: bits(3), middle: bits(4), high: bits(24) });
  const all = Three.withMiddle(0x7fffffff, 5);
  assert.deepEqual([Three.low(all), Three.middle(all), Three.high(all)], [7, 5, 0xffffff]);
});

Deno.test("what does not fit is refused when it is declared", () => {
  assert.throws(() => packed({ a: bits(16), b: bits(16) }), /Cannot pack 32 bits/);
  assert.throws(() => new Space(0, 8).region({ a: integer(), b: bytes(5) }), /Cannot place a,b/);
  assert.throws(() => toAssemblyScript('spells(at, "Exception")'), /a word has 1 to 8 bytes/);
});

Deno.test("what threads compare lies in one stretch, within what a session keeps", () => {
  assert.equal(schema.entry.END, schema.carried.START);
  assert.ok(schema.carried.END <= schema.stencils.END);
});
