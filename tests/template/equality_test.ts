import assert from "node:assert";
import * as fc from "fast-check";
import { concat, createWriter, green, red, rgb, slot, style, t } from "../../mod.ts";
import { labelOf } from "../../src/style/style_label.ts";
import { DIFFERENCES } from "../fixtures/consumer/differences.js";
import { awkwardString, build, chain, check, stylerFrom, treeOf } from "../support/generators.ts";
import { MemorySink } from "../support/sinks.ts";

for (const [name, { make, makeOther, words }] of Object.entries(DIFFERENCES)) {
  Deno.test(`deep equality tells apart ${name}, and says how`, () => {
    assert.deepStrictEqual(make(), make());
    assert.notDeepEqual(make(), makeOther());
    assert.throws(
      () => assert.deepStrictEqual(make(), makeOther()),
      ({ message }) => words.every((word) => message.includes(word)),
    );
  });
}

/** Takes a text by every route, often enough for each to keep what it works out. */
function wear(text) {
  const out = createWriter({ sink: new MemorySink(), level: 2 });
  for (let use = 0; use < 6; use++) {
    out.write(text);
    text.toString({ level: 3 });
  }
  out.flush();
  return [text.spans, concat(text, text).spans];
}

const leaf = fc.oneof(awkwardString, fc.constantFrom(0, 1, "", "1.0", "x".repeat(300)));

Deno.test("a text that has been shown equals a fresh one", () =>
  check(
    300,
    fc.property(treeOf(leaf), (tree) => {
      const worn = build(tree, (value) => t`${value}`);
      wear(worn);
      assert.deepStrictEqual(worn, build(tree, (value) => t`${value}`));
    }),
  ));

Deno.test("texts that show differently are not even loosely equal", () =>
  check(
    1000,
    fc.property(treeOf(leaf), fc.nat(5), leaf, chain, (tree, place, other, steps) => {
      let seen = 0;
      const change = (value) => seen++ === place ? other : value;
      const text = build(tree);
      for (const changed of [build(tree, change), build({ ...tree, steps })]) {
        if (changed.toString({ level: 3 }) === text.toString({ level: 3 })) continue;
        assert.notDeepEqual(changed, text);
        // A test runner that knows nothing of tags sees only these.
        assert.notDeepStrictEqual({ ...changed }, { ...text });
      }
    }),
  ));

Deno.test("a text does not depend on what its call site and the table of styles have met", () => {
  const make = (color) => style.bold(t`a ${color("b")} ${red(t`${color(1)}`)}`);
  const first = make(rgb(1, 2, 3));
  for (let other = 0; other < 5000; other++) make(rgb(other >> 8, other & 255, 9));
  assert.deepStrictEqual(make(rgb(1, 2, 3)), first);
  assert.deepStrictEqual(make(green), make(green));
});

Deno.test("a template that has been rendered, compiled and bound equals a fresh one", () => {
  const make = () => red`${slot("a", { width: 4, styles: { x: green }, format: String })}!`;
  const worn = make();
  for (let use = 0; use < 100; use++) worn.render({ a: use });
  worn.compile();
  createWriter({ sink: new MemorySink() }).bind(worn)({ a: 1 });
  assert.deepStrictEqual(worn, make());
});

Deno.test("two styles have one label exactly if they are equal", () =>
  check(
    3000,
    fc.property(chain, chain, (common, more) => {
      const [a, b] = [common, [...common, ...more]].map((steps) => stylerFrom(steps).style);
      assert.equal(labelOf(a) === labelOf(b), a.equals(b));
    }),
  ));
