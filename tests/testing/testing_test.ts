import assert from "node:assert/strict";
import * as fc from "fast-check";
import { createTerminal, sequences as to } from "../../src/terminal/mod.ts";
import { Emulator } from "../../src/testing/emulator.ts";
import { createTestTerminal } from "../../src/testing/mod.ts";
import { emulate } from "../support/device.ts";
import { check } from "../support/generators.ts";

Deno.test("the test terminal's screen is xterm's, for any text and tinct's sequences", async () => {
  const count = fc.integer({ min: 1, max: 6 }), part = fc.constantFrom("after", "all");
  const piece = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.constantFrom(
        "a",
        "word ",
        "0123456789",
        "\n",
        "\r",
        "\x1b[1;31m",
        to.title("t"),
      ),
    },
    fc.tuple(count, count).map(([x, y]) => to.moveTo(x, y - 1)),
    fc.tuple(count, count).map(([x, y]) => to.move(x - 3, y - 3)),
    part.map((each) => to.moveTo(2) + to.eraseLine(each)),
    part.map((each) => to.moveTo(2) + to.eraseScreen(each)),
    ...["eraseCells", "insertCells", "deleteCells", "insertLines", "deleteLines"].map((name) =>
      count.map((n) => to[name](n))
    ),
    count.map((n) => to.scroll(-n)),
    fc.constantFrom("\r日本語", "\re\u0301", `${to.alternateScreen()}x${to.alternateScreen(false)}`)
      .map((text) => `\r${to.eraseLine()}${text}\n`),
  );
  await check(
    300,
    fc.property(fc.tuple(fc.array(piece, { maxLength: 25 }), fc.nat()), ([pieces, cutAt]) => {
      const text = pieces.join("");
      // Inserting or deleting half of a wide character is left to each terminal.
      fc.pre(!(/日/.test(text) && /\d[@P]/.test(text)));
      const [ours, judge] = [new Emulator(12, 5, () => {}), emulate(12, 5)];
      const at = text.lastIndexOf("\x1b", cutAt % (text.length + 1)) + 1;
      ours.write(text.slice(0, at));
      ours.write(text.slice(at));
      judge.emulator._core._inputHandler.parse(text);
      assert.deepEqual([ours.text, ours.x, ours.y], [judge.lines().join("\n"), ...judge.cursor()]);
    }),
  );
});

Deno.test("each key that is pressed arrives under its name", async () => {
  const keys =
    "a 日 enter tab shift+tab escape backspace space up ctrl+left alt+shift+down home end insert delete pageUp ctrl+pageDown f1 f5 f12 ctrl+a alt+x"
      .split(" ");
  using terminal = createTestTerminal();
  const events = Array.fromAsync(terminal.events());
  await terminal.press(...keys);
  await terminal.paste("a\nb");
  await terminal.resize(20);
  await terminal.endInput();
  assert.deepEqual((await events).map(({ key, text, columns }) => key ?? text ?? columns), [
    ...keys,
    "a\nb",
    20,
  ]);
  await assert.rejects(terminal.press("entre"), /Cannot press "entre".*"enter"\?/);
});

Deno.test("a test terminal stands in for the process's until it is disposed of", async () => {
  const own = createTerminal();
  {
    using terminal = createTestTerminal();
    assert.equal(createTerminal(), terminal);
    terminal.write("shown");
    assert.deepEqual(await terminal.cursorPosition(), { x: 5, y: 0 });
    await assert.rejects(terminal.waitFor("other", 10), /did not show "other"[^]*\nshown$/);
  }
  using _ = createTestTerminal({ standsIn: false });
  assert.equal(createTerminal(), own);
});
