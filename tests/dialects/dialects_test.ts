import assert from "node:assert/strict";
import { makeTaggedTemplate } from "chalk-template";
import { Chalk } from "chalk";
import * as fc from "fast-check";
import { bold, MarkupError, slot } from "../../mod.ts";
import { caret, chalkTemplate, spectrum } from "../../src/dialects/mod.ts";
import { XTERM_NAMES } from "../../src/dialects/xterm_names.ts";
import { check, stringOf } from "../support/generators.ts";
import { show } from "../support/screen.ts";
import { sgr } from "../support/sinks.ts";

function assertShows(template, notation, values = []) {
  assert.equal(template.render(values, { level: 3 }), sgr(notation));
}

function assertMistakes(parse, mistakes) {
  for (const [source, offset, message] of mistakes) {
    assert.throws(() => parse(source), { name: "SyntaxError", offset, message }, source);
  }
}

Deno.test("spectrum() reads nested and compound tags", () => {
  assertShows(spectrum("@{<green>%s @{<BOLD>%s@}!@}"), "<32>a <1>@{<red>%d<22>!<0>", [
    "a",
    "@{<red>%d",
  ]);
  assertShows(spectrum("@{<bg:#f00,bold ,, yellow>x@}"), "<1;93;48;2;255;0;0>x<0>");
  assertShows(
    spectrum("@{<rgb(1 2,  3) BG:hsl(-240, 100%, 50)strikethru rapid-blink>x@}"),
    "<6;9;38;2;1;2;3;48;2;0;255;0>x<0>",
  );
  assertShows(spectrum("@{<basic-red>a@}@{<bright-blue>b@}@{<Red>c@}"), "<31>a<94>b<91>c<0>");
});

Deno.test("spectrum() knows the 256 xterm names", () => {
  const indexOf = (name) => spectrum(`@{<${name}>x@}`).spans[0].style.foreground.index;
  assert.deepEqual(XTERM_NAMES.map(indexOf), Array.from({ length: 256 }, (_, index) => index));
  assert.deepEqual(
    ["maroon", "purple", "deep-sky-blue-3a", "misty-rose-1", "grey-93"].map(indexOf),
    [1, 5, 31, 224, 255],
  );
});

Deno.test("spectrum() reads CCFormat's names on request", () => {
  assertShows(
    spectrum("@{<White>a@{<reset>b@}@}@{<red>c@}@.", { ccformat: true }),
    "<1;37>a<0>b<31>c<0>\n",
  );
});

Deno.test("spectrum() formats as printf does", () => {
  // Each row of numbers was checked against the printf of GNU coreutils.
  const rows = [
    ["%d|%5d|%-5d|%05d|%+d|% d|%.3d", [-1, 42, 42, -42, 1, 1, 7], "-1|   42|42   |-0042|+1| 1|007"],
    [
      "%x|%#X|%#o|%#x|%Ld|%u",
      [255, 255, 8, 0, 2n ** 62n, 3],
      "ff|0XFF|010|0|4611686018427387904|3",
    ],
    [
      "%f|%.0f|%.0f|%.2f|%08.2f|%.1f",
      [1.5, 2.5, 3.5, 0.125, -3.14159, 1e21],
      "1.500000|2|4|0.12|-0003.14|1000000000000000000000.0",
    ],
    [
      "%e|%.1E|%.0e|%.0e|%.0e",
      [1234.5, 0.00013, 25, 95, 0],
      "1.234500e+03|1.3E-04|2e+01|1e+02|0e+00",
    ],
    [
      "%g|%g|%g|%g|%G|%.2g",
      [100000, 1e6, 0.0001, 1.5, 1e-5, 125],
      "100000|1e+06|0.0001|1.5|1E-05|1.2e+02",
    ],
    ["%.2e|%g|%.1e", [1235, 12345750, 0.375], "1.24e+03|1.23458e+07|3.8e-01"],
    ["%f|%05f|%f", [NaN, -Infinity, -0], "nan| -inf|-0.000000"],
    [
      "%4s|%-4s|%S|%c|%b|%F|%%|%!%@",
      ["語", "a", 'a"\n', "x", true, 2],
      '  語|a   |"a\\"\\n"|x|true|2.|%|@',
    ],
    ["@[<v 2>a@ b@,c@;<2 0>d@]@@ x@y %s@%d 5@%%", ["me", 1], "a bc  d@ x@y me@1 5%"],
  ];
  for (const [format, values, expected] of rows) assertShows(spectrum(format), expected, values);
  assertShows(spectrum("%3s"), "  <1>a<0>", [bold("a")]);
  assert.throws(() => spectrum("%s %d").render(["a", 1.5]), /slot "1" \(%d\).* an integer/);
  assert.throws(() => spectrum("%s %f").render(["a"]), /slot "1".* missing/);
});

