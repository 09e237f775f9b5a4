import assert from "node:assert/strict";
import * as fc from "fast-check";
import { red, t } from "../../mod.ts";
import { InputDecoder } from "../../src/terminal/decoder.ts";
import { Interrupted, Screen, sequences, typeSlowly, writeColumn } from "../../src/terminal/mod.ts";
import { emulate, settle } from "../support/device.ts";
import { check, stringOf } from "../support/generators.ts";

const encode = (text) => new TextEncoder().encode(text);

function decode(...chunks) {
  const decoder = new InputDecoder();
  return [...chunks.flatMap((chunk) => decoder.push(chunk)), ...decoder.flush()];
}

Deno.test("controls move, erase, insert and scroll", () => {
  const { terminal, lines, cursor } = emulate(12, 4);
  terminal.write("abcdef\nsecond\nthird");
  terminal.moveTo(1, 0);
  terminal.deleteCells(2);
  terminal.insertCells(1);
  terminal.saveCursor();
  terminal.move(2, 1);
  terminal.move(0, 0);
  terminal.eraseLine("after");
  terminal.scrollRegion(1, 2);
  terminal.scroll(1);
  terminal.restoreCursor();
  terminal.tab();
  assert.deepEqual([lines(), cursor()], [["a def", "third"], [8, 0]]);
  assert.throws(() => terminal.moveTo(-1), RangeError);
});

Deno.test("text cannot end a title, a notification or a directory", () => {
  const hostile = "a\x07\x1b\\\x9c\x18;\nb";
  const { terminal, emulator, lines } = emulate();
  const titles = [];
  emulator.onTitleChange((title) => titles.push(title));
  terminal.title(hostile);
  terminal.notify(hostile, hostile);
  terminal.workingDirectory(`/${hostile}`);
  assert.deepEqual([lines(), titles], [[""], ["a\\x07\\x1b\\\\x9c\\x18; b"]]);
  assert.equal(sequences.workingDirectory("/a b#"), "\x1b]7;file:///a%20b%23\x1b\\");
  assert.deepEqual([3, "cursor"].map(sequences.resetColor), ["\x1b]104;3\x1b\\", "\x1b]112\x1b\\"]);
});

Deno.test("queries are answered, or time out, and keep keys typed meanwhile", async () => {
  const { terminal, type, changes } = emulate();
  terminal.write("\nab");
  assert.deepEqual(await terminal.cursorPosition(), { x: 2, y: 1 });
  assert.equal(await terminal.color(1, 5), undefined);
  const background = terminal.color("background", 5000);
  await type("k\x1b]11;rgb:ffff/8080/00\x07");
  assert.equal((await background).toHex(), "#ff8000");
  assert.deepEqual(changes(), []);
  for await (const { key } of terminal.events()) return assert.equal(key, "k");
});

Deno.test("every mode is undone: on a throw, on Ctrl-C, and when the process ends", async () => {
  const { terminal, type, emit, changes, state } = emulate();
  const loop = assert.rejects(async () => {
    using _screen = terminal.fullScreen();
    for await (const _ of terminal.events({ mouse: "drag", focus: true }));
  }, Interrupted);
  await settle();
  assert.deepEqual(changes(), [
    "raw",
    "hidden",
    "alternate",
    "mouse",
    "paste",
    "focus",
    "listening",
  ]);
  await type("\x03");
  await loop;
  assert.deepEqual(changes(), []);

  terminal.alternateScreen();
  terminal.showCursor(false);
  terminal.setColor("background", "red");
  emit("end");
  assert.deepEqual(changes(), []);
  assert.ok(state.written.includes("\x1b]111\x1b\\"));
});

