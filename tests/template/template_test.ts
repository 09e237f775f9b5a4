import assert from "node:assert/strict";
import { Chalk, colorNames, modifierNames, underlineColorNames } from "chalk";
import * as fc from "fast-check";
import * as tinct from "../../mod.ts";
import { NAMED_STYLES } from "../../src/style/names.ts";
import { awkwardString, check, styler } from "../support/generators.ts";
import { show } from "../support/screen.ts";
import { sgr } from "../support/sinks.ts";

const { bgBlue, bold, concat, dim, green, isText, italic, link, red, slot, style, t } = tinct;

function assertShows(text, notation, level = 3) {
  assert.equal(text.toString({ level }), sgr(notation));
}

Deno.test("styles change only what differs", () => {
  assertShows(green("a", italic("b"), "c"), "<32>a<3>b<23>c<0>");
  assertShows(concat(red("a"), red("b"), red(""), bold(), "c"), "<31>ab<0>c");
  assertShows(concat(tinct.rgb(255, 0, 0)("a"), tinct.ansi256(196)("b")), "<91>ab<0>", 1);
});

Deno.test("bold and dim survive each other", () => {
  assertShows(bold("a", dim("b"), "c"), "<1>a<2>b<0;1>c<0>");
  assertShows(dim("a", bold("b"), "c"), "<2>a<1>b<0;2>c<0>");
  assertShows(dim.red("a", bold("b"), "c"), "<2;31>a<1>b<22;2>c<0>");
});

Deno.test("three levels of nesting keep the outermost style", () => {
  assertShows(bgBlue(bold(red("a"), "b"), "c"), "<1;31;44>a<39>b<22>c<0>");
});

Deno.test("an inner style switches off what it inherits", () => {
  assertShows(bold.red("a", tinct.noBold("b"), tinct.fgDefault("c")), "<1;31>a<22>b<0;1>c<0>");
  assertShows(bold.red("a", tinct.reset.green("b")), "<1;31>a<0;32>b<0>");
});

Deno.test("styles close before a line ending and reopen after it", () => {
  assertShows(bgBlue("a\r\nb"), "<44>a<0>\r\n<44>b<0>");
  assertShows(bgBlue("\n\na\n"), "\n\n<44>a<0>\n");
});

Deno.test("every one of chalk's names shows what it does in chalk", () => {
  const chalk = new Chalk({ level: 3 });
  for (const name of [...modifierNames, ...colorNames, ...underlineColorNames]) {
    const base = underlineColorNames.includes(name) ? "underline" : "italic";
    const ours = style[base](tinct[name]("x")).toString({ level: 3 });
    assert.deepEqual(show(ours), show(chalk[base][name]("x")), name);
  }
});

Deno.test("every named style is exported", () => {
  for (const [name, expected] of NAMED_STYLES) assert.ok(tinct[name]?.style.equals(expected), name);
});

Deno.test("colour functions have background and underline twins", () => {
  assertShows(
    tinct.hex("#f80").bgColor("navy").underlineAnsi256(9)("x"),
    "<58;5;9><24;22;23;25;27;38;2;255;136;0;48;2;0;0;128>x<0>",
  );
  assertShows(
    tinct.underlineRgb(255, 135, 0).underlineCurly("x"),
    "<58;5;208><4><4:3><22;23;25;27;39;49>x<0>",
    2,
  );
  assertShows(tinct.underlineRgb(255, 135, 0).underlineCurly("x"), "<4>x<0>", 1);
  assertShows(tinct.bgHex("ff0000").color(tinct.Color.ansi256(4))("x"), "<34;101>x<0>", 1);
});

Deno.test("Style.merge() is associative, with the empty style as identity", async () => {
  await check(
    500,
    fc.property(styler, styler, styler, ({ style: a }, { style: b }, { style: c }) => {
      assert.ok(a.merge(b).merge(c).equals(a.merge(b.merge(c))));
      assert.ok(a.merge(style.style).equals(a) && style.style.merge(a).equals(a));
    }),
  );
});

Deno.test("a style can tag a template literal", () => {
  assertShows(red`a ${bold("b")} ${1}`, "<31>a <1>b<22> 1<0>");
  assert.equal(t`C:\users ${1}`.plain, "C:\\users 1");
});

