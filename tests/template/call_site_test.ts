import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  blue,
  bold,
  concat,
  createWriter,
  dim,
  green,
  join,
  link,
  red,
  rgb,
  slot,
  style,
  t,
} from "../../mod.ts";
import { layout, table } from "../../src/layout/mod.ts";
import { paint } from "../../src/render/painter.ts";
import { targetOf } from "../../src/render/target.ts";
import { USES_BEFORE_UNROLLING } from "../../src/writer/unrolling.ts";
import { parseAnsi } from "../../src/text/mod.ts";
import { runProgram } from "../support/child.ts";
import { awkwardNumber, awkwardString, check, styler } from "../support/generators.ts";
import { BACKENDS, LEVELS, MemorySink, sgr, written } from "../support/sinks.ts";

/** What the language passes to a tag, each time the same array. */
const siteOf = (literals) => Object.freeze(Object.assign([...literals], { raw: literals }));

/** `make` builds the text anew for each route, so that none profits from another's flattening. */
function assertAsGeneralRoute(makers, level) {
  const expected = makers.map((make) => paint(make().spans, targetOf({ level })));
  makers.forEach((make, i) => assert.equal(make().toString({ level }), expected[i]));
  for (const backend of BACKENDS) {
    const output = written(
      { level, backend },
      (out) => makers.forEach((make) => out.write(make())),
    );
    assert.ok(output === expected.join(""), `${backend} differs at level ${level}`);
  }
}

const value = fc.oneof(
  fc.constantFrom("word", "plain text of some length", "", 7),
  awkwardString,
  awkwardNumber,
);

/** Calls of three sites, in four styles. Each child's kind and style are fixed, and its value is not. */
const call = fc.letrec((tie) => ({
  child: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constantFrom("bare", "styled", "styled", "twice"), style: fc.nat(3) }),
    tie("call"),
  ),
  call: fc.record({
    kind: fc.constantFrom("t", "t", "tag", "around", "plain", "array", "join", "parsed"),
    style: fc.nat(3),
    site: fc.nat(2),
    children: fc.array(tie("child"), { minLength: 3, maxLength: 3 }),
  }),
})).call;

const program = fc.record({
  sites: fc.array(
    fc.array(fc.oneof(fc.constantFrom("", " ", "\n"), awkwardString), {
      minLength: 1,
      maxLength: 4,
    }),
    { minLength: 3, maxLength: 3 },
  ),
  stylers: fc.array(styler, { minLength: 4, maxLength: 4 }),
  calls: fc.array(call, { minLength: 1, maxLength: 4 }),
  values: fc.array(value, { minLength: 1, maxLength: 13 }),
});

function makersOf({ sites, stylers, calls, values }, rounds) {
  const frozen = sites.map(siteOf);
  function make({ kind, style, site, children = [] }, next) {
    const styled = stylers[style];
    const parts = children.map((child) => make(child, next));
    const tagged = (tag) => tag(frozen[site], ...parts.slice(0, sites[site].length - 1));
    return {
      bare: next,
      styled: () => styled(next()),
      twice: () => stylers[0](styled(next())),
      t: () => tagged(t),
      tag: () => tagged(styled),
      around: () => styled(tagged(t)),
      plain: () => styled(...parts),
      array: () => concat([parts[0], parts.slice(1)]),
      join: () => join(parts, styled(",")),
      parsed: () => styled(parseAnsi("a\x1b[1mb")),
    }[kind]();
  }
  return Array.from({ length: rounds * calls.length }, (_, i) => () => {
    let at = Math.floor(i / calls.length) >> 1;
    return make(calls[i % calls.length], () => values[at++ % values.length]);
  });
}

Deno.test("a call site that is fed changing shapes gives the general route's bytes", () =>
  check(
    150,
    fc.property(program, (program) => {
      const makers = makersOf(program, 30);
      for (const level of LEVELS) assertAsGeneralRoute(makers, level);
    }),
  ));

Deno.test("so does one that is hot enough for generated code", () =>
  check(
    25,
    fc.property(program, fc.constantFrom(...LEVELS), (program, level) => {
      const calls = program.calls.slice(0, 1);
      const warming = makersOf({ ...program, calls, values: ["a", 1] }, USES_BEFORE_UNROLLING + 9);
      assertAsGeneralRoute([...warming, ...makersOf({ ...program, calls }, 40)], level);
    }),
  ));

