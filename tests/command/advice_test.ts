import assert from "node:assert/strict";
import { command, CommandError, flag, switches, UsageError } from "../../src/command/mod.ts";
import { attempt } from "../support/commands.ts";

const run = () => {};
const withManual = (...man) => command({ name: "a", run, man });

Deno.test("an unknown variable in a manual gets what to write", () => {
  assert.throws(() => withManual("$(tname)"), /"tname" is not known here; write \$\(cmd\.name\)$/);
  assert.throws(() => withManual("$(mname)"), /write \$\(tool\)$/);
  assert.throws(() => withManual("$(cmdd)"), /did you mean "cmd"\?$/);
  assert.throws(() => withManual("$(date +%s)"), /expected \$\(tool\), .* or \\\$\( for those two/);
  assert.throws(() => flag("-v", { envVar: "V", about: "$(env)" }), /has the key "env"$/);
});

Deno.test("an error that a misnamed key causes names that key", () => {
  const cases = [
    [() => command({ name: "a", action: run }), "run", "action"],
    [() => command({ name: "a", args: { v: flag("-v") }, rn: run }), "run", "rn"],
    [() => command({ name: "a", subcommands: [] }), "commands", "subcommands"],
    [() => command({ title: "a", run }), "name", "title"],
    [() => withManual({ label: "a", description: "b" }), "text", "description"],
    [() => withManual({ heading: "a" }), "section", "heading"],
    [() => switches([{ name: "-q", value: 1 }]), "names", "name"],
  ];
  for (const [declare, right, wrong] of cases) {
    assert.throws(
      declare,
      new RegExp(`^TypeError: Cannot .*; write "${right}" in place of "${wrong}"$`),
    );
  }
  assert.throws(() => command("a"), /an object such as \{ name, run \}, got "a"/);
});

Deno.test("a misnamed about still runs, and the help that lacks it says what to write", async () => {
  const args = { v: flag("-v", { help: "Say more" }), q: flag("-q", { about: "Hush", help: 1 }) };
  const tool = command({ name: "a", description: "Do it", args, run });
  assert.equal((await attempt(tool, "-v")).stderr, "");
  const { code, stdout, stderr } = await attempt(tool, "-h");
  assert.deepEqual([code, stdout.startsWith("Usage: a")], [0, true]);
  assert.deepEqual(stderr.trimEnd().split("\n"), [
    'a: the declaration of "a" has no help text; write "about" in place of "description"',
    'a: the declaration of "-v" has no help text; write "about" in place of "help"',
  ]);
});

Deno.test("an error's colours are not spelled out, and its other controls are", async () => {
  const message = "differ:\n\x1b[32m+ actual\x1b[39m\x1b[2J";
  const inner = new AggregateError([new Error(message)]);
  for (
    const error of [new Error(message), new CommandError(message), new UsageError(message), inner]
  ) {
    const { stderr } = await attempt(command({ name: "a", run: () => Promise.reject(error) }), "");
    assert.match(stderr, /differ:\n {0,4}\+ actual\\x1b\[2J\n/);
  }
});
