import { runInThisContext } from "node:vm";

/** One definition, from any form of the arguments of `Deno.test`. */
function definitionOf(args: readonly unknown[]): Deno.TestDefinition {
  const fn = args.find((arg) => typeof arg === "function");
  const name = args.find((arg) => typeof arg === "string") ?? fn?.name;
  return { name, fn, ...args.find((arg) => typeof arg === "object") } as Deno.TestDefinition;
}

// Deno reports a test at the line that called it, and passes over scripts that are named `node:…`.
const compose = runInThisContext("(outer, inner) => (...args) => outer(inner(args))", {
  filename: "node:compose",
});

/** Has `Deno.test` register what `wrap` makes of each test from now on. */
export function wrapEachTest(wrap: (test: Deno.TestDefinition) => Deno.TestDefinition): void {
  const test = compose(Deno.test, (args: unknown[]) => wrap(definitionOf(args)));
  Object.assign(Deno, { test: Object.assign(test, Deno.test) });
}
