/** Wrapping text, with long words broken. */

import assert from "node:assert/strict";
import { wrapAnsi as fastWrapAnsi } from "fast-wrap-ansi";
import stringWidth from "string-width";
import stripAnsi from "strip-ansi";
import wrapAnsi from "wrap-ansi";
import { wrap } from "../src/text/mod.ts";
import { batched } from "./batching.ts";
import { type Contestant, run } from "./race.ts";
import { longMessages, styledParagraphs } from "./styled_lines.ts";

const CASES = [
  ["`wrap` of styled paragraphs", "paragraph", styledParagraphs(300), 80],
  ["`wrap` of log messages with long words", "message", longMessages(2000), 60],
] as const;

for (const [title, unit, texts, columns] of CASES) {
  const wrapped = (wrapOne: (text: string) => string): Contestant["prepare"] => (sink) =>
    batched(sink, texts, (text) => `${wrapOne(text)}\n`);
  await run({
    title,
    unit,
    count: texts.length,
    contestants: [
      { name: "Strings", must: 5, prepare: wrapped((text) => wrap(text, columns)) },
      {
        name: "wrap-ansi",
        isPeer: true,
        prepare: wrapped((text) => wrapAnsi(text, columns, { hard: true })),
      },
      {
        name: "fast-wrap-ansi",
        isPeer: true,
        prepare: wrapped((text) => fastWrapAnsi(text, columns, { hard: true })),
      },
    ],
    check(output, { name }): void {
      const plain = stripAnsi(new TextDecoder().decode(output)).trim();
      assert.ok(plain.split("\n").every((row) => stringWidth(row) <= columns), name);
      assert.ok(plain.replace(/\s+/g, "") === stripAnsi(texts.join("")).replaceAll(" ", ""), name);
    },
  });
}