Deno.test("spectrum() is strict unless told to be lenient", () => {
  assertMistakes(spectrum, [
    ["a @{<bold,dark-ornage>x@}", 10, /did you mean "dark-orange"/],
    ["@{<rgb(1 2 300)>x@}", 3, /blue .* got 300/],
    ["@{<rgb(1.5 2 3)>x@}", 3, /three integers/],
    ["@{<bg:bold>x@}", 3, /unknown style or color/],
    ["@{x@}", 0, /expected a tag/],
    ["a@{<bold>x", 1, /never closed/],
    ["x@}", 1, /no tag to close/],
    ["%.3s", 0, /precision only on a number/],
    ["50%", 2, /write "%%"/],
    ["%a", 0, /unknown directive "%a"/],
  ]);
  assertShows(spectrum("@}@{<bold>a@{<nope>b@}c%y%d", { lenient: true }), "<1>abc%y1<0>", [1]);
  assertShows(spectrum("@{<bold a@}: -> b", { lenient: true }), "<bold a: -> b");
});

Deno.test("chalkTemplate shows what chalk-template does", async () => {
  const theirs = makeTaggedTemplate(new Chalk({ level: 3 }));
  const style = fc.constantFrom("FRONT", "BACK", "bold", "italic", "underline");
  // chalk-template gives an outer style precedence when it is named again, so a run has one of each.
  const front = fc.constantFrom("red", "rgb(1,2,3)", "ansi256(208)", "#ff8800");
  const back = fc.constantFrom("bgBlue", "bgHex('#00ff00')");
  const { source } = fc.letrec((tie) => ({
    source: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", " ", "\\{", "\\}", "\\\\", "\\n", "\\u00e9", "\\x41"),
        tie("block"),
      ),
      { maxLength: 4 },
    ).map((parts) => parts.join("")),
    block: fc.tuple(
      fc.oneof(
        fc.uniqueArray(style, { minLength: 1, maxLength: 3 }),
        fc.constantFrom(["~bold"], ["~red"]),
      ),
      tie("source"),
    ).map((
      [chain, inner],
    ) => `{${chain.join(".")} ${inner}}`),
  }));
  await check(
    300,
    fc.property(source, front, back, (pattern, front, back) => {
      const text = pattern.replaceAll("FRONT", front).replaceAll("BACK", back);
      const strings = Object.assign([text], { raw: [text] });
      assert.deepEqual(
        show(chalkTemplate(strings).toString({ level: 3 }), 200, 2),
        show(theirs(strings), 200, 2),
      );
    }),
  );
});

Deno.test("chalkTemplate reads the function styles of chalk 4", () => {
  assertShows(
    chalkTemplate`{keyword('orange').bgHsl(120,100,50) a}{hsv(0,100,100).bgHwb(0,100,0) b}`,
    "<38;2;255;165;0;48;2;0;255;0>a<38;2;255;0;0;48;2;255;255;255>b<0>",
  );
  assertShows(
    chalkTemplate`{#f00:00f a}{#:001122 b}`,
    "<38;2;255;0;0;48;2;0;0;255>a<0;48;2;0;17;34>b<0>",
  );
  assertShows(
    chalkTemplate("{ansi(31).bgAnsi(93) a}{hex(#f00) b}"),
    "<31;103>a<0;38;2;255;0;0>b<0>",
  );
});

