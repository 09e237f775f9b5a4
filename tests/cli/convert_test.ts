import assert from "node:assert/strict";
import { parseFragment } from "parse5";
import { toHtml } from "../../src/text/mod.ts";
import { runDeno } from "../support/child.ts";

const convert = (format, input) =>
  runDeno(["run", "-q", "src/cli/main.ts", "convert", "--to", format], {}, input);

/** Each run of text with the attributes around it. Newlines have no look. */
function runsOf(html) {
  const runs = [];
  function visit({ value, attrs = [], childNodes = [] }, look) {
    for (const text of value?.split(/\r?\n/).filter(Boolean) ?? []) {
      if (runs.at(-1)?.[0] === look) runs.at(-1)[1] += text;
      else runs.push([look, text]);
    }
    for (const child of childNodes) visit(child, look + JSON.stringify(attrs));
  }
  visit(parseFragment(html.slice(html.indexOf("<pre"))), "");
  return runs;
}

Deno.test("HTML is converted in pieces, and looks as it does when converted whole", async () => {
  const line =
    "a \x1b[1;38;5;99m<日本>\r\n\x1b]8;;https://a.example/\x07link\x1b]8;;\x07\x1b[2K\x1b[m\x07\n";
  const input = `${line.repeat(6000)}\x1b[31m${"é".repeat(700_000)}`;
  const { stdout } = await convert("html", input);
  assert.deepEqual(runsOf(stdout), runsOf(toHtml(input)));
  assert.equal(stdout.match(/\n/g).length, toHtml(input, { title: "" }).match(/\n/g).length);
});

Deno.test("an SVG of too much text is refused in one line", async () => {
  const { code, stdout, stderr } = await convert("svg", "x".repeat(32e6 + 1));
  assert.deepEqual([code, stdout], [123, ""]);
  assert.match(stderr, /^tinct: an SVG takes at most 32 MB.*\n$/);
});
