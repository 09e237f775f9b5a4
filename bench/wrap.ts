/** Wrapping styled paragraphs at 80 columns, with long words broken. */

import assert from "node:assert/strict";
import { wrapAnsi as fastWrapAnsi } from "fast-wrap-ansi";
import stringWidth from "string-width";
import stripAnsi from "strip-ansi";
import wrapAnsi from "wrap-ansi";
import { wrap } from "../src/text/mod.ts";
import { batched } from "./batching.ts";
import { type Contestant, run } from "./race.ts";
import { styledParagraphs } from "./styled_lines.ts";

const COLUMNS = 80;
const paragraphs = styledParagraphs(300);

function wrapped(wrapOne: (paragraph: string) => string): Contestant["prepare"] {
  return (sink) => batched(sink, paragraphs, (paragraph) => `${wrapOne(paragraph)}\n`);
}

await run({
  title: "`wrap` of styled paragraphs",
  unit: "paragraph",
  count: paragraphs.length,
  contestants: [
    { name: "Strings", must: 5, prepare: wrapped((text) => wrap(text, COLUMNS)) },
    {
      name: "wrap-ansi",
      isPeer: true,
      prepare: wrapped((text) => wrapAnsi(text, COLUMNS, { hard: true })),
    },
    {
      name: "fast-wrap-ansi",
      isPeer: true,
      prepare: wrapped((text) => fastWrapAnsi(text, COLUMNS, { hard: true })),
    },
  ],
  check(output, { name }): void {
    const plain = stripAnsi(new TextDecoder().decode(output)).trim();
    assert.ok(plain.split("\n").every((row) => stringWidth(row) <= COLUMNS), name);
    assert.ok(plain.replace(/\s+/g, " ") === stripAnsi(paragraphs.join(" ")), name);
  },
});
