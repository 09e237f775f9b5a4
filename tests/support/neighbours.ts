import assert from "node:assert/strict";
import { CHANNELS, Child, sleep } from "./descriptors.ts";

const LETTERS = ["a", "b", "c"];

/** Three processes write to one slow pipe, and then append to one file. No line may be torn. */
export async function assertKeepsLinesWhole({ command, cwd }) {
  const cases = [
    ["logger", "stdout", 1500, 160],
    ["logger", "stderr", 3900, 160],
    ["pieces", "stdout", 700, 900],
    ["bound", "stderr", 90, 9000],
  ];
  for (const [route, sink, length, count] of cases) {
    const all = (redirection) =>
      LETTERS.map((letter) =>
        `${
          command.join(" ")
        } neighbours.js ${route} ${sink} ${letter} ${length} ${count} ${redirection} &`
      ).join(" ") + " wait";
    const path = Deno.makeTempFileSync();
    for (const script of [all("2>&1"), `${all(`>>${path} 2>&1`)}; cat ${path}`]) {
      using child = new Child(["sh", "-c", script], CHANNELS.pipe(), { cwd });
      let isFirst = true;
      // The pipe fills while the others start, so that all three then wait on it.
      const output = await child.readAll(async (read) => {
        if (read > 0) await sleep(isFirst ? 500 : 1);
        isFirst &&= read === 0;
      });
      const lines = output.trimEnd().split("\n");
      const torn = lines.filter((line) => line.length !== length || !/^\d+ (a+|b+|c+)$/.test(line));
      assert.deepEqual([torn.length, lines.length], [0, LETTERS.length * count], script);
    }
    Deno.removeSync(path);
  }
}
