import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  bgBlue,
  bold,
  concat,
  createWriter,
  link,
  Palette,
  red,
  rgb,
  slot,
  style,
  t,
} from "../../mod.ts";
import { BATCH_UNITS, MAX_CELLS } from "../../src/render/batch_format.ts";
import {
  awkwardNumber,
  awkwardString,
  build,
  check,
  styler,
  treeOf,
} from "../support/generators.ts";
import { BACKENDS, LEVELS, MemorySink, written } from "../support/sinks.ts";

/** Every way to render must give what `fill().toString()` does. */
function assertRoutesAgree(template, rows, options) {
  const expected = rows.map((values) => template.fill(values).toString(options)).join("");
  const same = (actual, route) => {
    if (actual === expected) return;
    if (expected.length < 5000) assert.equal(actual, expected, route);
    assert.fail(`${route} differs at level ${options.level}`);
  };
  same(rows.map((values) => template.render(values, options)).join(""), "render");
  same(rows.map(template.compile(options)).join(""), "compile");
  for (const backend of BACKENDS) {
    const use = (write) => written({ ...options, backend }, write);
    same(use((out) => rows.forEach(out.bind(template))), `bind on ${backend}`);
    same(use((out) => rows.forEach((row) => out.write(template.fill(row)))), `write on ${backend}`);
  }
}

const color = fc.integer({ min: 0, max: 0xffffff });
const palette = fc.array(fc.tuple(fc.nat(255), color), { minLength: 1, maxLength: 9 }).map((rows) =>
  new Palette(rows.map(([colorId, value], i) => ({
    name: `c${i}`,
    colorId,
    rgb: { r: value >> 16, g: value >> 8 & 255, b: value & 255 },
  })))
);
const options = fc.record({
  level: fc.constantFrom(...LEVELS),
  palette: fc.option(palette, { nil: undefined, freq: 2 }),
});

const hole = fc.record({
  name: fc.constantFrom("a", "b", "c"),
  options: fc.oneof(
    fc.constant({}),
    fc.record({
      trusted: fc.boolean(),
      styles: fc.dictionary(fc.constantFrom("a", "word", "", "\n", "\x1b", "7", "é"), styler, {
        maxKeys: 4,
      }),
      format: fc.constant((value) => typeof value === "number" ? red(value) : value),
    }, { requiredKeys: [] }),
    fc.record({
      width: fc.nat(9),
      align: fc.constantFrom("left", "center", "right"),
      truncate: fc.constantFrom(false, "start", "middle", "end"),
      styles: fc.constant({ word: bold }),
    }, { requiredKeys: ["width"] }),
  ),
});
const template = treeOf(fc.oneof(awkwardString, hole, hole))
  .map((tree) =>
    build(tree, (leaf) => typeof leaf === "string" ? leaf : slot(leaf.name, leaf.options))
  );
const value = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom("a", "word", "", 7, "7", "é", "plain text of some length"),
  },
  { weight: 5, arbitrary: awkwardString },
  { weight: 3, arbitrary: awkwardNumber },
  treeOf(awkwardString).map((tree) => build(tree)),
);
const rows = fc.array(fc.record({ a: value, b: value, c: value }), { minLength: 1, maxLength: 6 });

Deno.test("all routes and both backends agree on generated templates", async () => {
  await check(
    700,
    fc.property(template, rows, options, (template, rows, options) => {
      assertRoutesAgree(template, [...rows, ...rows], options);
    }),
  );
});

Deno.test("templates, strings and cells agree when they take turns on one writer", async () => {
  const turn = fc.tuple(fc.nat(4), fc.record({ a: value, b: value, c: value }), awkwardString);
  const three = fc.tuple(template, template, template);
  await check(
    150,
    fc.property(
      three,
      fc.array(turn, { maxLength: 25, size: "max" }),
      options,
      (templates, turns, options) => {
        const expected = turns.map(([which, values, text]) =>
          (templates[which]?.fill(values) ?? (which === 3 ? concat(text) : rgb(0, 0, 0)(text)))
            .toString(options)
        );
        for (const backend of BACKENDS) {
          const output = written({ ...options, backend }, (out) => {
            const emitters = templates.map((template) => out.bind(template));
            for (const [which, values, text] of turns) {
              if (which < 3) emitters[which](values);
              else if (which === 3) out.write(text);
              else out.cells(text, new Uint32Array(text.length));
            }
          });
          assert.equal(output, expected.join(""));
        }
      },
    ),
  );
});

Deno.test("all routes write numbers as String() does", async () => {
  await check(
    60,
    fc.property(fc.array(awkwardNumber, { minLength: 100 }), (numbers) => {
      const line = t`${slot("n")} `;
      const rows = numbers.map((n) => ({ n }));
      assert.equal(
        rows.map(line.compile({ level: 0 })).join(""),
        numbers.map((n) => `${n} `).join(""),
      );
      assertRoutesAgree(line, rows, { level: 1 });
    }),
  );
});

Deno.test("lone surrogates at the ends of two values do not pair up", () => {
  const pair = t`${slot("a")}${slot("b", { trusted: true })}${slot("c")}`;
  const rows = [{ a: "x\ud83d", b: "\ude00\ud83d", c: "\ude00y" }, {
    a: "\ud83d",
    b: "",
    c: "\ude00",
  }];
  assert.equal(pair.render(rows[0], { level: 0 }), "x\ufffd\ufffd\ufffd\ufffdy");
  assertRoutesAgree(pair, [...rows, ...rows], { level: 3 });
});

