// Files as users have stored them. They must open in every version, so never edit these fixtures.
import assert from "node:assert/strict";
import { Palette, style } from "../mod.ts";
import { parseLogTheme } from "../src/log/mod.ts";
import { ROOT } from "./support/child.ts";

const stored = (name) => Deno.readFileSync(new URL(`tests/fixtures/stored/${name}.json`, ROOT));

Deno.test("a palette file of format 1 opens whole, also as a theme", () => {
  assert.deepEqual(
    Palette.parse(stored("palette_1")).colors.map((
      { name, code, color },
    ) => [name, code, color.toHex()]),
    [["Error", 160, "#d70000"], ["Number", 39, "#00afff"]],
  );
  assert.equal(parseLogTheme(stored("palette_1")).number.style.foreground.toHex(), "#00afff");
});

Deno.test("a theme file of format 1 opens whole", () => {
  const theme = parseLogTheme(stored("theme_1"));
  const expected = {
    error: style.bold.white.bgHex("#c00"),
    key: style,
    number: style.underline.hex("#08f"),
  };
  for (const [role, look] of Object.entries(expected)) {
    assert.ok(theme[role].style.equals(look.style), role);
  }
  assert.ok(theme.warn.style.equals(parseLogTheme('{ "extends": "light" }').warn.style));
});
