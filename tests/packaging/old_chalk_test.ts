// The drop-in beside the real chalk 2 and 4: as a tag, under `require`, and under their dependents.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as fc from "fast-check";
import * as dropIn from "../../src/compat/chalk.ts";
import { run as runTool } from "../../tools/run.ts";
import { check, SEED, stringOf } from "../support/generators.ts";
import { show } from "../support/screen.ts";
import { checkout, deno, project, run, scratch, tarball, tool } from "./installed.ts";

const LIBRARIES = [
  "@babel/highlight@7.23.4",
  "boxen@5.1.2",
  "command-line-usage@6.1.3",
  "jest-diff@29.7.0",
  "log-symbols@4.1.0",
];
const original = project(
  "original",
  ...LIBRARIES,
  "chalk2@npm:chalk@2.4.2",
  "chalk4@npm:chalk@4.1.2",
);
const chalk4 = createRequire(`${original}/`)("chalk4");

const aliased = project("aliased", tarball);
run(aliased, "npm", "pack", "--silent", `${checkout}alias/chalk`);
run(
  aliased,
  "npm",
  "pkg",
  "set",
  "dependencies.chalk=file:tinct-chalk-0.1.0.tgz",
  "overrides.chalk=$chalk",
);
run(aliased, "npm", "install", ...LIBRARIES);

const NAMED = ["red", "blue", "bgGreen", "gray", "bold", "dim", "underline", "reset", "visible"];
const CALLED = ["rgb(1,2,3)", "bgRgb( 4 , 5,0x10)", "hex('#f80')", 'keyword("or\\x61nge")'];
const TEXTS = ["a", " ", "\n", "\r\n", "\t", "語", "{", "$&"];
const ESCAPES = ["\\{", "\\}", "\\\\", "\\n", "\\e", "\\x41", "\\u00e9", "\\q", "\\x4", "\\\n"];
/** It stands for a value while the markup is one string. */
const VALUE = "\0";

/** Chalk 2 drops such a code inside a style that it closes. Chalk 4 and later keep it. */
const CLOSERS = ["\x1b[39m", "\x1b[22m"];

function templatesOf(styles, escapes) {
  const chain = fc.array(fc.constantFrom(...styles), { minLength: 1, maxLength: 3 });
  const { markup } = fc.letrec((tie) => ({
    markup: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        stringOf([...TEXTS, ...escapes, VALUE], 3),
        { weight: 9, arbitrary: tie("block") },
      ),
      { maxLength: 3 },
    ).map((pieces) => pieces.join("")),
    block: fc.tuple(
      fc.constantFrom("", "", "~"),
      chain,
      fc.constantFrom(" ", "\t", "\n"),
      tie("markup"),
    )
      .map(([negation, links, blank, inner]) => `{${negation}${links.join(".")}${blank}${inner}}`),
  }));
  const mistake = fc.constantFrom(
    ...Array(20).fill(""),
    "}",
    "{red ",
    "{rde a}",
    "{hex(#) a}",
    `{${VALUE} a}`,
  );
  const value = fc.constantFrom(1, null, "", "bold", "{red a}", "\\", "a\nb", "\x1b[31mx");
  return fc.tuple(markup, mistake, markup, fc.array(value, { minLength: 1 })).map(
    ([before, mistake, after, values]) => {
      // With a value, the template is markup whatever is in it.
      const raw = `${before}${VALUE}${mistake}${after}`.split(VALUE);
      return [
        Object.assign([...raw], { raw }),
        ...raw.slice(1).map((_, i) => values[i % values.length]),
      ];
    },
  );
}

function outcome(root, names, args) {
  try {
    return names.reduce((chain, name) => chain[name], root)(...args);
  } catch (error) {
    return { message: error.message };
  }
}

function assertSameTag(levels, chains, templates) {
  return check(
    3000,
    fc.property(
      fc.constantFrom(...levels),
      chains,
      templates,
      (level, names, args) =>
        assert.deepEqual(
          outcome(new dropIn.Chalk({ level }), names, args),
          outcome(new chalk4.Instance({ level }), names, args),
        ),
    ),
  );
}

Deno.test("the tag gives chalk 4's bytes and errors, on an instance and on chains", async () => {
  const chains = fc.array(fc.constantFrom(...NAMED), { maxLength: 2 });
  const escapes = [...ESCAPES, ...CLOSERS, "\\u{1f600}"];
  await assertSameTag([0, 3, 3], chains, templatesOf([...NAMED, ...CALLED], escapes));
  await assertSameTag([1, 2], chains, templatesOf(NAMED, escapes));
});

// Chalk 2 assigns to `__proto__`, which Deno ignores, so it runs in Node.
const CHALK_2 = `
const chalk = require("chalk2").constructor({ level: 3 });
const outcome = ${outcome};
console.log(JSON.stringify(require("./templates.json").map(([raw, ...values]) =>
  outcome(chalk, [], [Object.assign([...raw], { raw }), ...values])
)));
`;

