import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import * as fc from "fast-check";
import {
  all,
  command,
  counted,
  flag,
  negatable,
  option,
  peek,
  positional,
  positionals,
  repeated,
  switches,
  types,
} from "../../src/command/mod.ts";
import { runProgram } from "../support/child.ts";
import { attempt, parser } from "../support/commands.ts";
import { check, stringOf } from "../support/generators.ts";

const terms = {
  all: flag("-a, --all"),
  verbose: counted("-v"),
  out: repeated("-o, --out", types.string),
  rest: positionals(types.string),
};
const parse = parser(terms);
const none = { all: false, verbose: 0, out: [], rest: [] };

Deno.test("POSIX and GNU syntax", async () => {
  const cases = [
    ["-vavox y", { all: true, verbose: 2, out: ["x"], rest: ["y"] }],
    ["--out=a=b --out= -o=c --out -3 -o --", { out: ["a=b", "", "=c", "-3", "--"] }],
    [["-o", "", ""], { out: [""], rest: [""] }],
    ["- -3 -.5 -- --all --", { rest: ["-", "-3", "-.5", "--all", "--"] }],
  ];
  for (const [line, expected] of cases) {
    assert.deepEqual(await parse(line), { ...none, ...expected });
  }
  const seek = parser({ offset: option("--offset", types.integer) });
  assert.deepEqual(await seek("--offset -3"), { offset: -3 });
});

Deno.test("a mistake names the argument, and only a near miss gets a hint", async () => {
  assert.equal(await parse("--al"), 'unknown option "--al"; did you mean "--all"?');
  assert.equal(await parse("-all"), 'unknown option "-l"; did you mean "--all"?');
  assert.equal(await parse("-x --constructor"), 'unknown option "-x"');
  assert.match(await parser({ x: flag("--hidden") })("-hidden"), /did you mean "--hidden"/);
  assert.equal(await parse("--all=1"), '--all takes no value, got "1"');
  assert.equal(await parse("-vo"), "-o needs a value: expected text");
  assert.equal(await parser({})(["\x1b[2J"]), 'unexpected argument "\\x1b[2J"');
});

Deno.test("negatable flags and switches", async () => {
  const wrap = parser({ wrap: negatable("-w, --wrap", { env: "WRAP" }) });
  const values = [
    await wrap(""),
    await wrap("--wrap --no-wrap"),
    await wrap("--no-wrap -w"),
    await wrap("", { WRAP: "No" }),
  ];
  assert.deepEqual(values.map(({ wrap }) => wrap), [undefined, false, true, false]);
  assert.deepEqual(await wrap("", { WRAP: "" }), { wrap: undefined });
  const choices = [{ names: "-a", value: 1 }, { names: "-b", value: 2 }];
  assert.deepEqual(await parser({ n: switches(choices, { lastWins: true }) })("-aba"), { n: 1 });
  assert.equal(
    await parser({ n: switches(choices) })("-b -a"),
    "-b and -a cannot be given together",
  );
});

Deno.test("the command line beats a variable, which beats the default", async () => {
  const size = parser({
    n: option("--size", types.integer, { default: 1, env: "SIZE" }),
    on: flag("-x", { env: "X" }),
  });
  assert.deepEqual(await size("", { SIZE: "" }), { n: 1, on: false });
  assert.deepEqual(await size("", { SIZE: "0", X: "YES" }), { n: 0, on: true });
  assert.deepEqual(await size("--size 3 -x", { SIZE: "bad", X: "bad" }), { n: 3, on: true });
  assert.equal(
    await size("", { SIZE: "bad" }),
    'expected the variable SIZE to be an integer, got "bad"',
  );
  assert.match(await size("", { X: "on" }), /variable X to be true, yes/);
  assert.equal(await size("--size 1 --size 2"), "--size can be given only once");
  const needed = parser({ n: option("-n", types.number, { required: true }) });
  assert.equal(await needed(""), "-n is missing: expected a number");
});

