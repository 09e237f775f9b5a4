import assert from "node:assert/strict";
import * as culori from "culori";
import * as fc from "fast-check";
import { ansi256, Color, hex, rgb, style } from "../../mod.ts";
import { Chalk } from "../../src/compat/chalk.ts";
import { AnsiConverter } from "../../src/text/ansi_converter.ts";
import { parseAnsi } from "../../src/text/mod.ts";
import { check } from "../support/generators.ts";
import { BACKENDS, sgr, written } from "../support/sinks.ts";

const byte = fc.nat(255);
const anyColor = fc.tuple(byte, byte, byte).map((channels) => Color.rgb(...channels));

Deno.test("Color.parse() knows every CSS name", () => {
  for (const name of Object.keys(culori.colorsNamed)) {
    assert.equal(Color.parse(name.toUpperCase()).toHex(), culori.formatHex(name));
  }
});

Deno.test("Color.parse() reads CSS syntax as culori does", () => {
  for (
    const css of [
      ...[
        "#f80",
        "#FF8801",
        "#f80f",
        "#ff8800ff",
        "rgb(1,2,3)",
        "rgba(1, 2, 3, 1)",
        "rgb(10% 20% 100%)",
      ],
      ...[
        "rgb(1.4 2e1 none / 100%)",
        "hsl(-30, 100%, 40%)",
        "hsl(0.6turn 45 33)",
        "hsla(2rad 9% 91%)",
      ],
      ...["hwb(200grad 21% 33%)", "hwb(10 80% 40%)", "lab(54 40 -30)", "lch(60% 40 130deg)"],
      ...["oklab(0.6 -0.1 10%)", "oklch(70% 0.15 250)", "oklch(0.7 0.4 150)"],
      ...["color(srgb 1 0 0)", "color( srgb 20% none .4 / 1)", "color(srgb 1.2 -0.1 0.6)"],
    ]
  ) assert.equal(Color.parse(css).toHex(), culori.formatHex(css), css);
});

Deno.test("Color.parse() reads every predefined space of color() as culori does", async () => {
  const spaces = [
    "srgb",
    "srgb-linear",
    "display-p3",
    "a98-rgb",
    "prophoto-rgb",
    "rec2020",
    "xyz",
    "xyz-d50",
    "xyz-d65",
  ];
  const channel = fc.integer({ min: -100, max: 1100 }).map((value) => value / 1000);
  await check(
    5000,
    fc.property(
      fc.constantFrom(...spaces),
      fc.tuple(channel, channel, channel),
      (space, channels) => {
        const css = `color(${space} ${channels.join(" ")})`;
        const { r, g, b } = culori.clampRgb(culori.rgb(css));
        const ours = Color.parse(css).toRgb();
        // Half a step is rounding. The rest allows for the digits to which primaries are published.
        [r, g, b].forEach((value, i) => assert.ok(Math.abs(ours[i] - value * 255) < 0.6, css));
      },
    ),
  );
});

Deno.test("toName() gives a named colour its name, and any other a near one", () => {
  const names = Object.keys(culori.colorsNamed).sort();
  for (const name of names) {
    const first = names.find((other) => culori.colorsNamed[other] === culori.colorsNamed[name]);
    assert.equal(Color.parse(name).toName(), first);
  }
  assert.equal(Color.hex("#4884b0").toName(), "steelblue");
  assert.equal(Color.ansi256(9).toName(), "red");
  const difference = culori.differenceCiede2000();
  const colors = Array.from(
    { length: 300 },
    (_, i) => Color.rgb(i * 37 % 256, i * 101 % 255, i * 59 % 253),
  );
  const excesses = colors.map((color) =>
    difference(color.toHex(), color.toName()) -
    Math.min(...names.map((name) => difference(color.toHex(), name)))
  );
  assert.ok(excesses.reduce((sum, excess) => sum + excess) / excesses.length < 1);
});

Deno.test("a colour is an instance of Color wherever it was made", () => {
  for (const color of [Color.lch(50, 20, 90), style.red("x").spans[0].style.foreground]) {
    assert.ok(color instanceof Color);
    assert.equal(color.constructor, Color);
    assert.equal(color.toHex, Color.prototype.toHex);
  }
});

Deno.test("Color.parse() refuses color() in an unknown space, or with the wrong components", () => {
  for (const css of ["color(constructor 1 0 0)", "color(1 0 0)", "color()"]) {
    assert.throws(() => Color.parse(css), /unknown color space/, css);
  }
  assert.throws(() => Color.parse("color(displayp3 1 0 0)"), /did you mean "display-p3"/);
  assert.throws(() => Color.parse("color(srgb 1 0)"), /three components/);
  assert.throws(() => Color.parse("color(srgb 1 0 0 / 0.5)"), /transparency/);
});

