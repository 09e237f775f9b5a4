import assert from "node:assert/strict";
import * as fc from "fast-check";
import { blue, bold } from "../../mod.ts";
import { MAX_SEQUENCE_LENGTH } from "../../src/text/grammar.ts";
import { parseAnsi, strip, width } from "../../src/text/mod.ts";
import { garbled, printed, PROGRAMS } from "../support/escapes.ts";
import { build, check, stringOf, treeOf } from "../support/generators.ts";
import { show, textOf } from "../support/screen.ts";
import { sgr } from "../support/sinks.ts";

function roundTrip(output) {
  return parseAnsi(output).toString({ level: 3 });
}

Deno.test("parseAnsi() keeps what real programs show", () => {
  for (const { name, output } of PROGRAMS) {
    assert.ok(output.includes("\x1b["), name);
    assert.deepEqual(show(roundTrip(output)), show(output), name);
  }
});

Deno.test("parseAnsi() and strip() agree with a terminal on generated output", async () => {
  await check(
    600,
    fc.property(printed, (output) => {
      const screen = show(output, 300, 2);
      assert.deepEqual(show(roundTrip(output), 300, 2), screen);
      assert.equal(strip(output).replaceAll("\r", "").replace(/\n+$/, ""), textOf(screen));
    }),
  );
});

Deno.test("parseAnsi() reads back whatever tinct writes", async () => {
  await check(
    400,
    fc.property(treeOf(stringOf(["a", "語", "\n", "\r\n"], 3)), (tree) => {
      const output = build(tree).toString({ level: 3 });
      assert.equal(roundTrip(output), output);
    }),
  );
});

Deno.test("parseAnsi() reads odd and malformed SGR", () => {
  const forms = {
    "<38:2:1:2:3>a": "<38;2;1;2;3>a<0>",
    "<38;2:1:2:3;1>a": "<1;38;2;1;2;3>a<0>",
    "<1;;31>a": "<31>a<0>",
    "<32;38;5;256;1>a": "<1;32>a<0>",
    "<32;38;2;1;2>a": "<32>a<0>",
    "<00000000000000000001;99999999999999999999>a": "<1>a<0>",
    "<6>a<25>b": "<6>a<0>b",
    "\x1b[?1ma\x1b[1$mb": "ab",
  };
  for (const [given, expected] of Object.entries(forms)) {
    assert.equal(roundTrip(sgr(given)), sgr(expected));
  }
});

Deno.test("a reset in parsed input returns to the enclosing style", () => {
  assert.equal(
    blue(parseAnsi(sgr("a<0>b<31>c<39>d"))).toString({ level: 1 }),
    sgr("<34>ab<31>c<34>d<0>"),
  );
  assert.equal(bold(parseAnsi(sgr("<2>a<22>b"))).toString({ level: 1 }), sgr("<1;2>a<0;1>b<0>"));
});

Deno.test("parseAnsi() keeps a link's parameters, across a reset", () => {
  const [span] = parseAnsi("\x1b]8;id=7:k=v;https://a.test/é;1\x1b\\\x1b[0ma").spans;
  assert.deepEqual(span.style.link, { url: "https://a.test/%C3%A9;1", parameters: "id=7:k=v" });
});

Deno.test("parseAnsi() shows other controls, and keeps a CRLF that escapes divide", () => {
  assert.equal(parseAnsi(sgr("a\rb\x07<41>\r<>\n")).plain, "a\\x0db\\x07\r\n");
});

Deno.test("strip() and width() pass over a link with either terminator", () => {
  for (const end of ["\x07", "\x1b\\", "\x9c"]) {
    const link = `\x1b]8;;https://a.test/c++${end}doc\x1b]8;;${end}`;
    assert.deepEqual([strip(link), width(link)], ["doc", 3]);
  }
});

Deno.test("strip() gives the same for a text too long for its short cut", () => {
  assert.ok(strip("ab\x1b[38;5;208m".repeat(1e5)) === "ab".repeat(1e5));
});

Deno.test("an unfinished sequence swallows nothing", () => {
  assert.equal(strip("a\x1b[31"), "a");
  assert.equal(strip("a\x1b[31\nb\x1b語"), "a\nb語");
  assert.equal(strip("a\x1b]0;title\nb\x07"), "a0;title\nb\x07");
  assert.equal(strip("a\x1bPdata"), "adata");
  assert.equal(strip("\x9d".repeat(500_000)), "");
  const endless = "x".repeat(MAX_SEQUENCE_LENGTH);
  assert.ok(strip(`\x1b]${endless}\x07`) === `${endless}\x07`);
  assert.equal(strip(`\x1b]${endless.slice(3)}\x07`), "");
  assert.equal(strip("\x1b]".repeat(500_000)), "");
});

Deno.test("no garbled input leaves an escape behind", async () => {
  await check(
    3000,
    fc.property(garbled, (input) => {
      const plain = strip(input);
      assert.doesNotMatch(plain, /[\x1b\x90\x98\x9b\x9d-\x9f]/);
      assert.equal(width(input), width(plain));
      assert.equal(parseAnsi(input).plain, parseAnsi(plain).plain);
      assert.doesNotMatch(parseAnsi(input).plain, /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]/);
    }),
  );
});
