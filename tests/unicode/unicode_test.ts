import assert from "node:assert/strict";
import * as fc from "fast-check";
import { countColumns } from "../../src/unicode/column_counts.ts";
import { GraphemeCursor } from "../../src/unicode/graphemes.ts";
import { check, stringOf } from "../support/generators.ts";

/** At least one code point of every class that the grapheme rules tell apart. */
const CLASSES = [
  ..."a \r\n\0\u200b\u0301\u200c\u200d\ufe0f\u0600\u0903\u0915\u094d\u093c",
  ..."\u1100\u1161\u11a8\uac00\uac01❤©👩🏽🇯🇵\u{e0067}語",
];

Deno.test("GraphemeCursor breaks where Intl.Segmenter does", async () => {
  const segmenter = new Intl.Segmenter();
  await check(
    10_000,
    fc.property(stringOf(CLASSES), (text) => {
      const ours = [];
      for (const cursor = new GraphemeCursor(text); cursor.next();) {
        ours.push(text.slice(cursor.start, cursor.end));
      }
      assert.deepEqual(ours, Array.from(segmenter.segment(text), ({ segment }) => segment));
    }),
  );
});

Deno.test("countColumns() measures graphemes as terminals show them", () => {
  const widths = {
    "ready": 5,
    "日本": 4,
    "e\u0301": 1,
    "\u2764\ufe0e": 1,
    "\u2764\ufe0f": 2,
    "👨‍👩‍👧": 2,
    "👍🏽": 2,
    "☝🏽": 2,
    "🇯🇵🇫🇷": 4,
    "1\ufe0f\u20e3": 2,
    "1\ufe0f": 1,
    "\u1100\u1161\u11a8": 2,
    "\u200b": 0,
    "ｶﾞ": 2,
    "ab\tc": 9,
    "𠀀": 2,
  };
  for (const [text, width] of Object.entries(widths)) assert.equal(countColumns(text), width, text);
});
