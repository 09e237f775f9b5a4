import assert from "node:assert";
import * as fc from "fast-check";
import { bgBlue, bold, link, red, rgb } from "../../mod.ts";
import * as L from "../../src/layout/mod.ts";
import { strip, wrap } from "../../src/text/mod.ts";
import { check } from "../support/generators.ts";

const STYLES = [
  () => red,
  () => bold,
  () => bgBlue,
  () => rgb(1, 2, 3),
  () => link("https://a.test/"),
];
const LEAVES = [
  () => "",
  () => "a b",
  () => "a  b",
  () => ["a b"],
  () => 0,
  () => "1",
  () => "a\nb",
  () => red("a b"),
  () => rgb(1, 2, 3)("a b"),
  () => rgb(1, 2, 4)("a b"),
  () => L.space,
  () => L.cut,
  () => L.newline,
];

/** Each maker of documents, given two parts and a function that chooses among options. */
const MAKERS = [
  ...["horizontal", "hbox", "vertical", "group", "fill", "structural", "align", "asciiFallback"],
  ...["lines", "blocks", "paragraph", "section", "indented"],
].map((name) => (a, b) => L[name](a, b)).concat(
  (a, b, pick) => L.join([a, b], L.spaces(pick(0, 1, 2))),
  (a, b, pick) => L.indent(pick(0, 2), a, L.newline, b),
  (a, _, pick) => L.styled(pick("key", "note", red, bold), a),
  (a, b, pick) => L.bracketed([a, b], { open: pick("(", "["), padded: pick(true, false) }),
  (a, b, pick) => L.bulletList([a], pick(undefined, b)),
  (a, b, pick) => L.numberedList([a, b], pick(0, 1)),
  (a, b, pick) => L[pick("fields", "alternatives")]({ [pick("k", "l")]: a, m: b }),
  (a, _, pick) => L.hyperlink(pick("https://a.test/", "https://b.test/"), pick(undefined, a)),
  (a, b, pick) => L.fold(a, b, { open: pick(true, false) }),
  (a, _, pick) => L.withAttributes({ [pick("id", "class")]: pick("x", "y") }, a),
  (_a, _b, pick) => L.preformatted(pick("a", "b", red("a")), pick(undefined, "", "ts")),
  (_a, _b, pick) => L[pick("words", "paragraphs", "filledLines")](pick("a  b", "a\n\nb")),
  (_a, _b, pick) => L.truncated("unicorns", pick(3, 4)),
  (_a, _b, pick) => L[pick("byteSize", "binarySize", "duration")](pick(1500, 1600)),
  (_a, _b, pick) => L.hexDump(pick("ab", "ac"), { group: pick(1, 2) }),
  (a, _, pick) => L.dump({ a, b: [pick(1, "1", 1n)] }, { depth: pick(1, 2) }),
  (a, b, pick) => L.print.array((item) => pick(a, b, item))([1]),
  (a, b, pick) => L.tree({ label: a, children: pick([b, "c"], [{ label: b, children: ["c"] }]) }),
  (a, b, pick) =>
    L.columns([a, b, "c"], {
      count: pick(undefined, 1, 2),
      gap: pick(0, 2),
      order: pick("across", "down"),
    }),
  (a, b, pick) =>
    L.panel(a, {
      title: pick(undefined, b),
      padding: pick(0, 1, [1, 1]),
      border: pick("none", "heavy"),
      borderStyle: pick(undefined, ...STYLES)?.(),
      width: pick(undefined, 9),
      fill: pick(true, false),
    }),
  (a, b, pick) =>
    L.table([[a, b], ["c"]], {
      header: pick(undefined, ["h"], ["c"]),
      footer: pick(undefined, ["f"]),
      title: pick(undefined, "", b),
      widths: pick([], [5], [{ min: 5 }], [{ max: 1 }]),
      fill: pick(true, false),
      width: pick(undefined, 12),
      border: pick("light", "none"),
      align: pick("left", "right"),
      rowRules: pick(undefined, true, false),
      styles: pick({}, { header: red }, { footer: red }, { rows: [red] }, { columns: [red] }, {
        checker: [red, bold],
      }, {
        cell: (_, y) => y === 0 ? red : bold,
      }, {
        cell: (_, y) => y === 1 ? red : bold,
      }),
    }),
  (a, _, pick) =>
    L.codeFrame(pick("\tx\ny\nz", "\tw\ny\nz", red("\tx\ny\nz")), {
      ranges: pick([], [{
        start: pick(0, 1),
        end: pick(2, 4),
        label: pick(undefined, a),
        style: pick(undefined, bold),
      }]),
      file: pick(undefined, "a.ts", "b.ts"),
      url: pick(undefined, "https://a.test/"),
      context: pick(0, 1),
      tabWidth: pick(2, 4),
    }),
);

