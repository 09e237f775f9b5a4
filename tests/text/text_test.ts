import assert from "node:assert/strict";
import { Chalk } from "chalk";
import * as fc from "fast-check";
import stringWidth from "string-width";
import { bgRed, bold, Color, green, isText, link, red, slot, t, underline } from "../../mod.ts";
import {
  gradient,
  highlight,
  highlightBrackets,
  pad,
  parseAnsi,
  restyle,
  slice,
  splitLines,
  strip,
  truncate,
  width,
  wrap,
} from "../../src/text/mod.ts";
import { printed } from "../support/escapes.ts";
import { build, check, stringOf, treeOf } from "../support/generators.ts";
import { show } from "../support/screen.ts";
import { sgr } from "../support/sinks.ts";

function assertShows(text, notation) {
  assert.equal(text.toString({ level: 3 }), sgr(notation));
}

Deno.test("width() agrees with string-width on every character that the engine knows, but three kinds", () => {
  // string-width goes by the engine's Unicode version. The next test but one explains the rest.
  const explained = [/\p{Unassigned}/u, /\t/, /\u070f/, /\p{Regional_Indicator}/u];
  for (let point = 0; point < 0x20100; point += point > 0x3400 && point < 0x9f00 ? 37 : 1) {
    const character = String.fromCodePoint(point);
    if (
      !character.isWellFormed() || explained.some((kind) => kind.test(character))
    ) continue;
    assert.equal(width(character), stringWidth(character), point.toString(16));
  }
});

Deno.test("width() agrees with string-width on text in many scripts", async () => {
  const words = [
    "ready ",
    "größe",
    "e\u0301",
    "日本語",
    "한글",
    "\u1112\u1161\u11ab",
    "ｶﾞ",
    "สวัสดี",
    "مرحبا",
    "שָׁלוֹם",
    "हिंदी",
    "தமிழ்",
    "\u2764\ufe0e",
    "⌚\ufe0e",
    "🈚\ufe0e",
    "1\u20e3",
    "\u2764\ufe0f",
    "👨‍👩‍👧‍👦",
    "👍🏽",
    "🇯🇵",
    "#\ufe0f\u20e3",
    "🏳️‍🌈",
    "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
    "\x1b[1m",
    "\x07",
  ];
  await check(
    1000,
    fc.property(stringOf(words), (text) => {
      assert.equal(width(text), stringWidth(text));
    }),
  );
});

Deno.test("width() differs from string-width only where it means to", () => {
  const differences = [
    ["a\tb", 9, 2], // A tab advances to its stop.
    ["abc\nd", 3, 4], // Several lines are as wide as the widest.
    ["\u070f", 1, 0], // Unicode lists the Syriac abbreviation mark among the signs that are drawn.
    ["🇯", 1, 2], // Half of a flag is one cell, as in wcwidth, so that two halves add up.
    ["1\ufe0f", 1, 2], // A digit is a picture only as a whole keycap.
    ["\u1100\u1100\u1161", 4, 2], // Each leading jamo takes its own cells.
  ];
  for (const [text, ours, theirs] of differences) {
    assert.deepEqual([width(text), stringWidth(text)], [ours, theirs]);
    assert.notEqual(ours, theirs);
  }
  assert.equal(width(t`${red("日本")}\x07`), 8);
});

Deno.test("wrap() breaks at blanks, and long words by default", () => {
  assert.equal(wrap("the quick  brown fox", 10), "the quick\nbrown fox");
  assert.equal(wrap("a bbbbbb c", 4), "a bb\nbbbb\nc");
  assert.equal(wrap("we go abcdefghijklmnop", 8), "we go\nabcdefgh\nijklmnop");
  assert.equal(wrap("we 日本語日本語日本", 8), "we\n日本語日\n本語日本");
  assert.equal(wrap("a bbbbbbbb c", 4, { breakWords: false }), "a\nbbbbbbbb\nc");
  assert.equal(wrap("日本語", 1), "日\n本\n語");
  assert.equal(wrap("ab\tcdef", 10), "ab\ncdef");
  assert.equal(wrap("  a b\r\n\r\nc d", 3), "  a\r\nb\r\n\r\nc d");
  assert.equal(wrap("a b", Infinity), "a b");
  assertShows(wrap(red("p   q "), 30), "<31>p   q <0>");
  assertShows(wrap(bgRed.white("abcdef"), 3), "<37;41>abc<0>\n<37;41>def<0>");
});

