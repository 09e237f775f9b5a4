import assert from "node:assert/strict";
import { currentLines, promisedLines } from "../tools/api/snapshot.ts";

const [promised, current] = [new Set(promisedLines()), new Set(currentLines())];

Deno.test("nothing in the public API has been removed or changed", () => {
  assert.deepEqual([...promised.difference(current)], []);
});

Deno.test('everything in the public API has been recorded by "deno task build:api"', () => {
  assert.deepEqual([...current.difference(promised)], []);
});