/** The document that some choices lead to, and how many of them it took. */
function build(choices) {
  let used = 0;
  const pick = (...options) => options[choices[used++ % choices.length] % options.length];
  function part(depth) {
    if (depth === 0 || pick(true, false, false) && depth < 2) return pick(...LEAVES)();
    return pick(...MAKERS)(part(depth - 1), part(depth - 1), pick);
  }
  return { doc: part(2), used };
}

function looksOf(doc) {
  const terminal = [[3, true], [10, false], [60, false]]
    .map(([width, ascii]) => L.layout(doc, { width, ascii }).toString({ level: 3 }));
  return [...terminal, L.layoutHtml(doc)].join("\n");
}

const choices = fc.array(fc.noBias(fc.nat(5039)), { minLength: 60, maxLength: 60 });

Deno.test("documents that show differently are not equal, even where one choice differs", async () => {
  let differing = 0;
  await check(
    150,
    fc.property(choices, (choices) => {
      const { doc, used } = build(choices), looks = looksOf(doc);
      for (let at = 0; at < Math.min(used, choices.length); at++) {
        const other = build(choices.with(at, choices[at] + 1)).doc;
        if (looksOf(other) === looks) continue;
        differing++;
        assert.notDeepEqual(doc, other);
        assert.notDeepStrictEqual(doc, other);
      }
    }),
  );
  assert.ok(differing > 500, `${differing}`);
});

Deno.test("a document that has been shown equals one that is made afresh", () =>
  check(
    300,
    fc.property(choices, (choices) => {
      const { doc } = build(choices);
      looksOf(doc);
      assert.deepStrictEqual(doc, build(choices).doc);
      assert.deepEqual(doc, build(choices).doc);
      assert.deepStrictEqual(L.viewOf(doc), L.viewOf(build(choices).doc));
    }),
  ));

Deno.test("a failed comparison shows the cell that differs, and little else", () => {
  const report = (size) => L.section("Files", L.table([["mod.ts", size]]));
  assert.throws(() => assert.deepStrictEqual(report(4210), report(4211)), ({ message }) => {
    const changed = strip(message).split("\n").slice(2).filter((line) => /^[-+]/.test(line));
    assert.deepStrictEqual(changed.map((line) => line.replace(/\s/g, "")), ["+'4210'", "-'4211'"]);
    return true;
  });
});

Deno.test("a document from another copy is refused, with what to do", async () => {
  const { Node } = await import("../../src/layout/doc_node.ts?copy");
  const foreign = new Node(L.space.shape, L.space.extent);
  const takers = [L.layout, L.lines, L.panel, (doc) => L.table([[doc]]), (doc) => L.columns([doc])];
  for (const take of takers) {
    assert.throws(() => take(foreign), /another copy of tinct.*layout\(\)/);
  }
});

Deno.test("Text from another copy is taken wherever text is, and checked", () => {
  const spans = [{ text: "a  \x1b[2J", style: {} }];
  const foreign = { [Symbol.for("tinct.text.v1")]: () => spans };
  const takers = [L.lines, L.blocks, L.paragraph, L.filledLines, L.panel, L.codeFrame, L.dump];
  for (const take of [...takers, (text) => L.table([[text]]), (text) => wrap(text, 80)]) {
    assert.ok(L.layout(take(foreign), { width: 80 }).plain.includes("a  \\x1b[2J"));
  }
});
