import assert from "node:assert/strict";
import {
  align,
  cut,
  fill,
  filledLines,
  group,
  hbox,
  horizontal,
  indent,
  lines,
  space,
  structural,
  vertical,
} from "../../src/layout/mod.ts";
import { shown } from "../support/layouts.ts";

Deno.test("hbox keeps its own line and lets inner boxes break, where horizontal does not", () => {
  const parts = ["k", space, align(vertical("a", cut, "b"))];
  assert.equal(shown(hbox(parts)), "k a\n  b");
  assert.equal(shown(horizontal(parts)), "k ab");
  assert.equal(shown(hbox("aaa", space, "bbb"), 4), "aaa bbb");
  // What follows on the line counts, since the hbox will not break before it.
  assert.equal(shown(hbox(group("a", space, "b"), space, "ccc"), 6), "a\nb ccc");
});

Deno.test("a structural box leaves a line that is indented further, where a fill stays on it", () => {
  const parts = [group("if aaaa", indent(2, space, "then b")), space, "c"];
  assert.equal(shown(fill(parts), 11), "if aaaa\n  then b c");
  assert.equal(shown(structural(parts), 11), "if aaaa\n  then b\nc");
});

Deno.test("a negative indentation moves out, as far as the margin", () => {
  assert.equal(
    shown(vertical(indent(4, "{", cut, "a", indent(-2, cut, "b"), indent(-9, cut, "}")))),
    "{\n    a\n  b\n}",
  );
});

Deno.test("filledLines keeps newlines and indentation, and lines fills only what does not fit", () => {
  assert.equal(shown(filledLines("aaa bbb ccc\n\n  dd ee ff"), 8), "aaa bbb\nccc\n\n  dd ee\n  ff");
  assert.equal(shown(lines("aaa bbb ccc", "a   b", ["c", "d"]), 8), "aaa bbb\nccc\na   b\ncd");
});
