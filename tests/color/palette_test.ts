import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { differenceEuclidean } from "culori";
import { ansi256, Color, color, concat, markup, Palette, rgb } from "../../mod.ts";
import { BACKENDS, sgr, written } from "../support/sinks.ts";

function entry(name, colorId, r, g, b) {
  return { name, colorId, rgb: { r, g, b } };
}

const ENTRIES = [
  entry("sea-blue", 33, 10, 130, 250),
  entry("Flamé", 208, 250, 130, 10),
  entry("DarkAsh2", 240, 90, 90, 90),
];
const palette = new Palette(ENTRIES);

Deno.test("Palette looks up by name, code and nearest colour", () => {
  assert.equal(palette.byName("dark-ash-2").code, 240);
  assert.equal(palette.byName("SeaBlue").color.toHex(), "#0a82fa");
  assert.equal(palette.byCode(208).name, "Flamé");
  assert.equal(palette.byCode(1) ?? palette.byName("x"), undefined);
  assert.deepEqual(["dodgerblue", "gold", "#fff"].map((css) => palette.nearest(css).code), [
    33,
    208,
    240,
  ]);
  assert.throws(() => palette.get("see-blue"), /did you mean "sea-blue"/);
});

Deno.test("a palette as a theme sends the true colour, the code or the nearest basic colour", () => {
  const text = markup("<sea-blue,bg:DarkAsh2>x</>", palette);
  assert.equal(text.toString({ level: 3 }), sgr("<38;2;10;130;250;48;2;90;90;90>x<0>"));
  assert.equal(text.toString({ level: 2 }), sgr("<38;5;33;48;5;240>x<0>"));
  assert.equal(text.toString({ level: 1 }), sgr("<94;100>x<0>"));
  assert.equal(color(palette.get("Flamé"))("x").toString({ level: 2 }), sgr("<38;5;208>x<0>"));
});

Deno.test("a palette as the target replaces xterm's colours", () => {
  assert.equal(rgb(255, 0, 0)("x").toString({ level: 2, palette }), sgr("<38;5;208>x<0>"));
  assert.equal(rgb(255, 0, 0)("x").toString({ level: 1, palette }), sgr("<91>x<0>"));
  const odd = new Palette([entry("a", 31, 0, 0, 255), entry("b", 94, 255, 0, 0)], { codes: "sgr" });
  assert.equal(rgb(0, 0, 200)("x").toString({ level: 1, palette: odd }), sgr("<31>x<0>"));
  assert.equal(ansi256(196)("x").toString({ level: 1, palette: odd }), sgr("<94>x<0>"));
  assert.equal(odd.byCode(94).color.index, 12);
});

Deno.test("a palette's own colours map to themselves, however close they lie", () => {
  const close = new Palette(
    Array.from(
      { length: 64 },
      (_, i) => entry(`c${i}`, 100 + i, 252 + (i >> 4), 252 + (i >> 2 & 3), 252 + (i & 3)),
    ),
  );
  const colors = Uint32Array.from(close.colors, (entry) => entry.color.rgb);
  const expected = sgr(close.colors.map(({ code }) => `<38;5;${code}>x`).join("") + "<0>");
  for (const backend of BACKENDS) {
    assert.equal(
      written({ level: 2, palette: close, backend }, (out) => out.cells("x".repeat(64), colors)),
      expected,
    );
  }
});

Deno.test("Palette.parse() reads a file however it was saved", () => {
  const json = JSON.stringify(ENTRIES, null, 1).replaceAll("\n", "\r\n");
  const files = [json, "\ufeff" + json].flatMap((text) => [
    text,
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ]);
  for (const file of files) assert.deepEqual(Palette.parse(file).colors, palette.colors);
  assert.throws(
    () => Palette.parse(Buffer.from(json, "latin1")),
    /not valid UTF-8; save it as UTF-8/,
  );
  assert.throws(
    () => Palette.parse("[\x1b"),
    (error) => /not valid JSON/.test(error.message) && !error.message.includes("\x1b"),
  );
});

Deno.test("a malformed palette gets an error that names the entry and the field", () => {
  const good = ENTRIES[0];
  const faults = [
    [{}, /palette: expected it to be an array/],
    [[], /number of entries/],
    [[good, null], /entry 1: expected it to be an object/],
    [[{ ...good, name: " " }], /entry 0: expected "name"/],
    [[{ ...good, colorId: "33" }], /entry 0 \("sea-blue"\): expected "colorId" .* got "33"/],
    [[{ ...good, rgb: "#fff" }], /entry 0 \("sea-blue"\): expected "rgb" to be an object/],
    [[good, entry("b", 1, 0, 256, 0)], /entry 1 \("b"\): expected "rgb.g" .* got 256/],
    [[good, entry("SeaBlue", 1, 0, 0, 0)], /entry 1 \("SeaBlue"\): "name" repeats/],
  ];
  for (const [file, message] of faults) {
    assert.throws(() => Palette.parse(JSON.stringify(file)), message);
  }
  assert.throws(
    () => new Palette([entry("a", 38, 0, 0, 0)], { codes: "sgr" }),
    /from 30 to 37, got 38/,
  );
});

Deno.test("a palette can be made of another's colors", () => {
  const entries = [{ name: "sun", colorId: 93, rgb: { r: 250, g: 240, b: 1 } }];
  for (const codes of ["index", "sgr"]) {
    const palette = new Palette(entries, { codes });
    assert.deepEqual(new Palette(palette.colors).colors, palette.colors);
  }
  const color = Color.rgb(1, 2, 3);
  assert.throws(() => new Palette([{ name: "a", code: 1, color }]), /the index of "color"/);
});

const SOLARIZED = new Palette(
  Object.entries({
    base03: "002b36",
    base02: "073642",
    base01: "586e75",
    base00: "657b83",
    base0: "839496",
    base1: "93a1a1",
    base2: "eee8d5",
    base3: "fdf6e3",
    yellow: "b58900",
    orange: "cb4b16",
    red: "dc322f",
    magenta: "d33682",
    violet: "6c71c4",
    blue: "268bd2",
    cyan: "2aa198",
    green: "859900",
  }).map(([name, hex], index) => entry(name, index, ...Color.hex(hex).toRgb())),
);

Deno.test("a palette that lacks a hue gives its nearest colour in OKLab, on both backends", () => {
  assert.equal(SOLARIZED.nearest("lime").name, "green");
  const distance = differenceEuclidean("oklab", [1, 1.25 ** 2, 1.25 ** 2]);
  // The centres of the quantizer's cells, each of which it searches for exactly.
  const colors = Uint32Array.from({ length: 3000 }, (_, i) => i * 0x9e3779 & 0xf8f8f8 | 0x040404);
  const hexOf = (rgb) => `#${rgb.toString(16).padStart(6, "0")}`;
  const codes = Array.from(colors, hexOf).map((hex) => {
    const { color, code } = SOLARIZED.nearest(hex);
    const least = Math.min(...SOLARIZED.colors.map((each) => distance(hex, each.color.toHex())));
    assert.ok(distance(hex, color.toHex()) < least + 0.001, hex);
    return code;
  });
  const expected = concat(codes.map((code) => ansi256(code)("x"))).toString({ level: 2 });
  const cells = (out) => out.cells("x".repeat(colors.length), colors);
  for (const backend of BACKENDS) {
    assert.equal(written({ level: 2, palette: SOLARIZED, backend }, cells), expected);
  }
  const [wasm, ts] = BACKENDS.map((backend) =>
    written({ level: 1, palette: SOLARIZED, backend }, cells)
  );
  assert.equal(wasm, ts);
});
