import assert from "node:assert/strict";
import * as fc from "fast-check";
import { bold, markup, MarkupError, red, slot, t, underline } from "../../mod.ts";
import { awkwardString, check, stringOf } from "../support/generators.ts";
import { sgr } from "../support/sinks.ts";

function shown(source, values = {}, theme = undefined) {
  return markup(source, theme).render(values, { level: 3 });
}

Deno.test("markup() builds the template that t does", () => {
  const values = { path: "./a.ts", line: 14, message: "Invalid matrix" };
  const tagged = t`${red("Error:")} ${underline(slot("path"))} line ${slot("line")}: ${
    bold(slot("message"))
  }`;
  assert.equal(
    shown("<red>Error:</> <underline>{path}</> line {line:number}: <bold>{message}</>", values),
    tagged.render(values, { level: 3 }),
  );
});

Deno.test("markup() reads every form of tag", () => {
  assert.equal(shown("<bg:#f00,bold,yellow>x</>"), sgr("<1;33;48;2;255;0;0>x<0>"));
  assert.equal(shown("<rgb(1, 2, 3), bg:red>x</>"), sgr("<38;2;1;2;3;41>x<0>"));
  assert.equal(
    shown("<orange,underline:208>x</>"),
    sgr("<58;5;208><24;22;23;25;27;38;2;255;165;0;49>x<0>"),
  );
  assert.equal(shown("<bold>a<noBold>b</></>"), sgr("<1>a<0>b"));
  assert.equal(
    markup("<red,link:https://a.test/a,b(>x</>").spans[0].style.link.url,
    "https://a.test/a,b(",
  );
});

Deno.test("markup() takes names from a theme, before its own", () => {
  const theme = { warn: bold.yellow, red: underline };
  assert.equal(shown("<warn>hot</><red,bg:warn>!</>", {}, theme), sgr("<1;33>hot<0;4;43>!<0>"));
  assert.throws(() => markup("<wran>x</>", theme), /did you mean "warn"/);
  assert.throws(() => markup("<toString>x</>", theme), /unknown style "toString"/);
  assert.throws(() => markup("<warn>x</>", { warn: "red" }), /"warn" to be a style/);
});

Deno.test("markup() reads widths, alignment and truncation", () => {
  const values = { a: "x", n: 7, s: "abcdef" };
  assert.equal(
    shown("{a:3}|{a:<3}|{a:^3}|{n:number:>3}|{s:4:truncate}", values),
    "x  |x  | x |  7|abc…",
  );
  assert.throws(() => shown("{a:number}", values), /"a".* a number/);
});

Deno.test("markup() takes a doubled character literally, and never reads a value", async () => {
  assert.equal(
    shown("<<b> {{a}} {{{a}}} } >", { a: "{red x <bold>" }),
    "<b> {a} {{red x <bold>} } >",
  );
  await check(
    300,
    fc.property(awkwardString, (text) => {
      assert.equal(markup(text.replace(/[<{}]/g, "$&$&")).plain, t`${text}`.plain);
    }),
  );
});

Deno.test("markup() gives the position of a mistake and a way out", () => {
  const mistakes = [
    ["a\n <bold, rde>x</>", 2, 9, /unknown style "rde"; did you mean "red"\?/],
    ["<bg:bleu>x</>", 1, 2, /unknown color "bleu"; did you mean "blue"\?/],
    ["<gb:red>x</>", 1, 2, /unknown prefix "gb"; did you mean "bg"\?/],
    ["<#12>x</>", 1, 2, /color "#12": expected 3 or 6 hex digits/],
    ["<300>x</>", 1, 2, /from 0 to 255, got 300/],
    ["ok <red>x", 1, 4, /"<red>" is never closed/],
    ["x</>", 1, 2, /no tag to close/],
    ["<red>x</red>", 1, 7, /expected "<\/>"/],
    ["<red bold>x</>", 1, 2, /put a comma between/],
    ["<link:https://a.test/{id}>x</>", 1, 2, /cannot hold a slot/],
    ["{a:05}", 1, 1, /a width such as/],
    ["a < b", 1, 3, /write "<<"/],
    ["<>", 1, 2, /write "<<"/],
    ["{a", 1, 1, /write "{{"/],
    ['{"a": 1}', 1, 1, /write "{{"/],
    ["{a:numbr}", 1, 1, /did you mean "number"/],
    ["{a:truncate}", 1, 1, /truncate needs a width/],
  ];
  for (const [source, line, column, message] of mistakes) {
    assert.throws(() => markup(source), { name: "SyntaxError", line, column, message }, source);
  }
});

Deno.test("markup() fails on any string only with a MarkupError that is safe to print", async () => {
  const pieces = [
    "<",
    ">",
    "</>",
    "{",
    "}",
    ":",
    ",",
    "(",
    ")",
    "red",
    "rgb",
    "link:",
    "bg:",
    "9",
    " ",
    "\x1b",
    "\n",
  ];
  await check(
    3000,
    fc.property(stringOf(pieces), (source) => {
      try {
        markup(source);
      } catch (error) {
        assert.ok(error instanceof MarkupError && error.offset <= source.length, error.stack);
        assert.doesNotMatch(error.message, /[\0-\x1f]/);
      }
    }),
  );
});