Deno.test("wrap() indents, outside the text's style", () => {
  assert.equal(wrap("a b c\n\nd", 5, { indent: 2, hangingIndent: 1 }), "  a b\n   c\n\n  d");
  assertShows(
    wrap(underline("a b\n\nc\n"), 3, { indent: red("> ") }),
    "<31>> <0;4>a<0>\n<31>> <0;4>b<0>\n<31>> <0>\n<31>> <0;4>c<0>\n",
  );
});

const paragraph = treeOf(
  stringOf(["a", "word", "unbreakable", " ", " ", "  ", "\t", "\n", "語", "👩‍💻", "e\u0301"], 6),
).map((tree) => build(tree));
const columns = fc.integer({ min: 2, max: 24 });

Deno.test("wrap() fits, loses nothing, and breaks alike with and without colour", async () => {
  const inked = (output) => show(output, 600, 2).flat().filter((cell) => cell.text !== " ");
  await check(
    400,
    fc.property(paragraph, columns, fc.nat(3), (text, room, hangingIndent) => {
      const styled = text.toString({ level: 3 });
      const wrapped = wrap(styled, room + hangingIndent, { hangingIndent });
      assert.ok(width(wrapped) <= room + hangingIndent);
      assert.equal(strip(wrapped), wrap(text.plain, room + hangingIndent, { hangingIndent }));
      assert.deepEqual(
        show(wrap(text, room + hangingIndent, { hangingIndent }).toString({ level: 3 }), 30, 2),
        show(wrapped, 30, 2),
      );
      assert.deepEqual(inked(wrapped), inked(styled));
      assert.equal(wrap(wrapped, room + hangingIndent), wrapped);
    }),
  );
});

