import assert from "node:assert/strict";
import * as fc from "fast-check";
import stringWidth from "string-width";
import stripAnsi from "strip-ansi";
import { bold, red, slot, t } from "../../mod.ts";
import * as L from "../../src/layout/mod.ts";
import { runProgram } from "../support/child.ts";
import { check } from "../support/generators.ts";
import { shown } from "../support/layouts.ts";

const { align, cut, fill, group, horizontal, indent, join, layout, newline, space, vertical } = L;
const letters = join(["aa", "bb", "cc"]);

Deno.test("each kind of box takes its own breaks", () => {
  assert.equal(shown(horizontal(group(letters)), 2), "aa bb cc");
  assert.equal(shown(vertical(letters), 80), "aa\nbb\ncc");
  assert.equal(shown(group(letters), 8), "aa bb cc");
  assert.equal(shown(group(letters), 7), "aa\nbb\ncc");
  assert.equal(shown(fill(letters), 7), "aa bb\ncc");
  assert.equal(shown(vertical("x", space, group(letters)), 8), "x\naa bb cc");
  assert.equal(shown(group("x", space, vertical("a", cut, "b")), 80), "x\na\nb");
  assert.equal(shown(group("a", L.spaces(3), "b"), 80), "a   b");
});

Deno.test("a group counts the text that follows it up to the next break", () => {
  assert.equal(shown([group(letters), ";"], 8), "aa\nbb\ncc;");
  assert.equal(shown([group(letters), newline, "a long line"], 8), "aa bb cc\na long line");
});

Deno.test("a fill moves a whole group down before it breaks inside one", () => {
  assert.equal(shown(fill("xxxx", space, group(letters)), 9), "xxxx\naa bb cc");
  assert.equal(shown(fill(indent(2, "a", space, "too-long")), 6), "a\n  too-long");
});

Deno.test("indentation and alignment count columns, and leave no blanks at a line's end", () => {
  assert.equal(
    shown([red("日本"), "(", align(vertical(letters))], 80),
    "日本(aa\n     bb\n     cc",
  );
  assert.equal(shown(indent(2, "a", space, newline, newline, "b\r\nc"), 80), "a\n\n  b\n  c");
  assert.equal(shown("a\tb", 80), "a       b");
});

Deno.test("strings stay text, and styles and themes reach the spans", () => {
  assert.equal(shown(["\x1b[2J", L.words("a\x07")], 80), "\\x1b[2Ja\\x07");
  const painted = (doc, theme) => layout(doc, { width: 3, theme }).toString({ level: 1 });
  assert.equal(painted(L.styled(red, L.words("a b c"))), "\x1b[31ma b\x1b[0m\n\x1b[31mc\x1b[0m");
  assert.equal(painted(L.print.number(1)), "\x1b[33m1\x1b[0m");
  assert.equal(painted(L.print.number(1), { number: bold }), "\x1b[1m1\x1b[0m");
});

Deno.test("bad input is named", () => {
  for (const width of [-1, NaN, -Infinity]) {
    assert.throws(() => layout("a", { width }), { name: "RangeError", message: /width/ });
    assert.throws(() => L.table([], { width }), RangeError);
    assert.throws(() => L.layoutHtml("a", { width }), RangeError);
  }
  assert.throws(() => group(null), { name: "TypeError", message: /got null/ });
  assert.throws(() => group(t`${slot("who")}`), /slot "who" has no value/);
  assert.throws(() => layout("a", { theme: { nmber: red } }), /"nmber"/);
  const loop = [];
  loop.push(loop);
  assert.throws(() => layout(loop), /holds itself/);
});

const word = fc.constantFrom("a", "bb", "cccc", "日本", "é", "👩‍💻");
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    word.map((text) => ({ doc: text, words: [text] })),
    fc.tuple(
      fc.constantFrom(group, fill, vertical),
      fc.constantFrom((doc) => doc, align, (doc) => indent(2, doc), (doc) => L.styled(red, doc)),
      fc.constantFrom(space, cut, newline),
      fc.array(tie("tree"), { minLength: 1, maxLength: 5 }),
    ).map(([box, wrapper, gap, parts]) => ({
      doc: box(wrapper(join(parts.map(({ doc }) => doc), gap))),
      words: parts.flatMap(({ words }) => words),
    })),
  ),
}));

Deno.test("no line is too wide where it could have broken, and no text is lost", () =>
  check(
    600,
    fc.property(tree, fc.integer({ min: 0, max: 40 }), ({ doc, words }, width) => {
      const text = layout(doc, { width });
      assert.equal(stripAnsi(text.toString({ level: 3 })), text.toString({ level: 0 }));
      assert.equal(text.plain.replace(/\s/g, ""), words.join(""));
      for (const line of text.plain.split("\n")) {
        assert.ok(stringWidth(line) <= width || words.includes(line.trim()), line);
      }
    }),
  ));

