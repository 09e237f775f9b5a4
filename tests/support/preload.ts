/**
 * The test tasks load this before each file of tests and each example of the docs. It hides the
 * user's settings, and gives every test a deadline.
 */

import { TEST_LIMIT_MS } from "./deadline.ts";
import { wrapEachTest } from "./each_test.ts";
import { neutralEnvironment } from "./environment.ts";

const neutral = neutralEnvironment();
for (const name of Object.keys(Deno.env.toObject())) {
  // Windows has hidden variables such as `=C:`, which cannot be deleted.
  if (!(name in neutral) && /^[^=]+$/.test(name)) Deno.env.delete(name);
}
for (const [name, value] of Object.entries(neutral)) Deno.env.set(name, value);
// Deno has read NO_COLOR already.
Object.defineProperty(Deno, "noColor", { value: false, writable: true });

wrapEachTest((test) => ({ timeout: TEST_LIMIT_MS, ...test }));