Deno.test("modes are undone from the last to the first", () => {
  const undoings = [
    (terminal) => terminal.restore(),
    (terminal, look) => terminal.suspend(look),
  ];
  for (const undo of undoings) {
    const { terminal, state, cursor } = emulate();
    terminal.write("ab");
    terminal.alternateScreen();
    terminal.scrollRegion(1, 3);
    terminal.showCursor(false);
    terminal.flush();
    state.written = "";
    let seen;
    const look = () => seen ??= [state.written.match(/\?25h|\[r|\?1049l/g), cursor()];
    undo(terminal, look);
    assert.deepEqual(look(), [["?25h", "[r", "?1049l"], [2, 0]]);
  }
});

Deno.test("a lone Escape arrives after a pause, and an abort ends the loop", async () => {
  const { terminal, type, changes } = emulate();
  const stop = new AbortController();
  const events = terminal.events({ signal: stop.signal });
  const first = events.next();
  await type("\x1b");
  assert.equal((await first).value.key, "escape");
  const second = events.next();
  stop.abort(new Error("enough"));
  await assert.rejects(second, /enough/);
  assert.deepEqual(changes(), []);
});

Deno.test("keys, the mouse, pastes and focus are decoded", () => {
  const keys = {
    "A": "A",
    "日": "日",
    "\r": "enter",
    "\x7f": "backspace",
    "\x01": "ctrl+a",
    "\x1bb": "alt+b",
    "\x1b[Z": "shift+tab",
    "\x1bOA": "up",
    "\x1b[1;6C": "ctrl+shift+right",
    "\x1b\x1b[D": "alt+left",
    "\x1b[6~": "pageDown",
    "\x1b[24;3~": "alt+f12",
    "\x1b[13;2u": "shift+enter",
    "\x1b[[B": "f2",
    "\x1b[": "alt+[",
    "\x1b\x1b": "escape escape",
    "\x1b[?1;2cx": "x",
  };
  for (const [sequence, key] of Object.entries(keys)) {
    assert.equal(decode(encode(sequence)).map((event) => event.key).join(" "), key);
  }
  assert.deepEqual(
    decode(encode("\x1b[<16;3;4M\x1b[<34;1;1M\x1b[<35;1;1M\x1b[<1;1;1m\x1b[<65;1;1M")).map((
      { action, button, x, y, ctrl },
    ) => `${action} ${button} ${x},${y}${ctrl ? " ctrl" : ""}`),
    [
      "press left 2,3 ctrl",
      "drag right 0,0",
      "move none 0,0",
      "release middle 0,0",
      "press wheelDown 0,0",
    ],
  );
  assert.deepEqual(decode(encode("\x1b[200~a\x03\x1b[A\r\n\x1b[201~\x1b[O")), [{
    type: "paste",
    text: "a\x03\x1b[A\n",
  }, { type: "focus", isFocused: false }]);
});

const noise = stringOf([
  "\x1b",
  "[",
  "]",
  "O",
  "1",
  ";",
  "<",
  "M",
  "A",
  "~",
  "u",
  "\x07",
  "\\",
  "日",
  "😀",
  "\x1b[200~",
  "\x1b[201~",
  "\x1b[1;5A",
], 14);

Deno.test("a character that a read cuts in two arrives whole", () => {
  const bytes = encode("日本語");
  assert.deepEqual(decode(bytes.slice(0, 8), bytes.slice(8)).map(({ text }) => text), [
    ..."日本語",
  ]);
});

Deno.test("where the reads are cut makes no difference to the events", () =>
  check(
    2000,
    fc.property(fc.oneof(noise.map(encode), fc.uint8Array()), (bytes) => {
      assert.deepEqual(decode(...Array.from(bytes, (byte) => Uint8Array.of(byte))), decode(bytes));
    }),
  ));

function cellsOf({ emulator }) {
  return Array.from({ length: emulator.rows * emulator.cols }, (_, i) => {
    const cell = emulator.buffer.active.getLine(Math.floor(i / emulator.cols)).getCell(
      i % emulator.cols,
    );
    return `${cell.getChars() || " "}${cell.getFgColor()},${cell.getBgColor()}`;
  });
}

const stroke = fc.record({
  x: fc.integer({ min: -2, max: 9 }),
  y: fc.integer({ min: -1, max: 3 }),
  text: stringOf(["a", "日", "▀", " ", "\n", "\x1b"], 5),
  kind: fc.constantFrom("plain", "red", "cells", "clear"),
  color: fc.constantFrom(0, 0x123456),
});

function drawStroke(screen, { x, y, text, kind, color }) {
  const colors = new Uint32Array(9).fill(color);
  if (kind === "clear") screen.clear();
  else if (kind === "cells") screen.cells(x, y, text, colors, colors);
  else screen.put(x, y, kind === "red" ? red(text) : text);
}

Deno.test("repainting changes shows the same as painting afresh, in the same bytes on both backends", () =>
  check(
    150,
    fc.property(fc.array(stroke, { maxLength: 8 }), (strokes) => {
      const all = ["wasm", "ts", "wasm"].map((backend) => emulate(9, 3, { backend }));
      const screens = all.map(({ terminal }) => new Screen({ terminal }));
      for (const each of strokes) {
        for (const screen of screens) drawStroke(screen, each);
        for (const screen of screens.slice(0, 2)) screen.render();
      }
      for (const screen of screens) screen.render();
      assert.equal(all[0].state.written, all[1].state.written);
      assert.deepEqual(cellsOf(all[0]), cellsOf(all[2]));
    }),
  ));

Deno.test("a screen clips, splits no wide character, and writes one changed cell in under 64 bytes", () => {
  const { terminal, state, lines } = emulate(200, 50);
  const screen = new Screen({ terminal });
  screen.put(-1, 0, "日本語\nab");
  screen.put(2, 0, "x");
  screen.render();
  assert.deepEqual(lines(), ["  x語", "b"]);
  state.written = "";
  screen.render();
  assert.equal(state.written, "");
  screen.cells(199, 49, "▀", Uint32Array.of(0xfefefe), Uint32Array.of(0xfdfdfd));
  screen.render();
  assert.ok(state.written.includes("▀") && encode(state.written).length < 64);
  assert.equal(lines().length, 50);
});

Deno.test("slow typing and a column", async () => {
  const { terminal, lines } = emulate();
  await typeSlowly(t`${red("ab")}\n`, { terminal, delay: 0 });
  terminal.write("left");
  writeColumn("one two three", { terminal, x: 6, width: 7 });
  assert.deepEqual(lines(), ["ab", "left  one two", "      three"]);
});

Deno.test("a screen paints everything again after the terminal was erased", () => {
  const { terminal, lines } = emulate();
  const screen = new Screen({ terminal });
  screen.put(0, 0, "hello");
  for (let visit = 0; visit < 2; visit++) {
    using _fullScreen = terminal.fullScreen();
    screen.render();
    assert.deepEqual(lines(), ["hello"]);
  }
});

const raw = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const keysOf = (text) => decode(raw(text)).map(({ key }) => key).join(" ");

const CAPABILITIES = Object.fromEntries(
  ("kbs=backspace kcbt=shift+tab kcbt2=shift+tab kcub1=left kcud1=down kcuf1=right kcuu1=up " +
    "kdch1=delete kend=end khome=home kich1=insert knp=pageDown kpp=pageUp kent=enter kfnd=home " +
    "kslt=end kel=ctrl+end kind=shift+down kri=shift+up kspd=ctrl+z DC=delete END=end HOM=home " +
    "FND=home IC=insert LFT=left RIT=right UP=up DN=down NXT=pageDown PRV=pageUp")
    .split(" ").map((pair) => pair.split("=")),
);
const HELD = ["shift", "alt", "alt+shift", "ctrl", "ctrl+shift", "ctrl+alt"];

Deno.test("the keys in terminfo have their names, or are dropped", () => {
  const url = new URL("../fixtures/terminfo_keys.json", import.meta.url);
  for (const [terminal, keys] of Object.entries(JSON.parse(Deno.readTextFileSync(url)).terminals)) {
    for (const [name, sequence] of Object.entries(keys)) {
      const [found, where] = [keysOf(sequence), `${terminal} ${name}`];
      const [, base, modifier = 2] = /^k([A-Z]+)(\d)?$/.exec(name) ?? [];
      const number = Number(/^kf(\d+)$/.exec(name)?.[1]);
      // rxvt's Ctrl-Shift-arrows are the plain arrows of other terminals.
      if (base && /^\x1bO[A-D]$/.test(sequence)) continue;
      if (base) assert.equal(found, `${HELD[modifier - 2]}+${CAPABILITIES[base]}`, where);
      else if (number > 12) assert.match(found, /^([a-z+]+\+f\d+)?$/, where);
      else assert.equal(found, number ? `f${number}` : CAPABILITIES[name] ?? "", where);
    }
  }
});

Deno.test("an X10 mouse report is three raw bytes, wherever it is cut", () => {
  const reports = {
    " !!": "press left 0,0",
    "#\xc3\xa9": "release none 162,136",
    "B\xff\x80": "drag right 222,95",
    "C!\xe6": "move none 0,197",
    "a\x00\r": "press wheelDown 223,236",
  };
  for (const [report, expected] of Object.entries(reports)) {
    const bytes = raw(`\x1b[M${report}\xc3\xa9`);
    for (let cut = 0; cut < bytes.length; cut++) {
      const [{ action, button, x, y }, ...rest] = decode(bytes.slice(0, cut), bytes.slice(cut));
      assert.equal(`${action} ${button} ${x},${y}`, expected);
      assert.deepEqual(rest.map(({ text }) => text), ["é"]);
    }
  }
});

Deno.test("a sequence that is unknown or breaks off is dropped whole", () => {
  const unknown = ["[1;2M", "[32;1;1M", "[99$", "[4;1$y", "[u", "[57399u", "Ou", "OI"];
  for (const rest of [...unknown, `[?${"1;".repeat(99)}c`, "P>|xterm\x1b\\", "]2;\xc3\xa9\x07"]) {
    assert.equal(keysOf(`\x1b${rest}x`), "x", rest);
  }
  for (const rest of ["[M", "[M !", "[1;", "[[", "O5", "]11;rgb"]) {
    assert.equal(keysOf(`\x1b${rest}`), "", rest);
  }
  assert.equal(keysOf("\x1b[1;\x03\x1b\x1b[M !!").split(" ", 2).join(), "ctrl+c,escape");
});