Deno.test("and one with more shapes, values or text than it can remember or a batch can hold", () => {
  const many = (count, make) => Array.from({ length: count }, (_, i) => () => make(i));
  const sites = Array.from({ length: 900 }, (_, i) => siteOf([`${i} `, "x".repeat(200), "\n"]));
  const wide = siteOf(Array(81).fill(" "));
  const long = siteOf(["x".repeat(70_000), ""]);
  const seen = red("y".repeat(300));
  const cases = [
    many(9000, (i) => t`${rgb(i & 255, i >> 8, 0)("a")} ${i % 3 ? "b" : rgb(0, 0, i & 63)(i)}\n`),
    many(9000, (i) => t(sites[i % sites.length], red(i), blue("b"))),
    many(20, (i) => t(wide, ...Array(80).fill(green(i)))),
    many(20, (i) => t(long, red(i))),
    many(20, (i) => t`${red("é".repeat(i * 5000))}\n`),
    many(50, (i) => t`${link(`https://a.test/${i % 2}`)("a")} ${bold(link("x:y")(i))}`),
    many(50, (i) => rgb(i % 25, 0, 0)`a ${i}`),
    many(1200, (i) => {
      // A value that is flattened after it has been put in.
      const inner = i === 1100 ? red("z".repeat(300)) : seen;
      const text = t`a ${inner} b`;
      inner.plain;
      return text;
    }),
  ];
  for (const makers of cases) for (const level of [1, 3]) assertAsGeneralRoute(makers, level);
});

Deno.test("Writers at different levels share a site, and take turns", () => {
  const line = (i) => t`${rgb(255, 135, 0)(i)} ${dim("a")}\n`;
  const sinks = LEVELS.map(() => new MemorySink());
  const writers = LEVELS.map((level) => createWriter({ sink: sinks[level], level }));
  for (let i = 0; i < 40; i++) writers.forEach((out) => (out.write(line(i)), i % 3 || out.flush()));
  for (const level of LEVELS) {
    writers[level].flush();
    const lines = Array.from({ length: 40 }, (_, i) => paint(line(i).spans, targetOf({ level })));
    assert.equal(sinks[level].text, lines.join(""));
  }
});

const HOT = `const { createWriter, link, red, rgb, t } = tinct;
  let bytes = 0;
  const out = createWriter({ level: 3, sink: { writeSync: ({ length }) => (bytes += length, length) } });
  const use = (text) => (out.write(text), bytes += text.toString({ level: 3 }).length);
  const held = () => (out.flush(), gc(), gc(), Deno.memoryUsage().heapUsed);`;

Deno.test("a site keeps no value alive, and memory is bounded however many sites and shapes there are", async () => {
  const { stdout, stderr } = await runProgram(
    `${HOT}
    const line = (value, url) => t\`\${red(value)} \${link(url)("a")} \${t\`[\${value}]\`}\`;
    const plain = (value) => t\`\${red(value)} \${t\`[\${value}]\`}\`;
    function churn(from) {
      for (let i = from; i < from + 30_000; i++) {
        use(t(Object.freeze(Object.assign(["a", "b"], { raw: [] })), red(i)));
        use(t\`\${rgb(i & 255, i >> 8 & 255, i >> 16)(rgb(0, i & 255, 0).bold("a"), i)}\`);
        use(line(i, "https://a.test/" + "x".repeat(500) + i));
        use(plain(i));
      }
    }
    churn(0);
    const before = held();
    churn(30_000);
    (() => use(plain(JSON.parse('"' + "x".repeat(2e7) + '"'))))();
    /a/.test("a");
    console.log(String(held() - before));`,
    ["--v8-flags=--expose-gc"],
  );
  assert.ok(Number(stdout) < 2e6 && stdout !== "", stdout + stderr);
});

Deno.test("hot sites work where code may not be generated, and cold ones generate none", async () => {
  const program = `${HOT}
    let made = 0;
    globalThis.Function = new Proxy(Function, { construct: (...args) => (made++, Reflect.construct(...args)) });
    const line = (i) => t\`\${red(i)} \${"a\\x07"}\`;
    for (let i = 0; i < 100; i++) use(line(i));
    const cold = made;
    for (let i = 0; i < 3000; i++) use(line(i));
    out.flush();
    console.log(JSON.stringify([cold, made > 0, bytes]));`;
  const [free, forbidden] = await Promise.all([
    runProgram(program),
    runProgram(program, ["--v8-flags=--disallow-code-generation-from-strings"]),
  ]);
  assert.match(free.stdout, /^\[0,true,\d+\]\n$/);
  assert.deepEqual(forbidden, free);
});

const shown = (text) => text.toString({ level: 1 });

Deno.test("tags and styles take arrays, nested to any depth, and copy them", () => {
  const items = ["a", [1, [red("b")]], []];
  const text = t`<${items}>`;
  items.push("late");
  assert.equal(shown(text), sgr("<a1<31>b<0>>"));
  assert.equal(shown(bold(["a", "b"])), sgr("<1>ab<0>"));
  assert.equal(t`${[slot("a"), [slot("b")]]}`.render({ a: 1, b: 2 }, { level: 0 }), "12");
  let deep = ["x"];
  for (let i = 0; i < 100_000; i++) deep = [deep];
  assert.equal(t`${deep}`.plain, "x");
  const twice = ["y"];
  assert.equal(t`${[twice, twice]}`.plain, "yy");
  twice.push([twice]);
  assert.throws(() => t`${twice}`, /an array in value 1 holds itself/);
  assert.throws(() => t`${1}${["a", null]}`, /each item of value 2 .* got null/);
});

Deno.test("map styles each item, and join puts a separator between them", () => {
  assert.deepEqual(["a", NaN].map(red).map(shown), [sgr("<31>a<0>"), sgr("<31>NaN<0>")]);
  assert.equal(red("a", 0, ["b"]).plain, "a0b");
  assert.equal(shown(join(["a", "b"].map(red), dim(", "))), sgr("<31>a<0;2>, <0;31>b<0>"));
  assert.deepEqual([[], [""], ["", ""], new Set([1, 2n])].map((items) => join(items, "-").plain), [
    "",
    "",
    "-",
    "1-2",
  ]);
  assert.equal(join([slot("a"), "\x1b"], slot("s")).render({ a: 1, s: "+" }), "1+\\x1b");
  assert.throws(() => join("ab", ","), /the items to be an array or another iterable/);
  assert.throws(() => join(["a"]), /the separator .* got undefined/);
  assert.throws(() => join(["a", "b", true], ","), /item 3 .* got true/);
});

Deno.test("a bigint is a number", () => {
  const big = 2n ** 70n;
  assert.equal(t`${big} ${red(-big)}`.plain, `${big} -${big}`);
  const template = t`${slot("a")} ${slot("b", { type: "number", width: 3 })}`;
  assert.equal(written({}, (out) => out.bind(template)({ a: big, b: 1n })), `${big} 1  `);
});

Deno.test("wrong content is named by its kind, with what to call", () => {
  const cases = [
    [table([["a"]]), "got a Doc; call layout(doc)"],
    [new RangeError("x"), "got an Error; pass error.message"],
    [new URL("https://a.test"), "got a URL; pass url.href"],
    [new Date(), "got a Date; call date.toISOString()"],
    [Promise.resolve(), "got a Promise; await it"],
    [new Set(), "got a Set; call join("],
    [red, "got a function; call it"],
    [new Map(), "got a Map; call layout(dump(map))"],
    [{}, "got an object; pass one of its members"],
    [true, "got true; call String(value)"],
  ];
  const out = createWriter({ sink: new MemorySink() });
  for (const [value, ending] of cases) {
    const uses = [
      () => red(value),
      () => t`${value}`,
      () => out.write(value),
      () => slot("a").render({ a: value }),
    ];
    for (const use of uses) {
      assert.throws(
        use,
        ({ message }) => /to be a string/.test(message) && message.includes(ending),
      );
    }
  }
  assert.equal(t`${layout(table([["a"]], { border: "none" }))}`.plain, "a");
  assert.throws(() => red("a", undefined), /value 2 .* got undefined/);
  assert.equal(style().plain, "");
});