Deno.test("100,000 levels of nesting are laid out, as text and as HTML", () => {
  const wrappers = {
    arrays: (doc) => ["(", doc],
    groups: (doc) => group("(", indent(2, cut, doc)),
    lists: (doc) => L.bulletList([doc], "("),
    tables: (doc) => L.table([["(", doc]]),
  };
  for (const [name, wrap] of Object.entries(wrappers)) {
    let doc = "x";
    for (let level = 0; level < 100_000; level++) doc = wrap(doc);
    const plain = shown(doc, 20);
    assert.equal(plain.split("(").length, 100_001, name);
    assert.ok(plain.includes("x") && plain.length < 3e6, name);
    if (name === "lists") assert.equal(L.layoutHtml(doc).split("<li>").length, 100_001);
  }
});

Deno.test("words, paragraphs and truncation", () => {
  assert.equal(shown(L.words(" one\n\ntwo\tthree "), 8), "one two\nthree");
  assert.equal(shown(L.paragraphs("one\ntwo\n \n\nthree"), 8), "one two\n\nthree");
  assert.equal(shown(L.truncated("abcdefgh", 5), 80), "abcd…");
  assert.equal(layout(L.truncated("abcdefgh", 5), { ascii: true }).plain, "ab...");
});

Deno.test("phrases and places", () => {
  const choices = [[], ["a"], ["a", "b"], ["a", "b", "c"]].map((list) => shown(L.oneOf(list)));
  assert.deepEqual(choices, ["nothing", "a", "either a or b", "one of a, b or c"]);
  assert.equal(
    shown(L.didYouMean("flag", "colr", ["color"])),
    'Unknown flag "colr". Did you mean "color"?',
  );
  assert.equal(shown(L.didYouMean("flag", "zzz", ["color"])), 'Unknown flag "zzz".');
  const start = { file: "a.ts", line: 3, column: 7 };
  assert.deepEqual(
    [{ line: 3, endLine: 5 }, start, { ...start, endColumn: 12 }, {
      ...start,
      endLine: 5,
      endColumn: 2,
    }]
      .map((place) => shown(L.location(place))),
    ["3-5", "a.ts:3:7", "a.ts:3:7-12", "a.ts:3:7-5:2"],
  );
});

Deno.test("magnitudes round before they choose a unit", () => {
  const all = (show, values) => values.map((value) => shown(show(value))).join(", ");
  assert.equal(all(L.byteSize, [0, 999, 1500, 999_600, -2e9]), "0 B, 999 B, 1.5 kB, 1 MB, -2 GB");
  assert.equal(JSON.stringify({ size: L.byteSize(1500) }), '{"size":"1.5 kB"}');
  assert.equal(all(L.binarySize, [1023, 1024, 1536, 2 ** 20 - 1]), "1023 B, 1 KiB, 1.5 KiB, 1 MiB");
  assert.equal(all((value) => L.siSize(value, "V"), [0.001, 4.7e-6, 1]), "1 mV, 4.7 µV, 1 V");
  assert.equal(
    all(L.duration, [0, 0.35, 1500, 59_990, 7_500_000, -90_000, 366 * 864e5 + 864e5]),
    "0 s, 350 µs, 1.5 s, 1 min, 2 h 5 min, -1 min 30 s, 1 y 1 d",
  );
  assert.equal(layout(L.duration(0.35), { ascii: true }).plain, "350 us");
  assert.throws(() => L.byteSize(NaN), RangeError);
});

Deno.test("hexDump() equals what xxd printed", () => {
  const cases = JSON.parse(Deno.readTextFileSync(new URL("../fixtures/xxd.json", import.meta.url)));
  for (const { hex, options, lines } of cases) {
    assert.equal(shown(L.hexDump(Uint8Array.fromHex(hex), options)), lines.join("\n"));
  }
});

Deno.test("the defaults follow the locale, are 80 columns in a pipe, and need no permission", async () => {
  const source = `
    import { bulletList } from "${import.meta.resolve("../../src/layout/mod.ts")}";
    console.log(bulletList(["abcdefgh ".repeat(10)]));`;
  const expected = (bullet) => `${bullet}${" abcdefgh".repeat(8)}\n  abcdefgh abcdefgh\n`;
  const inLocale = async (flags, LC_ALL) => (await runProgram(source, flags, { LC_ALL })).stdout;
  assert.equal(await inLocale(["--allow-env"], "C"), expected("*"));
  assert.equal(await inLocale(["--allow-env"], "de_DE.utf8"), expected("•"));
  assert.equal(await inLocale([], "C"), expected("•"));
});