Deno.test("an optional value stands apart only if it is one of the choices", async () => {
  const color = parser({
    when: option("--color", types.oneOf(["always", "never"]), { implied: "always" }),
    rest: terms.rest,
  });
  assert.deepEqual(await color("--color a.txt"), { when: "always", rest: ["a.txt"] });
  assert.deepEqual(await color("--color never"), { when: "never", rest: [] });
  assert.equal(
    await color("--color=nevr"),
    'expected --color to be "always" or "never", got "nevr"; did you mean "never"?',
  );
});

Deno.test("positionals from either end never share an argument", async () => {
  const ends = parser({
    first: positional(0, types.string, { label: "FIRST" }),
    middle: positionals(types.integer, { from: 1, to: -1 }),
    last: positional(-1, types.string, { optional: true }),
  });
  assert.deepEqual(await ends("a 1 2 z"), { first: "a", middle: [1, 2], last: "z" });
  assert.deepEqual(await ends("a"), { first: "a", middle: [], last: undefined });
  assert.equal(await ends(""), "FIRST is missing: expected text");

  const copy = parser({
    sources: positionals(types.string, { to: -1, required: true }),
    target: positional(-1, types.string, { optional: true }),
  });
  assert.deepEqual(await copy("a"), { sources: ["a"], target: undefined });
  assert.deepEqual(await copy("a b c"), { sources: ["a", "b"], target: "c" });
  const last = positional(-1, types.string, { optional: true });
  const pair = parser({ files: positionals(types.string, { to: 2, required: true }), last });
  assert.deepEqual(await pair("a b"), { files: ["a"], last: "b" });
  const late = parser({ needed: positional(-2, types.string), last });
  assert.deepEqual(await late("a"), { needed: "a", last: undefined });
});

