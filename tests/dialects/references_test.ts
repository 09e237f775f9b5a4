// What the dialects take from their originals, with terminal-kit itself as the judge of its own.
import assert from "node:assert/strict";
import terminalKit from "terminal-kit";
import { red } from "../../mod.ts";
import { caret, chalkTemplate, spectrum } from "../../src/dialects/mod.ts";

const painted = (text) => text.toString({ level: 1 });

Deno.test("a caret string takes values as terminal-kit does, and never as markup", () => {
  const judge = terminalKit.createTerminal({ generic: "none", processSigwinch: false });
  const calls = [["I am %s, %d%%", "Ada", 3.5], ["%i %h %x %o %b %f", 9.9, 10, 10, 8, 5, "1.5"], [
    "a",
    "b",
    1,
  ], ["%J", { a: 1 }]];
  for (const call of calls) assert.equal(caret(...call).plain, judge.str(...call));
  assert.equal(painted(caret("^g%s%s", "^r", red("b"))), "\x1b[32m^r\x1b[31mb\x1b[0m");
  assert.equal(caret("100%").plain, "100%");
  assert.throws(() => caret("%s %s", 1), /"%s" has no value/);
  assert.throws(() => caret("%q", 1), /unknown directive "%q"/);
  assert.throws(() => caret("%d", "x"), /a number/);
  assert.throws(() => chalkTemplate("{red a}", "b"), /use chalkTemplate as a tag/);
});

Deno.test("terminal-kit's and Spectrum's other names for colours", () => {
  const same = {
    "^r^#^b^[defaultColor]x": "^#^bx",
    "^r^#^b^[defaultBgColor]x": "^rx",
    "^[fg:violet]a^[fg:RED]b^[fg:brightViolet]c^[c:BRIGHTRED]d": "^ma^rb^Mc^Rd",
  };
  for (const [source, other] of Object.entries(same)) {
    assert.equal(painted(caret(source)), painted(caret(other)));
  }
  const shown = (source) => spectrum(source).render([], { level: 3 });
  assert.equal(shown("@{<cyan>a@}@{<magenta>b@}@{<light-gray>c@}"), painted(caret("^ca^mb^wc")));
  assert.equal(shown("@{<hsl(240 100%% 50%%)>x@}"), shown("@{<#00f>x@}"));
  assert.equal(shown("@<1>x"), "x");
});