Deno.test("all routes agree on values that straddle the end of a batch", () => {
  const line = t`${link("https://a.test/").red(slot("a"))}${bgBlue(slot("b"))}`;
  for (const edge of ["😀", "\r\n", "\n", "\x1b", "語", "\ud83d", "\r"]) {
    for (let shift = -2; shift <= 1; shift++) {
      const long = "x".repeat(BATCH_UNITS + shift) + edge + edge;
      assertRoutesAgree(line, [{ a: "first", b: 1 }, { a: long, b: edge }], { level: 2 });
    }
  }
  const sizes = Array.from({ length: 900 }, (_, i) => ({ a: "é語😀x".repeat(i % 211), b: i }));
  assertRoutesAgree(line, sizes, { level: 3 });
});

Deno.test("all routes agree on very large values, which expand as far as they can", () => {
  const line = link("https://a.test/" + "p".repeat(8000)).rgb(200, 200, 200)(slot("a"));
  for (
    const a of ["\0".repeat(300_000), "語".repeat(300_000), "x\n".repeat(700), "\n".repeat(200_000)]
  ) {
    assertRoutesAgree(line, [{ a }, { a: "after" }], { level: 3 });
  }
});

Deno.test("all routes agree on templates too large to specialize, and over many batches", () => {
  const wide = concat(
    ...Array.from({ length: 3000 }, (_, i) => style.ansi256(i % 256)(slot("a"), i)),
  );
  assertRoutesAgree(wide, [{ a: "x" }, { a: "y\n" }], { level: 1 });
  assertRoutesAgree(t`${"long ".repeat(9000)}${red(slot("a"))}`, [{ a: 1 }, { a: 2 }], {
    level: 1,
  });
  const tall = t`${red("x\n".repeat(80))}${slot("a")}`;
  assertRoutesAgree(tall, Array.from({ length: 3000 }, (_, a) => ({ a })), { level: 1 });
});

function assertCellsAgree(text, colors, hasBackground, options) {
  const points = [...text];
  const foreground = Uint32Array.from(points, (_, i) => colors[i % colors.length]);
  const background = hasBackground ? foreground.toReversed() : undefined;
  const channels = (value) => [value >> 16, value >> 8 & 255, value & 255];
  // Cells are pixels, so text and background may come down to one colour, as a style's may not.
  const basicOf = (value) => {
    const code = parseInt(rgb(...channels(value))("x").toString(options).slice(2));
    return code < 90 ? code - 30 : code - 82;
  };
  const styleOf = (front, back) =>
    options.level === 1
      ? style.ansi256(basicOf(front)).bgAnsi256(basicOf(back))
      : rgb(...channels(front)).bgRgb(...channels(back));
  let expected = concat();
  points.forEach((point, i) => {
    if (point === "\r" && points[i + 1] === "\n") return;
    const shown = point === "\n" && points[i - 1] === "\r" ? "\r\n" : point;
    expected = concat(
      expected,
      (background ? styleOf(foreground[i], background[i]) : rgb(...channels(foreground[i])))(shown),
    );
  });
  for (const backend of BACKENDS) {
    const actual = written(
      { ...options, backend },
      (out) => out.cells(text, foreground, background),
    );
    assert.ok(actual === expected.toString(options), `${backend} differs`);
  }
}

Deno.test("cells() gives the bytes of one span for each code point", async () => {
  const colors = fc.array(fc.oneof(color, fc.constantFrom(0, 0x808080, 0xff0000)), {
    minLength: 1,
  });
  await check(300, fc.property(awkwardString, colors, fc.boolean(), options, assertCellsAgree));
  for (const edge of ["😀", "\r\n", "\n"]) {
    const text = ("x".repeat(MAX_CELLS - 1) + edge).repeat(5);
    assertCellsAgree(text, [0xfefdfc], false, { level: 2 });
    assertCellsAgree(text, [0xfefdfc, 0xc8c9ca, 0xc8c9cb], true, { level: 3 });
  }
});

Deno.test("both backends quantize every cell of the table alike", () => {
  const colors = Uint32Array.from(
    { length: 1 << 18 },
    (_, i) =>
      i < 256 ? i * 0x010101 : (i >> 12 << 18 | (i >> 6 & 63) << 10 | (i & 63) << 2) + i % 3,
  );
  for (const level of [1, 2]) {
    const [wasm, ts] = BACKENDS.map((backend) =>
      written({ level, backend }, (out) => out.cells("x".repeat(colors.length), colors))
    );
    assert.ok(wasm === ts && wasm.length > colors.length);
  }
});

Deno.test("bound templates agree across flushes, full shelves and other writers' batches", async () => {
  // Together these fill a shelf several times over.
  const templates = Array.from(
    { length: 90 },
    (_, n) =>
      concat(...Array.from({ length: 20 }, (_, i) => rgb(n, i * 12, 99)(slot("a"), `${n}:`)), "\n"),
  );
  const turn = fc.tuple(fc.nat(1), fc.oneof(fc.nat(2), fc.nat(89)), fc.nat(9));
  await check(
    3,
    fc.property(fc.array(turn, { minLength: 400, maxLength: 400 }), (turns) => {
      for (const backend of BACKENDS) {
        const sides = [1, 2].map((level) => {
          const sink = new MemorySink();
          const out = createWriter({ sink, level, backend });
          return { level, sink, out, emitters: templates.map((one) => out.bind(one)), wanted: "" };
        });
        for (const [which, index, a] of turns) {
          const side = sides[which];
          side.emitters[index]({ a });
          side.wanted += templates[index].render({ a }, side);
          if (a === 0) side.out.flush();
        }
        for (const { sink, out, wanted } of sides) {
          out.flush();
          assert.ok(sink.text === wanted, `${backend} differs`);
        }
      }
    }),
  );
});