Deno.test("chalkTemplate never reads a value as markup, and takes templates", () => {
  assertShows(
    chalkTemplate`{red ${"} {blue \\"}${null}${bold(slot("x"))}}\r\n\e`,
    "<31>} {blue \\null<1>1<0>\r\n\\x1b",
    { x: 1 },
  );
  assert.throws(() => chalkTemplate`{${"red"} a}`, {
    offset: 0,
    message: /style names, not values/,
  });
  assertMistakes(chalkTemplate, [
    ["a {bold.rde x}", 8, /did you mean "red"/],
    ["{rgb(1,2) x}", 1, /expected 3 arguments/],
    ["{bold(1) x}", 1, /no arguments/],
    ["a{bold x", 1, /never closed/],
    ["a}", 1, /write "\\}"/],
  ]);
});

Deno.test("caret reads terminal-kit's markup", () => {
  assertShows(caret`^ra^+b^:c^#^Gd^ e^^^-^_^/^!f^;g^`, "<31>a<1>b<0>c<102>d<0> e^<2;3;7;4>f<0>g^");
  assertShows(
    caret("^Ka^[#f9a]b^[bg:blue]c^[c:brightRed]d^[bold]e^[bgColor:default]f"),
    "<90>a<38;2;255;153;170>b<44>c<91>d<1>e<49>f<0>",
  );
  assertShows(bold(caret`^r${"^b"}^:${slot("x")}`), "<1;31>^b<39>1<0>", { x: 1 });
  assertShows(caret`^#^+a^gb`, "<1>a<32>b<0>");
  assert.throws(() => caret`${bold}`, /value 1 .* got a function/);
  assertMistakes(caret, [["a^x", 1, /write "\^\^"/], ["^[red", 0, /never closed/], [
    "a^[bg:rde]",
    1,
    /did you mean "red"/,
  ], ["^[gb:red]", 0, /unknown key/]]);
});

Deno.test("every dialect fails on any string only with a MarkupError", async () => {
  const pieces = [
    "@{<",
    "@}",
    "@",
    ">",
    "%",
    "%d",
    ".",
    "9999999",
    "-",
    "{",
    "}",
    "~",
    "\\",
    "\\u{ffffff}",
    "^",
    "^[",
    "]",
    "#",
    ":",
    ",",
    "(",
    ")",
    "'",
    "red",
    "rgb",
    " ",
    "\n",
    "\x1b",
    "😀",
    "constructor",
  ];
  await check(
    3000,
    fc.property(stringOf(pieces), (source) => {
      spectrum(source, { lenient: true });
      for (const parse of [spectrum, chalkTemplate, caret]) {
        try {
          assert.doesNotMatch(
            Deno.inspect(parse(source)).replace(/\x1b\[[\d;]*m/g, ""),
            /\x1b|\ufffd/,
          );
        } catch (error) {
          assert.ok(error instanceof MarkupError && error.offset <= source.length, error.stack);
          assert.doesNotMatch(error.message, /[\0-\x1f]/);
        }
      }
    }),
  );
});

Deno.test("another copy's Text is a value like any other", () => {
  const foreign = { [Symbol.for("tinct.text.v1")]: () => [{ text: "a", style: {} }] };
  assert.deepEqual([caret`^r${foreign}`.plain, chalkTemplate`{red ${foreign}}`.plain], ["a", "a"]);
});

Deno.test("each dialect reads an item by itself as the callback of map", () => {
  const cases = [
    [caret, ["^gok", "100%", "%s"]],
    [chalkTemplate, ["{green ok}", "100%", "%s"]],
    [spectrum, ["@{<green>ok@}", "100%%", "%%s"]],
  ];
  for (const [dialect, items] of cases) {
    const texts = items.map(dialect);
    assert.deepEqual(texts.map(({ plain }) => plain), ["ok", "100%", "%s"]);
    assert.equal(texts[0].toString({ level: 1 }), sgr("<32>ok<0>"));
  }
  assert.equal(caret("%d of %s", 0, ["a"]).plain, "0 of a");
});
