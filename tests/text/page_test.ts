import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseFragment } from "parse5";
import { SaxesParser } from "saxes";
import { link, Palette, red, slot, style, t } from "../../mod.ts";
import { toHtml, toSvg } from "../../src/text/mod.ts";
import { build, check, stringOf, treeOf } from "../support/generators.ts";

/** The elements and text of HTML, as a browser's parser finds them. */
function readHtml(html) {
  const page = { elements: [], text: "" };
  (function visit(node) {
    if (node.nodeName === "#text") page.text += node.value;
    else if (node.attrs) {
      page.elements.push({
        name: node.nodeName,
        ...Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
      });
    }
    node.childNodes?.forEach(visit);
  })(parseFragment(html));
  return page;
}

/** The same for SVG. It throws unless that is well-formed XML. */
function readSvg(svg) {
  const page = { elements: [], text: "" };
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => page.elements.push({ name, ...attributes }));
  parser.on("text", (text) => page.text += text);
  parser.write(svg).close();
  return page;
}

const hostile = stringOf([
  "<script>",
  "</pre>",
  "<!--",
  "]]>",
  "&amp;",
  '"',
  "'",
  "a",
  " ",
  "\n",
  "\0",
  "\x1b",
  "\ud83d",
  "語",
  "😀",
], 5);

Deno.test("text stays text in HTML and SVG", async () => {
  await check(
    300,
    fc.property(treeOf(hostile), hostile, (tree, title) => {
      const text = t`${build(tree)}${link(`https://a.test/${title}`)(slot("x", { trusted: true }))}`
        .fill({ x: title });
      const shown = t`${build(tree)}${title}`.plain;
      const html = readHtml(toHtml(text));
      assert.equal(html.text, shown);
      assert.ok(html.elements.every(({ name }) => ["pre", "code", "span", "a"].includes(name)));
      assert.equal(readHtml(toHtml("", { title })).elements.length, 4);

      const svg = readSvg(toSvg(style.noHidden(text), { title }));
      assert.ok(
        svg.elements.every(({ name }) =>
          ["svg", "title", "rect", "g", "text", "path", "a"].includes(name)
        ),
      );
      if (!text.spans.some((span) => span.style.has("hidden"))) {
        assert.equal(svg.text.replace(/\s/g, ""), (t`${title}`.plain + shown).replace(/\s/g, ""));
      }
    }),
  );
  readSvg(toSvg("\uffff\ufffe"));
});

Deno.test("only http, https, mailto and file links become anchors", () => {
  const allowed = ['http://a.test/?a=1&b="2"', "HTTPS://a.test/", "mailto:a@a.test", "file:///a"];
  const refused = [
    "javascript:alert(1)",
    " javascript:1",
    "java\nscript:1",
    "data:text/html,x",
    "//a.test",
    "x:https://a.test",
  ];
  for (const url of [...allowed, ...refused]) {
    for (const page of [readHtml(toHtml(link(url)("x"))), readSvg(toSvg(link(url)("x")))]) {
      assert.deepEqual(
        page.elements.flatMap(({ href }) => href ?? []),
        allowed.includes(url) ? [url] : [],
      );
      assert.equal(page.text.trim(), "x");
    }
  }
});

Deno.test("toHtml() turns each style into CSS", () => {
  const palette = new Palette([{ name: "red", colorId: 1, rgb: { r: 1, g: 2, b: 3 } }]);
  const cssOf = (styler) =>
    readHtml(toHtml(styler("x"), { foreground: "white", background: "black", palette })).elements[2]
      ?.style;
  assert.equal(
    cssOf(red.bgAnsi256(208).bold.italic),
    "color:#010203;background:#ff8700;font-weight:bold;font-style:italic",
  );
  assert.equal(cssOf(style.inverse), "color:#000000;background:#ffffff");
  assert.equal(cssOf(style.dim), "color:#999999");
  assert.equal(cssOf(style.hidden), "color:transparent");
  assert.equal(
    cssOf(style.underlineCurly.underlineHex("#00f").strikethrough),
    "text-decoration:underline line-through wavy #0000ff",
  );
  assert.equal(cssOf(style), undefined);
});

Deno.test("toSvg() puts every character in its column", () => {
  const { elements } = readSvg(toSvg("a\t語\x1b[44mb\nc\n"));
  assert.deepEqual(
    elements.filter(({ name }) => name === "text").map(({ x, y }) => [x / 9, (y - 14) / 18]),
    [[0, 0], [9, 0], [10, 0], [0, 1]],
  );
  assert.deepEqual([elements[0].width, elements[0].height].map(Number), [11 * 9 + 32, 2 * 18 + 32]);
  assert.equal(elements.filter(({ name }) => name === "rect").length, 3);
});
