// Every row of the tables of times and levels does what it says, on both backends.

import assert from "node:assert/strict";
import { LEVEL_SPELLINGS, RANKS } from "../../src/log/classifying/level_spellings.ts";
import { TIME_LAYOUTS } from "../../src/log/times/time_layouts.ts";
import { roles, styled } from "../support/logs.ts";

/** Whether a line's time is 2 March at 09:14:07. A date with no year is in this one or the last. */
function isReadRightly(line) {
  const thisYear = new Date().getUTCFullYear();
  return [2026, thisYear, thisYear - 1].some((year) =>
    styled(line, { where: `time=${year}-03-02T09:14:07Z` }) !== ""
  );
}

for (const { patterns, sample, only } of TIME_LAYOUTS) {
  Deno.test(`the time layout ${patterns[0]} is ${only ?? "read and highlighted"}`, () => {
    const line = `${sample} done\n`;
    assert.equal(isReadRightly(line), only !== "highlighted");
    // klog's letter is a level.
    assert.equal(
      roles(line).includes(`time(${sample.replace(/^[A-Z](?=\d)/, "")})`),
      only !== "read",
    );
    for (const pattern of patterns) {
      assert.ok(pattern.length <= 16 && /M.*D|D.*M/.test(pattern), pattern);
    }
  });
}

const PLACES = {
  undefined: (word) => `09:14:07 [${word}] a`,
  capitals: (word) => `09:14:07 ${word.toUpperCase()}: a`,
  capitalsBeforeDivider: (word) => `09:14:07 ${word.toUpperCase()}: a`,
  bracketsAfterNumber: (word) => `2026-03-02T09:14:07Z 0 [${word}] a`,
};

for (const { words, means, onlyIn, isAmbiguous } of LEVEL_SPELLINGS) {
  Deno.test(`${words[0]} is a level in a record, and in a plain line where its row allows`, () => {
    const rank = RANKS[means] ?? means;
    const hasRank = (line) => styled(`${line}\n`, { where: `level=${rank}` }) !== "";
    for (const word of words) {
      const record = `{"level":"${word}"}`, label = typeof means === "string" ? means : word;
      assert.ok(hasRank(record), word);
      assert.equal(styled(record).trim(), label.toUpperCase());
      if (onlyIn !== "records") assert.ok(hasRank(PLACES[onlyIn](word)), word);
      if (onlyIn) assert.ok(!hasRank(PLACES.undefined(word)), word);
      assert.equal(
        roles(word.toUpperCase()) === word.toUpperCase(),
        isAmbiguous === true || /\d/.test(word),
        word,
      );
    }
  });
}
