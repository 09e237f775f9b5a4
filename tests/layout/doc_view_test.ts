import assert from "node:assert/strict";
import { toMarkdown } from "../../examples/markdown.ts";
import * as doc from "../../src/layout/mod.ts";

Deno.test("viewOf tells enough of every block for a renderer of Markdown", () => {
  const report = doc.section(
    "Title",
    doc.paragraph("See *this*", doc.hyperlink("https://a.example/", "page")),
    doc.numberedList(["one", doc.bulletList(["two"])], 3),
    doc.section(
      "Inner",
      doc.table([["a|b", 1]], { header: ["N", "V"], footer: ["Sum", 1], align: ["left", "right"] }),
    ),
    doc.fields({ key: "value" }),
    doc.panel("1. <b>", { title: "Note" }),
    doc.tree({ label: "r", children: ["leaf"] }),
    doc.preformatted("```", "sh"),
    doc.codeFrame("x"),
  );
  assert.deepEqual(toMarkdown(report).split("\n\n"), [
    "# Title",
    "See \\*this\\* [page](<https://a.example/>)",
    "3. one\n4. - two",
    "## Inner",
    "| N | V |\n| :-- | --: |\n| a\\|b | 1 |\n| Sum | 1 |",
    "- key: value",
    "**Note**",
    "> 1\\. \\<b\\>",
    "- r\n  - leaf",
    "````sh\n```\n````",
    "```\n1 │ x\n```",
  ]);
});

Deno.test("changing a view leaves its document as it was", () => {
  for (const each of [doc.lines("a", "b"), doc.join(["a", "b"]), doc.bulletList(["a", "b"])]) {
    const before = [doc.layoutHtml(each), toMarkdown(each)];
    doc.viewOf(each).items.pop();
    assert.deepEqual([doc.layoutHtml(each), toMarkdown(each)], before);
  }
});