Deno.test("control characters are shown, never obeyed", async () => {
  assert.equal(t`\x1b[2J${"a\rb\x7f\x9b\0\t"}\r\n`.plain, "\\x1b[2Ja\\x0db\\x7f\\x9b\\x00\t\r\n");
  await check(
    300,
    fc.property(awkwardString, (value) => {
      const output = red(value, slot("v")).render({ v: value }, { level: 0 });
      assert.doesNotMatch(output, /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)/);
      assert.ok(output.isWellFormed());
    }),
  );
});

Deno.test("a link's target cannot end its sequence", () => {
  const text = link("https://a.test/\x1b\\\x07\x9c é\n", { id: "a;b:c" })("x\ny");
  const open = "\x1b]8;id=a%3Bb%3Ac;https://a.test/%1B\\%07%C2%9C%20%C3%A9%0A\x1b\\";
  assert.equal(text.toString({ level: 1 }), `${open}x\x1b]8;;\x1b\\\n${open}y\x1b]8;;\x1b\\`);
  assert.equal(text.toString({ level: 0 }), "x\ny");
  assert.throws(() => link(""), RangeError);
  assert.throws(() => link("x".repeat(9000)), /expected 1 to 8192 characters/);
});

Deno.test("spans lists merged runs with resolved styles, and cannot be changed", () => {
  const text = t`a${red("b", "c", bold.underlineDotted("d"))}`;
  assert.deepEqual(
    text.spans.map((
      { text, style },
    ) => [text, style.foreground?.index, style.has("bold"), style.underline]),
    [["a", undefined, false, undefined], ["bc", 1, false, undefined], ["d", 1, true, "dotted"]],
  );
  assert.throws(() => text.spans.pop(), TypeError);
  assert.throws(() => text.spans[0].text = "\x1b", TypeError);
  assert.throws(() => text.spans[1].style.foreground.index = 2, TypeError);
  assert.equal(JSON.stringify({ text }), '{"text":"abcd"}');
});

Deno.test("fill() leaves the other slots, and the template itself, as they were", () => {
  const both = red(slot("a"), "-", slot("b"));
  const half = both.fill({ a: bold("x") });
  assert.equal(half.render({ b: 1 }, { level: 1 }), sgr("<1;31>x<22>-1<0>"));
  assert.equal(both.render({ a: 1, b: 2 }, { level: 0 }), "1-2");
  assert.deepEqual([both, half, half.fill({ b: "" }), "x"].map(isText), [
    false,
    false,
    true,
    false,
  ]);
  assert.throws(() => `${half}`, { name: "TypeError", message: /slot "b" has no value/ });
});

Deno.test("render() gives the same once it has compiled, and follows a change of level", () => {
  const line = red(slot("n"));
  for (let n = 0; n < 200; n++) assert.equal(line.render({ n }, { level: 1 }), sgr(`<31>${n}<0>`));
  assert.equal(line.render({ n: 1 }, { level: 0 }), "1");
});

Deno.test("bad arguments throw errors that name them", () => {
  assert.throws(() => t`${1} ${undefined}`, /expected value 2 to be .* got undefined/);
  assert.throws(() => red(bold), /value 1 .* got a function/);
  assert.throws(() => t("text"), /tag of a template literal/);
  for (const level of [4, -1, 1.5, "2", null, NaN]) {
    assert.throws(() => red("x").toString({ level }), {
      name: "RangeError",
      message: /level to be 0, 1, 2 or 3/,
    });
  }
  assert.throws(() => red("x").toString({ palette: [] }), /palette to be a Palette, got an array/);
});

Deno.test("50,000 nested or joined templates render without overflowing the stack", () => {
  let [nested, left, right, filled] = [slot("x"), concat(), concat(), concat()];
  const pair = t`${slot("rest")},${red(slot("last"))}`;
  for (let i = 0; i < 50_000; i++) {
    nested = (i % 2 ? red : green)("(", nested, ")");
    left = t`${left}\n${red(slot("x"))}`;
    right = concat("\n", right);
    filled = pair.fill({ rest: filled, last: i });
  }
  assert.equal(nested.fill({ x: "!" }).plain, `${"(".repeat(50_000)}!${")".repeat(50_000)}`);
  assert.equal(left.compile({ level: 1 })({ x: 1 }), sgr("\n<31>1<0>").repeat(50_000));
  assert.equal(right.spans.length, 1);
  assert.equal(filled.spans.length, 100_000);
  assert.equal(tinct.markup("<red>a".repeat(50_000) + "</>".repeat(50_000)).plain.length, 50_000);
});
