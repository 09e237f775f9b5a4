import assert from "node:assert/strict";
import * as fc from "fast-check";
import { decodeImage, drawImage, ImageError, shrinkImage } from "../../src/image/mod.ts";
import { runDeno } from "../support/child.ts";
import { check } from "../support/generators.ts";
import { show } from "../support/screen.ts";
import { written } from "../support/sinks.ts";

// Pillow wrote most of these files, and gave the expected pixels of all.
const read = (name) => Deno.readFileSync(new URL(`../fixtures/images/${name}`, import.meta.url));
const COLORFUL = ["rgba.png", "keyed.png", "indexed.png", "indexed.gif"];
const pixelsOf = ({ data }) => Uint8Array.from(data).toHex().match(/.{8}/g).join(" ");

function drawn(image, options, level = 3) {
  const output = written({ level }, (writer) => drawImage(writer, image, options));
  return show(output).map((row) =>
    row.map(({ text, foreground, background }) => text + foreground + background)
  );
}

Deno.test("each format and depth gives the same pixels", () => {
  for (const name of COLORFUL) {
    assert.equal(
      pixelsOf(decodeImage(read(name))),
      "ff0000ff 00ff00ff 00000000 0000ffff 00000000 ffffffff",
      name,
    );
  }
  for (const name of ["one_bit.png", "deep.png"]) {
    assert.equal(
      pixelsOf(decodeImage(read(name))),
      Array(3).fill("ffffffff 000000ff").join(" "),
      name,
    );
  }
  const { data } = decodeImage(read("flat.jpg"));
  assert.ok([200, 100, 50, 255].every((value, i) => Math.abs(data[i] - value) <= 2));
});

Deno.test("half blocks show two pixels each, and clear ones show what is behind", () => {
  const image = decodeImage(read("rgba.png"));
  assert.deepEqual(drawn(image), [["▀#ff0000#0000ff", "▀#00ff00", "▄#ffffff"]]);
  assert.equal(drawn(image, { background: "#102030" })[0][1], "▀#00ff00#102030");
  assert.deepEqual(drawn(image, {}, 0), [["▒", "▒", "▒"]]);
  const ramp = [0, 59, 119, 185, 255].flatMap((grey) => [grey, grey, grey, 255]);
  const greys = { width: 5, height: 2, data: Uint8Array.from([...ramp, ...ramp]) };
  assert.deepEqual(drawn(greys, {}, 0), [[..." ░▒▓█"]]);
  const large = { width: 100, height: 300, data: new Uint8Array(120_000).fill(255) };
  assert.deepEqual(drawn(large, { columns: 50, rows: 3 }).map(({ length }) => length), [2, 2, 2]);
});

Deno.test("shrinking averages light, and takes no colour from clear pixels", () => {
  const shrunk = (hex) =>
    pixelsOf(shrinkImage({ width: 2, height: 1, data: Uint8Array.fromHex(hex) }, 1));
  assert.equal(shrunk("000000ffffffffff"), "bcbcbcff");
  assert.equal(shrunk("ff0000ff00ff0000"), "ff000080");
});

Deno.test("a file that is too large, cut short or no picture is refused", () => {
  const huge = read("rgba.png");
  huge.set([0, 1, 0, 0, 0, 1, 0, 0], 16);
  assert.throws(() => decodeImage(huge), /65536 by 65536 is more than 50000000 pixels/);
  assert.throws(() => decodeImage(read("flat.jpg"), { maxPixels: 5 }), /3 by 2 is more than 5/);
  assert.throws(() => decodeImage(new Uint8Array(0)), /not a PNG, a JPEG or a GIF/);
  for (const name of ["rgba.png", "indexed.gif", "flat.jpg"]) {
    assert.throws(() => decodeImage(read(name).subarray(0, -12)), /is damaged/, name);
  }
});

Deno.test("a damaged file gives a picture or an ImageError", () =>
  check(
    600,
    fc.property(
      fc.constantFrom(...COLORFUL, "flat.jpg"),
      fc.nat(),
      fc.nat(255),
      (name, at, byte) => {
        const bytes = read(name);
        bytes[at % bytes.length] = byte;
        try {
          const { width, height, data } = decodeImage(bytes, { maxPixels: 1000 });
          assert.equal(data.length, 4 * width * height);
        } catch (error) {
          assert.ok(error instanceof ImageError, error);
        }
      },
    ),
  ));