Deno.test("a bad colour throws an error that names it", () => {
  for (
    const css of [
      "",
      "#12",
      "#ggg",
      "f80",
      "rgb(1 2)",
      "rgb(1,2,3,4,5)",
      "rgb(1 2 3",
      "rgb(1deg 2 3)",
      "hsl(1% 2 3)",
      "cmyk(1 2 3)",
      "rgb(1e999 0 0)",
    ]
  ) {
    assert.throws(
      () => Color.parse(css),
      (error) => error instanceof SyntaxError && error.message.includes(`"${css}"`),
      css,
    );
  }
  for (const create of [Color.oklab, Color.oklch]) {
    assert.throws(() => create(70, 0, 0), /lightness to be a number from 0 to 1, got 70/);
  }
  for (const css of ["rgb(256 0 0)", "hsl(0 101% 0%)", "#f808", "rgb(0 0 0 / 0.5)"]) {
    assert.throws(() => Color.parse(css), RangeError, css);
  }
  assert.throws(() => Color.parse("ornage"), /did you mean "orange"/);
  assert.throws(() => hex("12"), /"12": expected 3 or 6 hex digits/);
  assert.throws(() => rgb(0, 1.5, 0), /green to be an integer from 0 to 255, got 1.5/);
  assert.throws(() => rgb(0, 0), { name: "TypeError", message: /blue/ });
  assert.throws(() => ansi256(256), /got 256/);
  assert.throws(() => Color.oklch(70, 0.15, 250), /lightness to be a number from 0 to 1, got 70/);
  assert.throws(() => Color.hsl(NaN, 0, 0), /hue/);
});

const SPACES = {
  Hsl: ["hsl", { h: 1, s: 100, l: 100 }],
  Hsv: ["hsv", { h: 1, s: 100, v: 100 }],
  Hwb: ["hwb", { h: 1, w: 100, b: 100 }],
  Lab: ["lab", { l: 1, a: 1, b: 1 }],
  Lch: ["lch", { l: 1, c: 1, h: 1 }],
  Xyz: ["xyz65", { x: 1, y: 1, z: 1 }],
  Oklab: ["oklab", { l: 1, a: 1, b: 1 }],
  Oklch: ["oklch", { l: 1, c: 1, h: 1 }],
};

Deno.test("Color converts as culori does, and back without loss", async () => {
  await check(
    1500,
    fc.property(fc.oneof(anyColor, byte.map((v) => Color.rgb(v, v, v))), (color) => {
      for (const [name, [mode, scales]] of Object.entries(SPACES)) {
        const ours = color[`to${name}`]();
        const theirs = culori.converter(mode)(color.toHex());
        Object.entries(scales).forEach(([axis, scale], i) => {
          const tolerance = axis === "h" ? 0.01 : 1e-4;
          assert.ok(Math.abs(ours[i] - (theirs[axis] ?? 0) * scale) < tolerance, `${mode}.${axis}`);
        });
        assert.ok(Color[name.toLowerCase()](...ours).equals(color), mode);
      }
      assert.ok(Color.cmyk(...color.toCmyk()).equals(color));
    }),
  );
  assert.deepEqual(Color.hex("#800000").toCmyk().map(Math.round), [0, 100, 100, 50]);
  assert.deepEqual(Color.ansi256(208).toRgb(), [255, 135, 0]);
});

Deno.test("quantization stays within its mean CIEDE2000 error", () => {
  const difference = culori.differenceCiede2000();
  const samples = 30_000;
  const totals = { toAnsi256: 0, toAnsi16: 0 };
  for (let i = 0, seed = 1; i < samples; i++) {
    seed = Math.imul(seed, 1664525) + 1013904223 >>> 0;
    const color = Color.rgb(seed >>> 24, seed >>> 16 & 255, seed >>> 8 & 255);
    for (const method of Object.keys(totals)) {
      totals[method] += difference(color.toHex(), Color.ansi256(color[method]()).toHex());
    }
  }
  assert.ok(totals.toAnsi256 / samples <= 5.4, `${totals.toAnsi256 / samples}`);
  assert.ok(totals.toAnsi16 / samples <= 15.3, `${totals.toAnsi16 / samples}`);
});

