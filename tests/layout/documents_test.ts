import assert from "node:assert/strict";
import { parseFragment } from "parse5";
import { bold } from "../../mod.ts";
import * as L from "../../src/layout/mod.ts";
import { shown } from "../support/layouts.ts";

/** A document of every part, with `text` wherever a user's text can go. */
function everything(text) {
  return L.section(
    text,
    L.paragraph(text, L.hyperlink("https://a.test/", text)),
    L.preformatted(text, text),
    L.bulletList([text, L.numberedList([text], 9)]),
    L.indented(text, L.graph(text)),
    L.fields([[text, text]]),
    L.fold(text, L.section(text)),
    L.alternatives([[text, text], [text, text]]),
    L.withAttributes({ class: text, "data-x": text }, L.table([[text]], { header: [text] })),
    L.lines(L.dump(1), L.styled(bold, text)),
  );
}

function nodesOf(html) {
  const nodes = [parseFragment(html)];
  for (const node of nodes) nodes.push(...node.childNodes ?? []);
  return nodes;
}

const tagsOf = (html) => nodesOf(html).map(({ tagName }) => tagName).filter(Boolean);

Deno.test("every part, in a terminal", () => {
  assert.equal(
    shown(everything("x")),
    `x
  x x (https://a.test/)

  x

  • x
  • 9. x

  x
    x

  x: x

  ▾ x
    x

  x

  ┌───┐
  │ x │
  ├───┤
  │ x │
  └───┘

  1
  x`,
  );
});

Deno.test("blocks have lines of their own, and items hang", () => {
  assert.equal(shown(["a", L.paragraph("b"), L.paragraph("c"), "d"]), "a\nb\nc\nd");
  assert.equal(shown([L.paragraph("b"), L.newline, "d"]), "b\nd");
  assert.equal(
    shown(L.numberedList(["one two three four", "x"], 9), 16),
    " 9. one two\n    three four\n10. x",
  );
  assert.equal(
    shown(L.fields({ a: "one two three", long: 1 }), 16),
    "a:    one two\n      three\nlong: 1",
  );
  assert.equal(shown(L.preformatted("a  b c\n d"), 2), "a  b c\n d");
});

Deno.test("every part has its own element in HTML", () => {
  const tags = new Set(tagsOf(L.layoutHtml(everything("x"))));
  for (
    const tag of "section h1 h2 p a pre ul ol li dl dt dd details summary table th td".split(" ")
  ) {
    assert.ok(tags.has(tag), tag);
  }
  const html = L.layoutHtml([
    L.alternatives({ a: 1, b: 2 }),
    L.alternatives({ c: 3 }),
    L.fold("d", 4),
  ]);
  const [a, b, c, d] = nodesOf(html).filter(({ tagName }) => tagName === "details")
    .map(({ attrs }) => Object.fromEntries(attrs.map(({ name, value }) => [name, value])));
  assert.ok(a.name === b.name && a.name !== c.name);
  assert.deepEqual([a, b, c, d].map((attributes) => "open" in attributes), [
    true,
    false,
    true,
    false,
  ]);
});

Deno.test("text stays text in HTML", () => {
  const hostile = `"'></code></div><script>alert(1)</script>&amp;<!--`;
  const html = L.layoutHtml(everything(hostile));
  assert.deepEqual(tagsOf(html), tagsOf(L.layoutHtml(everything("x"))));
  const texts = nodesOf(html).filter(({ value }) => value?.trim() && value !== "1");
  assert.equal(texts.length, 19);
  for (const { value } of texts) assert.equal(value.trim(), hostile);

  const script = L.layoutHtml(L.hyperlink("javascript:alert(1)", "click"));
  assert.ok(!tagsOf(script).includes("a") && script.includes("javascript:alert(1)"));
  for (const name of ["onclick", "style", "href", 'data-a="" onload']) {
    assert.throws(() => L.withAttributes({ [name]: "x" }, "a"), RangeError);
  }
});

Deno.test("a block starts at its indentation, and beside text only after align", () => {
  const two = L.lines("x", "y");
  assert.equal(shown(L.indent(4, two)), "    x\n    y");
  assert.equal(shown(["ab", L.indent(2, two)]), "ab\n  x\n  y");
  assert.equal(shown(["ab", L.align(two)]), "abx\n  y");
  assert.equal(shown(L.bracketed([L.fields({ k: 1 }), two])), "[\n  k: 1,\n  x\n  y\n]");
  assert.equal(
    shown(L.fields({ "A rather long label": "thirty seconds" }), 24),
    "A rather long label:\n  thirty seconds",
  );
});

Deno.test("a box keeps its shape around a link or a block", () => {
  const link = L.hyperlink("https://a.test/", "A");
  const textOf = (doc, options) => L.layoutHtml(doc, options).replace(/<[^>]*>/g, "");
  const column = L.vertical("one", L.indent(2, L.cut, link));
  assert.equal(shown(column), "one\n  A (https://a.test/)");
  assert.equal(textOf(column), shown(column));
  assert.equal(textOf(L.vertical(L.join(["a", "b", L.paragraph("c")], L.cut))), "a\nb\nc");
  assert.match(L.layoutHtml(L.indent(4, L.paragraph("c"))), /margin-left:4ch"><p/);
  assert.equal(textOf(L.asciiFallback(L.paragraph("→"), L.paragraph("to")), { ascii: true }), "to");
});
