/** Loaded before each file of a release's tests. It records outcomes, and forgives what was corrected. */

import "../../tests/support/preload.ts";
import assert from "node:assert/strict";
import { basename } from "node:path";
import { inspect, stripVTControlCharacters } from "node:util";
import { wrapEachTest } from "../../tests/support/each_test.ts";
import { neutralEnvironment } from "../../tests/support/environment.ts";
import { CORRECTIONS } from "./corrections.ts";
import { refuse, takeInternalCall } from "./internals.ts";
import { recordOutcome } from "./outcomes.ts";

type Body = (context: Deno.TestContext) => unknown;

/** It is named for the commit. */
const folder = Deno.cwd();
/** The name of the test that is running. */
let test = "";

/** Throws the error on, unless it is about a result that is listed for the running test. */
function forgiveOrThrow(error: unknown): void {
  const { message, expected } = Object(error);
  const wanted = typeof expected === "string" ? expected : inspect(expected, { depth: 9 });
  const texts = [stripVTControlCharacters(`${message}`), wanted];
  const index = CORRECTIONS.findIndex((entry) =>
    entry.releases.includes(basename(folder)) && entry.test === test &&
    texts.some((text) => text.includes(entry.was))
  );
  if (index < 0) throw error;
  recordOutcome(folder, { kind: "corrected", test, index });
}

// An assertion that is forgiven returns, so the rest of its test still counts.
for (const [name, check] of Object.entries(assert)) {
  if (typeof check !== "function" || /^([A-Z]|strict$|fail$)/.test(name)) continue;
  Object.assign(assert, {
    [name](...args: unknown[]): unknown {
      try {
        return (check as (...args: unknown[]) => Promise<void> | void)(...args)
          ?.catch(forgiveOrThrow);
      } catch (error) {
        return forgiveOrThrow(error);
      }
    },
  });
}

/** Runs a test or a step, and says whether it kept to the public entry points. */
async function judge(body: Body, context: Deno.TestContext): Promise<boolean> {
  const step = (name: string, fn: Body): Promise<boolean> =>
    context.step(name, async (inner) => void await judge(fn, inner));
  const [result] = await Promise.allSettled([
    Promise.try(body, { ...context, step } as Deno.TestContext),
  ]);
  const internal = takeInternalCall();
  if (internal) recordOutcome(folder, { kind: "left out", test, reason: `uses ${internal}` });
  else if (result.status === "rejected") forgiveOrThrow(result.reason);
  return !internal;
}

wrapEachTest((definition) => ({
  ...definition,
  async fn(context): Promise<void> {
    test = definition.name;
    if (await judge(definition.fn, context)) recordOutcome(folder, { kind: "passed", test });
  },
}));

// The releases cleared their children's environment, and the network's settings with it.
Object.assign(Deno, {
  Command: class extends Deno.Command {
    constructor(program: string | URL, options?: Deno.CommandOptions) {
      super(program, { ...options, env: { ...neutralEnvironment(), ...options?.env } });
    }
  },
});

const { output } = Deno.ChildProcess.prototype;
Deno.ChildProcess.prototype.output = async function (): Promise<Deno.CommandOutput> {
  const result = await output.call(this);
  const hasTripped = !result.success &&
    new TextDecoder().decode(result.stderr).includes("tripwire.ts");
  return hasTripped ? refuse("internals in a child process") : result;
};