Deno.test("wrap() shows a program's output as it does the parsed text, on rows that stand alone", async () => {
  await check(
    400,
    fc.property(printed, columns, (output, room) => {
      const wrapped = wrap(output, room);
      const parsed = wrap(parseAnsi(output), room).toString({ level: 3 });
      const marked = (text) => show(`${text.replace(/\r?\n/g, "$\n")}$`, 40, 2);
      assert.deepEqual(marked(wrapped), marked(parsed));
      if (wrapped !== output) assert.doesNotMatch(wrapped, /\x1b\[0*[;m]/);
      assert.doesNotMatch(
        wrapped,
        /\x9b|\x1b[^[\]\\]|\x1b\[[?>]|\x1b\][02]|[[;](10|26|77)[;m]/,
      );
    }),
  );
});

Deno.test("wrap() puts as many words on a row as fit", async () => {
  const words = fc.array(stringOf(["a", "語"], 3).map((word) => `w${word}`), {
    minLength: 1,
    maxLength: 30,
  });
  await check(
    300,
    fc.property(words, fc.integer({ min: 7, max: 30 }), (words, room) => {
      const rows = wrap(words.join(" "), room).split("\n");
      assert.equal(rows.join(" "), words.join(" "));
      rows.slice(1).forEach((row, i) => assert.ok(width(`${rows[i]} ${row.split(" ")[0]}`) > room));
    }),
  );
});

Deno.test("wrap() takes huge words, gaps and graphemes in its stride", () => {
  assert.equal(wrap("x".repeat(1e6), 2).length, 1.5e6 - 1);
  assert.equal(wrap(`a${" ".repeat(1e6)}b`, 2), "a\nb");
  assert.equal(wrap("x ".repeat(3e5), 1e5, { breakWords: false }).length, 6e5);
  assert.equal(width(wrap(`ab e${"\u0301".repeat(1e5)} cd`, 2)), 2);
});

Deno.test("slice() cuts by column and carries styles and links", () => {
  assert.deepEqual(
    [[0, 3], [1, 4], [-2], [2, -2], [4, 2], [9]].map((range) => slice("日本語", ...range)),
    ["日", "本", "語", "本", "", ""],
  );
  assert.equal(slice("abc\r\nd\te", 1, 9), "bc\r\n       e");
  assert.equal(slice("a\tb", 0, 4) + slice("a\tb", 4), "a       b");
  assert.equal(slice("e\u0301👩‍💻!", 0, 1), "e\u0301");
  const linked = link("https://a.test/").bold;
  assert.equal(
    slice(linked("abc").toString({ level: 1 }), 1, 2),
    linked("b").toString({ level: 1 }).replace("[0m", "[22m"),
  );
});

Deno.test("truncate() and pad() bring each line to a width", async () => {
  assert.deepEqual(
    ["end", "middle", "start"].map((position) => truncate("日本語です", 6, { position })),
    ["日本…", "日…す", "…です"],
  );
  assert.equal(truncate("abcdef\nab", 5, { ellipsis: "..." }), "ab...\nab");
  assert.deepEqual([
    truncate("abc", 0),
    truncate("abc", 2, { ellipsis: "..." }),
    truncate("a\tb", 9),
  ], ["", "..", "a       b"]);
  assert.equal(pad(sgr("<41>a\nbb"), 3, { align: "right" }), sgr("  <41>a<49>\n <41>bb<49>"));
  await check(
    300,
    fc.property(
      paragraph,
      fc.nat(20),
      fc.constantFrom("start", "middle", "end"),
      (text, room, position) => {
        const lines = splitLines(pad(truncate(text, room, { position }), room));
        assert.deepEqual(lines.map(width), text.plain.split("\n").map(() => room));
      },
    ),
  );
});

Deno.test("cutting gives the kind it was given, and keeps a string's depth of colour", () => {
  const deep = sgr("<38;2;1;2;3>a<38;5;208>b<91>c<0>");
  for (
    const cut of [
      (x) => wrap(x, 9),
      (x) => slice(x, 0),
      (x) => truncate(x, 9),
      (x) => pad(x, 1),
      (x) => splitLines(x)[0],
    ]
  ) {
    assert.equal(cut(deep), deep);
    assert.ok(isText(cut(red("a"))));
  }
  assert.deepEqual(splitLines(sgr("<1>a\r\nb\n")), [sgr("<1>a<22>"), sgr("<1>b<22>"), ""]);
});

Deno.test("restyle() and highlight() win over the styles within, on whole graphemes", () => {
  assertShows(restyle(red.bold("abc"), green, { start: 1, end: 2 }), "<1;31>a<32>b<31>c<0>");
  assertShows(restyle("a👩‍💻b", bold, { start: 2, end: 3 }), "a<1>👩‍💻<0>b");
  assertShows(restyle("ab", bold, { start: 5 }), "ab");
  assertShows(highlight(sgr("a<31>b<0> ab\x07"), "ab", bold), "<1>a<31>b<0> <1>ab<0>\\x07");
  assertShows(highlight("x1 e\u030122", /\d+|e|/, bold), "x<1>1<0> <1>e\u030122<0>");
});

Deno.test("highlightBrackets() finds the match in either direction", () => {
  for (const at of [1, 7]) {
    assertShows(highlightBrackets("f(a(b)c)", bold, { at }), "f<1>(<0>a(b)c<1>)<0>");
  }
  for (const at of [0, 1, 99]) assertShows(highlightBrackets("f(a()", bold, { at }), "f(a()");
  assertShows(highlightBrackets("<a>", bold, { at: 0, pairs: "<>" }), "<1><<0>a<1>><0>");
});

Deno.test("gradient() mixes in OKLab, by column", () => {
  const colorsOf = (text, layer = "foreground") =>
    text.spans.map(({ style }) => style[layer].toHex());
  const [from, to] = ["red", "blue"].map((name) => Color.parse(name).toOklab());
  const middle = Color.oklab(...from.map((value, i) => (value + to[i]) / 2)).toHex();
  assert.deepEqual(colorsOf(gradient("a語\n", ["red", "lime", "blue"])).slice(0, 2), [
    "#ff0000",
    "#0000ff",
  ]);
  assert.deepEqual(
    colorsOf(gradient("abc\nde", ["red", "blue"], { layer: "background" }), "background"),
    ["#ff0000", middle, "#0000ff", "#ff0000", middle],
  );
  assertShows(gradient(bold("a"), ["#010203"]), "<1;38;2;1;2;3>a<0>");
});

Deno.test("the text tools name a bad argument", () => {
  for (const bad of [0, -1, 1.5, NaN]) {
    assert.throws(() => wrap("a", bad), { name: "RangeError", message: /columns/ });
  }
  assert.throws(() => wrap("a", 4, { indent: 2, hangingIndent: 2 }), /indent of 4 leaves no room/);
  assert.throws(() => wrap("a", 4, { indent: "\n" }), /one line/);
  assert.throws(() => slice("a", 0.5), /start/);
  assert.throws(() => truncate("a", 1, { position: "left" }), /position/);
  assert.throws(() => width(5), /a string or Text, got 5/);
  assert.throws(() => width(slot("x")), /slot "x"/);
  assert.throws(() => strip(red("a")), /a string/);
  assert.throws(() => highlight("a", "a", "red"), /the style/);
  assert.throws(() => highlightBrackets("a", bold, { at: 0, pairs: "((" }), /distinct/);
  assert.throws(() => gradient("a", []), /number of colors/);
});

Deno.test("wrap() breaks ASCII where it breaks any other narrow letters", () =>
  check(
    2000,
    fc.property(
      stringOf(["a", "aaa", "aaaaaaa", " ", "  "], 14),
      fc.integer({ min: 3, max: 12 }),
      fc.record({ hangingIndent: fc.nat(2), breakWords: fc.boolean() }, { requiredKeys: [] }),
      (text, columns, options) => {
        const other = wrap(text.replaceAll("a", "é"), columns, options);
        assert.equal(wrap(text, columns, options), other.replaceAll("é", "a"));
      },
    ),
  ));

const CUTS = [
  (text, room) => wrap(text, room),
  (text, room) => slice(text, 0, room),
  (text, room) => truncate(text, room),
  (text, room) => pad(text, room === 50 ? 1 : 20),
  (text) => splitLines(text).join("\n"),
];

Deno.test("a cut string nests inside chalk's styles", () => {
  const chalk = new Chalk({ level: 3 });
  const inners = [chalk.red.bold("one two\nsix"), sgr("<1;4;31>one<0> t<2;41>wo<22;49>\n<3>six")];
  for (const cut of CUTS) {
    for (const inner of inners) {
      const cells = show(chalk.bgBlue.green.bold(`[${cut(inner, 5)}]`)).flat();
      assert.deepEqual(cells.at(-1), { ...cells[0], text: "]" });
      assert.ok(cells.every((cell) => cell.background !== "" && cell.foreground !== ""));
    }
  }
  assert.equal(slice(sgr("<1;2>a<22;2>bc"), 0, 2), sgr("<1><2>a<22><2>b<22>"));
});

Deno.test("a string that needs no change comes back as it was", () => {
  const same = [
    sgr("<01;31>a<m><4><24>b".replace("<m>", "<>")),
    "\x1b]8;;https://a.test/\x07a\x1b]8;;\x07",
  ];
  for (const cut of CUTS) {
    for (const text of same) assert.equal(cut(text, 50), text);
    assert.equal(cut(sgr("<31>a\nb<39>"), 50), sgr("<31>a<39>\n<31>b<39>"));
    assert.equal(cut(sgr("<31>a"), 50), sgr("<31>a<39>"));
    assert.equal(cut("a\x1b[2J\x1b]0;title\x07", 50), "a");
  }
});

Deno.test("truncate() keeps whole words with atWord", () => {
  const cut = (room, position) => truncate("the quick brown fox", room, { position, atWord: true });
  assert.deepEqual(
    [
      cut(19),
      cut(13),
      cut(10),
      cut(9),
      cut(3),
      cut(12, "start"),
      cut(3, "start"),
      cut(14, "middle"),
    ],
    [
      "the quick brown fox",
      "the quick…",
      "the quick…",
      "the…",
      "th…",
      "…brown fox",
      "…ox",
      "the…brown fox",
    ],
  );
});

Deno.test("ambiguousIsWide measures as string-width does, in every tool", () => {
  const wide = { ambiguousIsWide: true };
  for (
    let point = 0x20;
    point < 0x110000;
    point += point < 0x3400 || point >> 8 === 0x1f1 ? 1 : 61
  ) {
    const text = String.fromCodePoint(point);
    if (width(text) !== stringWidth(text)) continue;
    assert.equal(
      width(text, wide),
      stringWidth(text, { ambiguousIsNarrow: false }),
      point.toString(16),
    );
  }
  assert.equal(width(red("±○♥\ufe0f"), wide), 6);
  assert.equal(wrap("αβ γδ", 6, { ...wide, indent: "│" }), "│αβ\n│γδ");
  assert.equal(slice("αβγ", 2, 4, wide), "β");
  assert.equal(truncate("αβγδ", 6, wide), "αβ…");
  assert.equal(pad("α\tβ", 11, wide), "α      β ");
});

Deno.test("truncate() marks every cut, however little room its ellipsis has", async () => {
  assert.equal(truncate("unicorns", 2, { position: "middle", ellipsis: "..." }), "..");
  assert.equal(truncate("unicorns", 3, { ellipsis: "" }), "uni");
  const options = fc.record({
    position: fc.constantFrom("start", "middle", "end"),
    ellipsis: fc.constantFrom("…", "...", "。。", " [>]"),
    atWord: fc.boolean(),
    ambiguousIsWide: fc.boolean(),
  });
  const line = stringOf(["a", "word", " ", "\t", "語", "👩‍💻", "e\u0301", "±"]);
  await check(
    2000,
    fc.property(line, fc.integer({ min: 1, max: 9 }), options, (text, room, options) => {
      const cut = truncate(text, room, options);
      assert.ok(width(cut, options) <= room, cut);
      assert.equal(/[….。[]/.test(cut), width(text, options) > room, cut);
    }),
  );
});