Deno.test("converters take what they say and no more", async () => {
  const cases = [
    [types.integer, { "-0x1F": -31, "+7": 7, "-0": 0 }, [
      "",
      " 1",
      "1.0",
      "1e3",
      "9007199254740993",
    ]],
    [types.number, { "-.5": -0.5, "1e3": 1000 }, ["", "NaN", "Infinity", "1e999", "0x1"]],
    [types.within(types.integer, 1, 3), { 3: 3 }, ["0", "4"]],
    [types.boolean, { false: false }, ["yes", "toString"]],
    [types.oneOf({ none: null }), { none: null }, ["no"]],
    [types.list(types.integer), { "": [], "1,2": [1, 2] }, ["1,", "1,x"]],
    [types.pair(types.string, types.string), { "a=b=c": ["a", "b=c"] }, ["a"]],
    [types.file, { "README.md": "README.md", "-": "-" }, ["", "src", "nowhere", "README.md/x"]],
    [types.directory, { src: "src" }, ["README.md", "-"]],
  ];
  for (const [converter, good, bad] of cases) {
    const read = parser({ value: option("--x", converter) });
    for (const [text, value] of Object.entries(good)) {
      assert.deepEqual(await read(["--x", text]), { value });
    }
    for (const text of bad) {
      assert.match(await read(["--x", text]), /^expected --x to be .*, got "/);
    }
  }
});

Deno.test("with no permission, a path is taken on trust and a variable is unset", async () => {
  const { stdout, code } = await runProgram(
    `import { all, option, peek, positional, types } from "${
      import.meta.resolve("../../src/command/mod.ts")
    }";
    const term = all({ path: positional(0, types.file), home: option("-H", types.string, { env: "HOME" }) });
    console.log(JSON.stringify(peek(term, { args: ["nowhere"] })));`,
  );
  assert.deepEqual([code, stdout], [0, '{"path":"nowhere"}\n']);
});

Deno.test("peek() passes over what it does not know", () => {
  const level = option("--level", types.integer);
  assert.equal(peek(level, { args: ["sub", "--what", "--level", "3", "--help"] }), 3);
  assert.equal(peek(level, { args: ["--level=x"] }), undefined);
});

Deno.test("a mistake in a declaration throws at once", () => {
  const tool = (more) => () => command({ name: "tool", run() {}, ...more });
  const leaf = command({ name: "a", run() {} });
  const mistakes = [
    [() => flag("verbose"), /such as -v or --verbose/],
    [() => flag("-v", { about: "$(docv)" }), /"docv" is not known here/],
    [() => flag("-v", { about: "$(b,open" }), /never closed/],
    [() => option("-n", Number), /a converter/],
    [
      () => option("-n", types.integer, { required: true, default: 1 }),
      /required and has a default/,
    ],
    [
      () => repeated("-n", types.integer, { required: true, default: [1] }),
      /required and has a default/,
    ],
    [() => all({ a: negatable("--x"), b: flag("--no-x") }), /--no-x: the name is used twice/],
    [tool({ args: { a: flag("--help") } }), /built in/],
    [tool({ args: { a: positional(-1, types.string), b: terms.rest } }), /has its place/],
    [tool({ args: { a: "-a" } }), /a term/],
    [tool({ args: { a: positional(1, types.string) } }), /the place before it/],
    [
      tool({
        args: {
          a: positional(0, types.string, { optional: true }),
          b: positional(1, types.string),
        },
      }),
      /the one before it is not/,
    ],
    [tool({ about: "$(b,$(cmd))" }), /does not nest/],
    [tool({ date: "2026-99-99" }), /a date/],
    [tool({ name: "a;b" }), /only letters/],
    [tool({ run: undefined }), /run function or commands/],
    [tool({ commands: [leaf, leaf] }), /two commands/],
    [tool({ run: undefined, commands: [leaf], default: "b" }), /default/],
    [
      tool({ commands: [command({ name: "b", seeAlso: [{ command: "c" }], run() {} })] }),
      /no command/,
    ],
    [tool({ exits: { 256: "x" } }), /exit code/],
  ];
  for (const [declare, message] of mistakes) assert.throws(declare, message);
  command({ name: "tool", args: { one: terms.all, same: all({ again: terms.all }) }, run() {} });
});

const word = fc.oneof(
  fc.constantFrom("-a", "--all", "-v", "-o", "--out", "--out=", "--", "-"),
  stringOf(["-", "a", "v", "o", "x", "=", "--out", "é"], 4),
);

Deno.test("any words parse as Node's parseArgs has them, or are a usage error", () =>
  check(
    1500,
    fc.asyncProperty(fc.array(word, { maxLength: 5 }), async (args) => {
      const options = {
        all: { type: "boolean", short: "a" },
        verbose: { type: "boolean", short: "v", multiple: true },
        out: { type: "string", short: "o", multiple: true },
      };
      const ours = await parse(args);
      let theirs;
      try {
        theirs = parseArgs({ args, options, allowPositionals: true });
      } catch (error) {
        // Only Node refuses a value that starts with a dash.
        return assert.ok(
          typeof ours === "string" || /ambiguous/.test(error.message),
          error.message,
        );
      }
      // Only Node reads a dash among grouped flags as the end of the options.
      fc.pre(!args.some((text) => /^-[av]+-/.test(text)));
      const { all = false, verbose = [], out = [] } = theirs.values;
      assert.deepEqual(ours, { all, verbose: verbose.length, out, rest: theirs.positionals });
    }),
  ));

Deno.test("300,000 arguments overflow nothing", async () => {
  const args = [`-${"v".repeat(100_000)}`, ...Array(100_000).fill(["-o", "x", "y"]).flat()];
  const { value } = await attempt(
    command({ name: "tool", args: terms, run: (found) => found }),
    args,
  );
  assert.deepEqual([value.verbose, value.out.length, value.rest.length], [
    100_000,
    100_000,
    100_000,
  ]);
});