Deno.test("the tag gives what chalk 2 does", async () => {
  const samples = await fc.sample(templatesOf([...NAMED, ...CALLED], ESCAPES), {
    seed: SEED,
    numRuns: 1000,
  });
  Deno.writeTextFileSync(`${original}/templates.json`, JSON.stringify(samples));
  Deno.writeTextFileSync(`${original}/chalk2.cjs`, CHALK_2);
  const expected = JSON.parse(run(original, tool("node"), "chalk2.cjs"));
  assert.ok(expected.filter((it) => it.includes?.("\x1b")).length > samples.length / 2);
  const chalk = new dropIn.Chalk({ level: 3 }), newer = new chalk4.Instance({ level: 3 });
  samples.forEach((args, index) => {
    const [actual, old] = [outcome(chalk, [], args), expected[index]];
    // The two chalks close a chain of two colours with different codes, to the same effect.
    if (typeof old === "string" && old !== newer(...args)) {
      assert.deepEqual(show(actual), show(old));
    } else assert.deepEqual(actual, old, JSON.stringify(args));
  });
});

const DEPENDENTS = String.raw`
const usage = require("command-line-usage")([
  { header: "A {italic typical} app", content: "Makes {bold.red things}, in \\{braces\\} \\\n  too." },
  { header: "Options", optionList: [
    { name: "input", alias: "i", typeLabel: "{underline file}", description: "The {bold {cyan first} input}." },
    { name: "help", type: Boolean, description: "Prints {rgb(255,136,0) this}." },
  ] },
]);
console.log(JSON.stringify([
  usage,
  require("@babel/highlight").default("const a = /x/.test('y'); // Note\nnew Foo(1)"),
  require("boxen")("one\ntwo", { borderColor: "#ff8800", backgroundColor: "blue", dimBorder: true, padding: 1 }),
  require("jest-diff").diff({ a: 1, b: "x \ny" }, { a: 2, b: "x \ny" }),
  Object.values(require("log-symbols")).join(),
]));
`;

Deno.test("five packages that depend on chalk 2 or 4 write the same bytes under the alias", () => {
  assert.doesNotMatch(run(aliased, "npm", "ls", "--all", "--parseable", "--long"), /:chalk@[24]/);
  for (const level of [0, 3]) {
    const env = { FORCE_COLOR: `${level}`, ...level > 0 && { COLORTERM: "truecolor" } };
    const [expected, actual] = [original, aliased].map((cwd) => {
      Deno.writeTextFileSync(`${cwd}/dependents.cjs`, DEPENDENTS);
      return JSON.parse(
        runTool(tool("node"), { args: ["dependents.cjs"], cwd, env, clearEnv: true }),
      );
    });
    assert.match(expected[0], /typical/);
    assert.deepEqual(expected.map((text) => text.includes("\x1b")), Array(5).fill(level > 0));
    assert.deepEqual(actual, expected);
  }
});

const REQUIRING = `
const chalk = require("@tinct/tinct/chalk");
const { Chalk, red, template, colorNames } = chalk;
chalk.level = 1;
import("@tinct/tinct/chalk").then((module) => console.log(JSON.stringify([
  [red("x"), chalk\`{red \${"x"}}\`, template\`{red x}\`, new Chalk({ level: 1 }).red("x")],
  [require("chalk"), chalk.default, module.default].every((other) => other === chalk),
  Object.keys(chalk).filter((name) => module[name] === chalk[name]).sort(),
])));
`;

Deno.test("require gives the instance with every export on it, on each runtime and in a bundle", () => {
  Deno.writeTextFileSync(`${aliased}/requiring.cjs`, REQUIRING);
  const bundle = `${scratch}/requiring.cjs`;
  run(
    aliased,
    tool("esbuild"),
    "requiring.cjs",
    "--bundle",
    "--platform=node",
    `--outfile=${bundle}`,
  );
  for (
    const command of [
      [tool("node"), "requiring.cjs"],
      [tool("bun"), "requiring.cjs"],
      [deno, "run", "--allow-all", "requiring.cjs"],
      [tool("node"), bundle],
    ]
  ) {
    const expected = [Array(4).fill("\x1b[31mx\x1b[39m"), true, Object.keys(dropIn)];
    assert.deepEqual(JSON.parse(run(aliased, ...command)), expected, `${command}`);
  }
});

const TYPED = `
import chalk = require("NAME");
import byDefault, { Chalk, type ChalkInstance, template } from "NAME";
const level: chalk.Level = chalk.level;
const chains: (chalk.Chalk | ChalkInstance)[] = [chalk.red, chalk.default.red, byDefault.red];
chains.push(new chalk.Instance({ level }), new Chalk());
export const texts: string[] = [chalk\`{red \${1}}\`, chalk.bold\`a\`, template\`a\`];
// @ts-expect-error
chalk.rde("x");
`;

Deno.test("what require gives has its types", () => {
  for (const name of ["@tinct/tinct/chalk", "chalk"]) {
    Deno.writeTextFileSync(`${aliased}/typed.cts`, TYPED.replaceAll("NAME", name));
    for (const module of ["node16", "nodenext"]) {
      run(aliased, tool("tsc"), "--noEmit", "--strict", "--module", module, "typed.cts");
    }
  }
});