Deno.test("tinct image draws a file, or says why not", async () => {
  const image = (path) =>
    runDeno(["run", "--quiet", "--allow-read", "src/cli/main.ts", "image", "--color=16m", path]);
  assert.equal(
    show((await image("tests/fixtures/images/indexed.gif")).stdout)[0][0].background,
    "#0000ff",
  );
  assert.deepEqual(await image("LICENSE"), {
    code: 123,
    stdout: "",
    stderr: 'tinct: "LICENSE": cannot decode image: it is not a PNG, a JPEG or a GIF\n',
  });
});

Deno.test("interlaced and RGB files are read, and pixels must match the header", () => {
  assert.ok(
    pixelsOf(decodeImage(read("interlaced.png"))).startsWith("000000ff 111111ff 222222ff 333333ff"),
  );
  assert.ok(pixelsOf(decodeImage(read("rgb.jpg"))).startsWith("00000eff"));
  const tooMuch = read("rgba.png");
  tooMuch[23] = 1;
  for (const bytes of [read("short.png"), tooMuch]) {
    assert.throws(() => decodeImage(bytes), /do not match its header/);
  }
});

// libjpeg-turbo's cjpeg wrote blocks*.jpg: 3 by 2 grey blocks of 8 pixels, from 0 in steps of 50.
const inserted = (bytes, at, more) => Uint8Array.from([...bytes].toSpliced(at, 0, ...more));
const markerAt = (bytes, marker) => bytes.findIndex((b, i) => b === 255 && bytes[i + 1] === marker);

function blocksOf(bytes) {
  const { width, height, data } = decodeImage(bytes);
  const block = (x, y) => Math.round(data[4 * ((8 * y + 4) * width + 8 * x + 4)] / 50);
  return Array.from(
    { length: height / 8 },
    (_, y) => Array.from({ length: width / 8 }, (_, x) => block(x, y)).join(""),
  ).join(" ");
}

Deno.test("stray bytes and a missing end marker are ignored", () => {
  const png = read("rgba.png");
  assert.deepEqual(decodeImage(inserted(png, png.length, [10])), decodeImage(png));
  for (const file of ["blocks.jpg", "blocks_progressive.jpg"].map(read)) {
    for (const at of [0xdb, 0xc4, 0xda, 0xd9].map((marker) => markerAt(file, marker))) {
      assert.equal(blocksOf(inserted(file, at, [0, 7, 255, 0, 1])), "012 345");
    }
    assert.equal(blocksOf(inserted(file, file.length, [255, 0xc0, 9])), "012 345");
    for (const cut of [-1, -2]) assert.equal(blocksOf(file.subarray(0, cut)), "012 345");
    assert.throws(() => decodeImage(file.subarray(0, markerAt(file, 0xda))), /ends too early/);
  }
});

Deno.test("Adobe's transform 0 means RGB, whatever the components are called", () => {
  const file = read("blocks_rgb.jpg");
  const expected = decodeImage(file);
  for (const i of [0, 1, 2]) {
    file[markerAt(file, 0xc0) + 10 + 3 * i] = file[markerAt(file, 0xda) + 5 + 2 * i] = i + 1;
  }
  assert.deepEqual([decodeImage(file), blocksOf(file)], [expected, "012 345"]);
});

Deno.test("a JPEG is turned by its EXIF orientation, in either byte order", () => {
  const turned = "012 345,012 345,210 543,543 210,345 012,03 14 25,30 41 52,52 41 30,25 14 03";
  for (const [n, expected] of turned.split(",").entries()) {
    for (
      const tiff of [
        `4d4d002a0000000800010112000300000001000${n}000000000000`,
        `49492a0008000000010012010300010000000${n}00000000000000`,
      ]
    ) {
      const exif = Uint8Array.fromHex(`ffe10022457869660000${tiff}`);
      assert.equal(blocksOf(inserted(read("blocks.jpg"), 2, exif)), expected, tiff);
    }
  }
});

Deno.test("kinds of JPEG that are not supported are named", () => {
  assert.throws(() => decodeImage(read("blocks_arithmetic.jpg")), {
    name: "ImageError",
    message: "Cannot decode image: arithmetic-coded JPEGs are not supported",
  });
  const kinds = { lossless: [1, 0xc3], hierarchical: [1, 0xc5], "12-bit": [4, 12] };
  for (const [kind, [offset, byte]] of Object.entries(kinds)) {
    const file = read("blocks.jpg");
    file[markerAt(file, 0xc0) + offset] = byte;
    assert.throws(() => decodeImage(file), new RegExp(`${kind} JPEGs are not supported`));
  }
});
