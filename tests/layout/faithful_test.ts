import assert from "node:assert/strict";
import * as fc from "fast-check";
import columnsOf from "string-width";
import { bgGreen, bgRed, t } from "../../mod.ts";
import * as L from "../../src/layout/mod.ts";
import { check } from "../support/generators.ts";
import { shown } from "../support/layouts.ts";

/** Each function that lays out a line of text. What it adds itself has no letter and no digit. */
const HOLDERS = {
  lines: (text) => L.lines(text),
  blocks: (text) => L.blocks(text),
  paragraph: (text) => L.paragraph(text),
  filledLines: (text) => L.filledLines(text),
  preformatted: (text) => L.preformatted(text),
  section: (text) => L.section("#", text),
  sectionTitle: (text) => L.section(text),
  indented: (text) => L.indented("#", text),
  bulletList: (text) => L.bulletList([text]),
  field: (text) => L.fields({ "#": text }),
  fieldLabel: (text) => L.fields([[text, "#"]]),
  hyperlink: (text) => L.hyperlink("#", text),
  fold: (text) => L.fold("#", text),
  alternatives: (text) => L.alternatives({ "#": text }),
  table: (text) => L.table([["#", text, "# #"]], { header: ["#", "#", "#"] }),
  tableTitle: (text) => L.table([["#"]], { title: text }),
  narrowColumn: (text) => L.table([[text]], { widths: [4] }),
  panel: (text) => L.panel(text, { padding: 2 }),
  panelTitle: (text) => L.panel("#", { title: text }),
  columns: (text) => L.columns([text, "# # #"], { count: 2 }),
  tree: (text) => L.tree({ label: "#", children: [{ label: "#", children: [text] }] }),
  codeLabel: (text) => L.codeFrame("#", { ranges: [{ start: 0, label: text }] }),
  nested: (text) => L.panel(L.table([[L.bulletList([text]), "#"]])),
};
const holder = fc.constantFrom(...Object.keys(HOLDERS));
const width = fc.integer({ min: 1, max: 50 });

Deno.test("runs of spaces stay, and blanks go only at a break", async () => {
  assert.equal(
    shown(L.lines("-   x  =  f(a, b);", "+ x = f(a, b);"), 14),
    "-   x  =  f(a,\nb);\n+ x = f(a, b);",
  );
  assert.equal(shown(L.section("T", "GET     /a", "  b")), "T\n  GET     /a\n\n    b");
  assert.equal(shown(L.paragraph("\n  one  two\n  three ", " four")), "one  two three four");
  const gaps = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 8 });
  await check(
    2000,
    fc.property(holder, gaps, width, fc.boolean(), (name, gaps, width, isStyled) => {
      const letters = "ABCDEFGHI".slice(0, gaps.length + 1);
      const text = [...letters].map((letter, i) => letter + " ".repeat(gaps[i] ?? 0)).join("");
      const output = shown(HOLDERS[name](isStyled ? bgRed(text) : text), width);
      assert.equal(output.replace(/[^A-I]/g, ""), letters);
      for (const [piece] of output.matchAll(/[A-I].*[A-I]/g)) {
        assert.ok(text.includes(piece), output);
      }
    }),
  );
});

Deno.test("blanks keep their styles, in a terminal, a page and a view", () => {
  const badges = t`${bgRed(" A ")} ${bgGreen(" B ")}`;
  assert.deepEqual(L.layout(L.blocks(badges), { width: 80 }).spans, badges.spans);
  assert.match(L.layoutHtml(L.blocks("a   b")), />a {3}b</);
  const [, gap] = L.viewOf(L.viewOf(L.paragraph(bgRed("a  b"))).body).items;
  assert.deepEqual(L.viewOf(L.viewOf(gap).body), { kind: "break", spaces: 2 });
});

const NUMBERS = [
  "7654321",
  "-7654321",
  "+1,234,567.89",
  "1.234.567,89",
  "12,34,56,789",
  "1 234 567",
  "1\u202f234\u202f567",
  "1_000_000",
  "$1234.50",
  "1234,50 €",
  "-.000125",
  "6.02e+23",
  "0xdeadbeef",
  "99.95%",
  "12345ms",
  "123.5 kB",
  "250 MiB/s",
  "７６５４３",
];

Deno.test("no number is split, wherever text is broken", () => {
  const around = fc.constantFrom("", " ", " and ", "=identifier=", "日本語", " (");
  const sample = fc.tuple(around, fc.constantFrom(...NUMBERS), around);
  return check(
    4000,
    fc.property(holder, sample, width, (name, [before, number, after], width) => {
      const output = shown(HOLDERS[name](before + number + after), width);
      assert.ok(output.includes(number), output);
      const frame = output.split("\n").filter((row) => /^[╭┌│├└╰]/.test(row));
      if (/^(table|narrow|panel|nested)/.test(name)) {
        assert.ok(frame.every((row) => columnsOf(row) === columnsOf(frame[0])), output);
        assert.ok(frame.every((row) => columnsOf(row) <= width), output);
      }
    }),
  );
});

Deno.test("a table splits words to keep its numbers, and then shows records", () => {
  const sales = L.table([["Northampton", "Springfield", 7654321, "wholesale", "pending"]]);
  assert.match(shown(sales, 40), /^│.* 7654321 │.*│$/m);
  assert.equal(shown(sales, 38), "Northampton\nSpringfield\n7654321\nwholesale\npending");
  assert.match(shown(L.table([[L.byteSize(123_000), "a b c d e f"]]), 17), /│ 123 kB │/);
});

Deno.test("a list of numbers still wraps", () => {
  const list = Array.from({ length: 40 }, (_, i) => 100 + i).join(" ");
  for (const doc of [L.words(list), L.panel(list)]) {
    assert.ok(shown(doc, 20).split("\n").every((row) => row.length <= 20));
  }
});

Deno.test("truncated() marks its cut in ASCII too", () => {
  assert.equal(L.layout(L.truncated("unicorns", 2), { ascii: true }).plain, "..");
});