Deno.test("quantization keeps xterm's own colours, greys, and indexes 0-15", () => {
  for (let index = 0; index < 256; index++) {
    const own = Color.hex(Color.ansi256(index).toHex());
    assert.equal(index < 16 ? own.toAnsi16() : own.toAnsi256(), index);
    assert.ok(own.toAnsi256() >= 16);
    const grey = Color.rgb(index, index, index);
    assert.equal(new Set(Color.ansi256(grey.toAnsi256()).toRgb()).size, 1);
    assert.ok([0, 7, 8, 15].includes(grey.toAnsi16()));
  }
  for (const level of [1, 2, 3]) {
    assert.equal(ansi256(12)("x").toString({ level }), sgr("<94>x<0>"));
  }
});

Deno.test("at 16 colours a strong colour keeps its hue within 45 degrees", async () => {
  await check(
    10_000,
    fc.property(anyColor, (color) => {
      if (Math.max(...color.toRgb()) - Math.min(...color.toRgb()) < 80) return;
      const [hue, saturation] = Color.ansi256(color.toAnsi16()).toHsl();
      const turn = Math.abs(hue - color.toHsl()[0]);
      assert.ok(saturation > 0 && Math.min(turn, 360 - turn) <= 45, color.toHex());
    }),
  );
});

Deno.test("at 16 colours a colour is the one that people would call it, on both backends", () => {
  const basics = { teal: 6, olive: 3, seagreen: 2, peru: 1, steelblue: 4 };
  for (let hue = 205; hue <= 215; hue += 5) {
    for (const lightness of [30, 50, 70]) basics[`hsl(${hue} 70% ${lightness}%)`] = 4;
  }
  for (const [css, basic] of Object.entries(basics)) {
    for (const backend of BACKENDS) {
      const output = written({ level: 1, backend }, (out) => out.write(style.color(css)("x")));
      assert.equal(parseAnsi(output).spans[0].style.foreground.index % 8, basic, css);
    }
  }
});

Deno.test("at 16 colours a grey stays grey on both backends", () => {
  for (const backend of BACKENDS) {
    const output = written({ level: 1, backend }, (out) => {
      for (let value = 0; value < 256; value++) out.write(rgb(value, value, value)("x"));
    });
    const indexes = parseAnsi(output).spans.map(({ style }) => style.foreground.index);
    assert.deepEqual(indexes, [0, 8, 7, 15]);
  }
});

Deno.test("at 16 colours text and a clearly different background stay apart", () => {
  const difference = culori.differenceCiede2000();
  let seed = 1;
  const next = () => {
    seed = Math.imul(seed, 1664525) + 1013904223 >>> 0;
    return Color.rgb(seed >>> 24, seed >>> 16 & 255, seed >>> 8 & 255);
  };
  const pairs = Array.from({ length: 4000 }, next).flatMap((color) => {
    const basic = Color.ansi256(color.toAnsi16());
    return [[color, next()], [color, basic], [basic, color]];
  }).filter(([front, back]) =>
    front.toAnsi16() === back.toAnsi16() && difference(front.toHex(), back.toHex()) >= 25
  );
  assert.ok(pairs.length > 100);

  const chalk = new Chalk({ level: 1 });
  const texts = pairs.map(([front, back]) => style.color(front).bgColor(back)("x\n"));
  const exact = new TextEncoder().encode(texts.map((text) => text.toString({ level: 3 })).join(""));
  const expected = texts.map((text) => text.toString({ level: 1 })).join("");
  for (const backend of BACKENDS) {
    const options = { level: 1, backend };
    assert.equal(written(options, (out) => texts.forEach((text) => out.write(text))), expected);
    let converted = "";
    const keep = (bytes) => converted += new TextDecoder().decode(bytes);
    const converter = new AnsiConverter(options);
    converter.write(exact, keep);
    converter.end(keep);
    assert.equal(converted, expected);
  }
  const chalked = pairs.map(([front, back]) => {
    const chain = front.rgb === undefined ? chalk.ansi256(front.index) : chalk.hex(front.toHex());
    return (back.rgb === undefined ? chain.bgAnsi256(back.index) : chain.bgHex(back.toHex()))("x");
  }).join("\n");
  for (const output of [expected, chalked]) {
    const spans = parseAnsi(output).spans.filter(({ text }) => text === "x");
    assert.equal(spans.length, pairs.length);
    for (const { style } of spans) assert.notEqual(style.foreground.index, style.background.index);
  }
});

Deno.test("every form of colour goes through the one quantizer", () => {
  assert.equal(ansi256(196)("x").toString({ level: 1 }), sgr("<91>x<0>"));
  assert.equal(rgb(255, 135, 0)("x").toString({ level: 2 }), sgr("<38;5;208>x<0>"));
});
