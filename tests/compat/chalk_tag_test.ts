// The real chalk 2 and 4 judge the tag in tests/packaging/old_chalk_test.ts.
import assert from "node:assert/strict";
import * as real from "chalk";
import { Chalk } from "../../src/compat/chalk.ts";
import { sgr } from "../support/sinks.ts";

const chalk = new Chalk({ level: 3 });

Deno.test("an instance and a chain are tags, whose values may give styles but never braces", () => {
  assert.equal(chalk`{red ${1}%} a`, sgr("<31>1%<39> a"));
  assert.equal(chalk`{${"rgb"}(${1},2,3) ${"{bold \\n}"}}`, sgr("<38;2;1;2;3>{bold \\n}<39>"));
  assert.equal(chalk.red`a ${1} {bold b}`, sgr("<31>a 1 <31><1>b<22><39><31><39>"));
  assert.equal(new Chalk({ level: 0 })`{red a}{visible b}`, "a");
  assert.equal(chalk.red(["a", "b"]), sgr("<31>a,b<39>"));
});

Deno.test("a template of plain text gives what it does in chalk 6", () => {
  const uses = [
    (it) => it`plain\n\`\u{1f600}`,
    (it) => it`{"a":1}`,
    (it) => it.red`use {name here}, or }`,
    (it) => it.red.bold`function () {return 1`,
    (it) => it.red`a \x1b[39m b`,
    (it) =>
      it.red`one \
line`,
  ];
  for (const use of uses) assert.equal(use(chalk), use(new real.Chalk({ level: 3 })), `${use}`);
});

Deno.test("a mistake in markup throws, and names its cause", () => {
  assert.throws(() => chalk`{rde a}`, { message: "Unknown Chalk style: rde" });
  assert.throws(() => chalk`{level a}`, { message: "Unknown Chalk style: level" });
  assert.throws(() => chalk`{red {bold a`, /missing 2 closing brackets/);
  assert.throws(() => chalk.red`${1}}`, /extraneous }/);
  assert.throws(() => chalk`{hex(????) a}`, /argument: \?{4} \(in style 'hex'\)/);
  assert.throws(() => chalk`{rgb a}`, /rgb: it needs arguments/);
  assert.throws(() => chalk`{red(1) a}`, /red: it takes no arguments/);
});
