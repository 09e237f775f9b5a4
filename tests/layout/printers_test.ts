import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import * as fc from "fast-check";
import { dump, layout, print } from "../../src/layout/mod.ts";
import { check } from "../support/generators.ts";
import { shown } from "../support/layouts.ts";

Deno.test("printers of single values", () => {
  const docs = [
    print.string("a"),
    print.quoted('a"\n\x1b\x9b'),
    print.number(-0),
    print.fixed(2)(1),
    print.significant(2)(1250.1),
    print.boolean(false),
    print.optional(print.number)(0),
    print.optional(print.number)(null),
    print.optional(print.number, "-")(undefined),
  ];
  assert.equal(
    docs.map((doc) => shown(doc)).join(" "),
    'a "a\\"\\n\\u001b\\x9b" -0 1.00 1300 false 0 null -',
  );
});

Deno.test("printers compose, and break from the outside in", () => {
  const job = print.record({
    id: print.tuple(print.quoted, print.number),
    outcome: print.result(print.array(print.number), print.string),
    env: print.map(print.string, print.boolean),
  }, { env: "environment" });
  const value = {
    id: ["a", 1],
    outcome: { ok: true, value: [10, 20, 30, 40, 50] },
    env: new Map([["CI", true]]),
  };
  assert.equal(
    shown(job(value), 99),
    '{ id: ["a", 1], outcome: Ok([10, 20, 30, 40, 50]), environment: { CI => true } }',
  );
  assert.deepEqual(shown(job({ ...value, env: [] }), 20).split("\n"), [
    "{",
    '  id: ["a", 1],',
    "  outcome: Ok(",
    "    [",
    "      10, 20, 30,",
    "      40, 50",
    "    ]",
    "  ),",
    "  environment: {}",
    "}",
  ]);
  assert.equal(
    shown(print.result(print.number, print.string)({ ok: false, error: "no" })),
    "Error(no)",
  );
  const bare = print.iterable(print.number, { open: "", close: "", separator: ";" });
  assert.equal(shown(["n: ", bare(new Set([100, 200]))], 9), "n: 100;\n   200");
});

Deno.test("an error has its frames, its fields and every cause", () => {
  const failure = (message, cause) =>
    Object.assign(new TypeError(message, cause && { cause }), {
      stack: `TypeError: ${message}\n    at f (a.ts:1:2)`,
    });
  const inner = Object.assign(failure("two\n    at lines"), { code: 7 });
  assert.deepEqual(shown(print.error(failure("outer", inner))).split("\n"), [
    "TypeError: outer",
    "  at f (a.ts:1:2)",
    "Caused by: TypeError: two",
    "    at lines",
    "  at f (a.ts:1:2)",
    "  { code: 7 }",
  ]);
  let chain = failure("root");
  for (let i = 0; i < 20; i++) chain = failure("again", chain);
  assert.match(shown(print.error(chain)), /Caused by: TypeError: root/);
  inner.cause = inner;
  assert.match(shown(print.error(inner)), /Caused by: \[Circular\]$/);
  assert.match(
    shown(print.error(new AggregateError([failure("first")]))),
    /errors: \[\n +TypeError: first/,
  );
  assert.equal(shown(print.error("thrown")), '"thrown"');
});

Deno.test("dump() shows every kind of value, and calls no getter", () => {
  class Point {
    x = 1n;
  }
  const shared = Object.create(null);
  const value = {
    point: new Point(),
    "a b": [shared, shared, undefined, /x/g, new Date(NaN), Math.max, Uint8Array.of(1)],
    [Symbol("s")]: new Map([[1, new Set()]]),
    get trap() {
      throw new Error("called");
    },
  };
  value.self = value;
  assert.equal(
    shown(dump(value), Infinity),
    '{ point: Point { x: 1n }, "a b": [{}, {}, undefined, /x/g, Invalid Date, [Function max], Uint8Array [1]], ' +
      "trap: [Getter], self: [Circular], [Symbol(s)]: Map { 1 => Set {} } }",
  );
});

Deno.test("dump() keeps to its limits, and without them takes 100,000 levels", () => {
  assert.equal(shown(dump([[[1]], 2, 3], { depth: 2, items: 2 })), "[[[Array]], 2, (1 more)]");
  let deep = [];
  for (let level = 1; level < 100_000; level++) deep = [deep];
  assert.equal(shown(dump(deep, { depth: Infinity }), 20).split("[").length, 100_001);
});

Deno.test("a dump of JSON data reads back as the same data, at any width", () =>
  check(
    300,
    fc.property(fc.json({ maxDepth: 3 }), fc.integer({ min: 0, max: 60 }), (json, width) => {
      fc.pre(!/__proto__|\x7f/.test(json));
      const source = shown(dump(JSON.parse(json)), width);
      assert.deepEqual(new Function(`return (${source})`)(), JSON.parse(json));
    }),
  ));

Deno.test("dump() survives objects that throw, and shows those with no fields", () => {
  class Trap extends Error {
    stack = "";
    get cause() {
      throw new Error("called");
    }
  }
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const odd = [
    new Proxy(new Map([[1, 2]]), {}),
    revoked.proxy,
    Object(3),
    Object.defineProperty([], 0, { get: assert.fail }),
  ];
  assert.equal(shown(dump(odd)), "[[Unreadable], [Unreadable], Number { 3 }, [[Getter]]]");
  assert.equal(shown(print.error(new Trap("x"))), "Error: x");
  assert.throws(() => print.fixed(2)("a"), /expected it to be a number, got "a"/);
});

Deno.test("an error keeps its colours and its lines, and its other controls stay inert", () => {
  const error = new Error("differ:\n\x1b[32m+ actual\x1b[39m \x1b[2J\x1b]0;t\x07\x1b[8msecret");
  error.stack = `Error: ${error.message}\n\x1b[90m    at f (a.ts:1:2)\x1b[39m`;
  for (const doc of [print.error(error), dump(error)]) {
    assert.equal(
      shown(doc),
      "Error: differ:\n+ actual \\x1b[2J\\x1b]0;t\\x07secret\n  at f (a.ts:1:2)",
    );
    const { spans } = layout(doc);
    assert.equal(spans.find(({ text }) => text === "+ actual").style.foreground.index, 2);
    assert.ok(!spans.some(({ style }) => style.has("hidden")));
  }
});

Deno.test("inner errors are shown at any depth, also those of another realm", () => {
  let error = runInNewContext("new RangeError('first')");
  for (let i = 0; i < 8; i++) error = new AggregateError([error, new Error("other")], "many");
  const text = shown(print.error(new SuppressedError(new Error("closing"), error, "both")));
  assert.match(text, /^ {2}error: Error: closing$/m);
  assert.match(text, /RangeError: first\n +at /);
  assert.equal(text.match(/Error: other\n +at /g).length, 8);
});
