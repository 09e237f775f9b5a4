import assert from "node:assert/strict";
import { Chalk } from "chalk";
import * as colors from "../../src/compat/colors.ts";
import { ROOT, runProgram } from "../support/child.ts";
import { sgr } from "../support/sinks.ts";

/** Styling cannot be switched on under NO_COLOR, so each expression runs in a child without it. */
async function evaluate(expression, env = {}) {
  const program = `import * as c from "${ROOT}src/compat/colors.ts";
    const attempt = (act) => { try { return act(); } catch (error) { return error.name; } };
    console.log(JSON.stringify(${expression}));`;
  return JSON.parse((await runProgram(program, [], env)).stdout);
}

Deno.test("./colors has 48 functions, whose named styles have the codes that chalk gives them", async () => {
  assert.equal(Object.keys(colors).length, 48);
  const names = Object.keys(colors).filter((name) => !/Enabled|rgb|Rgb|strip/.test(name));
  const chalk = new Chalk({ level: 1 });
  const inChalk = (name) =>
    name.replace(/^bright(.)(.*)/, (_, first, rest) => `${first.toLowerCase()}${rest}Bright`)
      .replace(/^bgBright(.*)/, "bg$1Bright");
  assert.equal(names.length, 41);
  assert.deepEqual(
    await evaluate(`${JSON.stringify(names)}.map((name) => c[name]("x"))`),
    names.map((name) => chalk[inChalk(name)]("x")),
  );
});

Deno.test("./colors nests, clamps and fails as std does", async () => {
  const cases = {
    'c.red("a" + c.blue("b") + "c")': "<31>a<34>b<31>c<39>",
    'c.bold(c.dim("a") + "b")': "<1><2>a<1>b<22>",
    'c.red("") + c.red("a\\nb")': "<31><39><31>a\nb<39>",
    'c.rgb8("a", 300) + c.bgRgb8("b", 1.9) + c.rgb8("c", NaN).slice(2, 10)':
      "<38;5;255>a<39><48;5;1>b<49>38;5;NaN",
    'c.rgb24("a", -1) + c.bgRgb24("b", { r: -5, g: 7.7, b: 999 })':
      "<38;2;255;255;255>a<39><48;2;0;7;255>b<49>",
    "attempt(() => c.red(1))": "TypeError",
    'c.stripAnsiCode(c.red("a"))': "a",
  };
  assert.deepEqual(await evaluate(`[${Object.keys(cases)}]`), Object.values(cases).map(sgr));
});

Deno.test("./colors has std's switch, which NO_COLOR locks", async () => {
  const flips =
    '[c.getColorEnabled(), c.setColorEnabled(false), c.red(1), c.setColorEnabled(true), c.red("a")]';
  assert.deepEqual(await evaluate(flips), [true, null, 1, null, sgr("<31>a<39>")]);
  assert.deepEqual(await evaluate(flips, { NO_COLOR: "1" }), [false, null, 1, null, "a"]);
});
