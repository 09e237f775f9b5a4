import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Color, concat } from "../../mod.ts";
import { build, chain, check, stringOf, stylerFrom, treeOf } from "../support/generators.ts";
import { show } from "../support/screen.ts";

// A model of what each name means, written without the code under test.
const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const SHAPES = [
  "underline",
  "underlineDouble",
  "underlineCurly",
  "underlineDotted",
  "underlineDashed",
];
const CODES = {
  bold: 1,
  dim: 2,
  italic: 3,
  blink: 5,
  rapidBlink: 6,
  inverse: 7,
  hidden: 8,
  strikethrough: 9,
  overline: 53,
};
const LAYERS = {
  "": "foreground",
  fg: "foreground",
  bg: "background",
  underline: "underlineColor",
};

function apply(state, [name, ...args]) {
  if (name === "reset") return { link: state.link };
  if (name === "link") return { ...state, link: args[0] };
  if (name in CODES) return { ...state, [name]: true };
  if (SHAPES.includes(name)) return { ...state, underline: SHAPES.indexOf(name) + 1 };
  if (name === "noBlink") return { ...state, blink: false, rapidBlink: false };
  if (name.startsWith("no")) return { ...state, [name.slice(2).toLowerCase()]: false };
  const [, prefix, word, bright] = /^(fg|bg|underline|)(.*?)(bright)?$/.exec(name.toLowerCase());
  const color = word === "default"
    ? undefined
    : word === "rgb"
    ? Color.rgb(...args)
    : Color.ansi256(
      args[0] ?? (/gr[ae]y/.test(word) ? 8 : COLORS.indexOf(word) + (bright ? 8 : 0)),
    );
  return { ...state, [LAYERS[prefix]]: color };
}

function colorAt(color, level) {
  if (!color) return "";
  if (level === 3 && color.index === undefined) return color.toHex();
  return String(level === 1 ? color.toAnsi16() : color.toAnsi256());
}

/** What is left of a state at a level. */
function stateAt(state, level) {
  if (level !== 1) return level === 0 ? {} : state;
  const basic = { ...state, underline: state.underline && 1, underlineColor: undefined };
  const { foreground: front, background: back } = state;
  if (!front || !back || front.toAnsi16() !== back.toAnsi16()) return basic;
  const isBasic = (color) => color.index < 16;
  // What one of the sixteen looks like is up to the terminal, so no other colour counts as like it.
  const isAlike = isBasic(front) || isBasic(back)
    ? front.index === back.index
    : front.toRgb().every((channel, i) => Math.abs(channel - back.toRgb()[i]) < 12);
  if (isAlike) return basic;
  const isLight = /green|yellow|cyan|white/.test(COLORS[front.toAnsi16() % 8]);
  const moved = isBasic(front) ? "background" : "foreground";
  return { ...basic, [moved]: Color.ansi256(isLight ? 0 : 15) };
}

function cellOf(text, state, level) {
  state = stateAt(state, level);
  return {
    text,
    foreground: colorAt(state.foreground, level),
    background: colorAt(state.background, level),
    underlineColor: state.underline ? colorAt(state.underlineColor, level) : "",
    underline: state.underline || 0,
    // The emulator has no rapid blink.
    attributes: Object.keys(CODES).filter((name) => state[name] && name !== "rapidBlink").join(),
    link: state.link ?? "",
  };
}

function intendedRows(tree, level, state = {}, rows = [[]]) {
  if (typeof tree === "string") {
    for (const character of tree.replaceAll("\r", "")) {
      if (character === "\n") rows.push([]);
      else rows.at(-1).push(cellOf(character, state, level));
    }
  } else {
    const inner = tree.steps.reduce(apply, state);
    for (const child of tree.children) intendedRows(child, level, inner, rows);
  }
  return rows;
}

const tree = treeOf(stringOf(["a", "b ", "語", "\n", "\r\n"], 3));
const level = fc.constantFrom(0, 1, 2, 3);

Deno.test("toString() shows exactly the intended cells, and ends in the default state", async () => {
  await check(
    400,
    fc.property(tree, level, (tree, level) => {
      const expected = intendedRows({ steps: [], children: [tree, "$"] }, level);
      assert.deepEqual(show(build(tree).toString({ level }) + "$", 400, 2), expected);
    }),
  );
});

Deno.test("toString() gives lines that each stand alone", async () => {
  await check(
    150,
    fc.property(tree, level, (tree, level) => {
      const rows = intendedRows(tree, level);
      build(tree).toString({ level }).split("\n").forEach((line, index) => {
        assert.deepEqual(show(line.replace(/\r$/, "") + "$", 400, 2), [[
          ...rows[index],
          cellOf("$", {}, 0),
        ]]);
      });
    }),
  );
});

/** A state as the set of SGR parameters that spell it, each with the parameter that undoes it. */
function parametersOf(state, level) {
  const set = new Map();
  for (const [name, code] of Object.entries(CODES)) {
    if (state[name]) set.set(`${code}`, { 1: "22", 6: "25", 53: "55" }[code] ?? `2${code}`);
  }
  if (state.underline) set.set(state.underline === 1 ? "4" : `4:${state.underline}`, "24");
  for (const [layer, base] of [["foreground", 3], ["background", 4], ["underlineColor", 5]]) {
    const color = colorAt(state[layer], level);
    const code = color.startsWith("#")
      ? `${base}8;2;${state[layer].toRgb().join(";")}`
      : color > 15 || base === 5
      ? `${base}8;5;${color}`
      : `${color > 7 ? base + 6 : base}${color % 8}`;
    if (color) set.set(code, `${base}9`);
  }
  return set;
}

/** Tries every set of resets, followed by whatever must then be set. */
function shortestTransition(from, to) {
  const resets = ["0", ...new Set(from.values())];
  let shortest = Infinity;
  for (let subset = 0; subset < 1 << resets.length; subset++) {
    const chosen = resets.filter((_, bit) => subset >> bit & 1);
    const kept = [...from].filter(([, undo]) => !chosen.includes("0") && !chosen.includes(undo));
    const added = [...to].filter(([code]) => !kept.some(([other]) => other === code));
    // A colour or an underline replaces the one before it; the two of a pair do not.
    const isReplaced = (undo) =>
      undo !== "22" && undo !== "25" && added.some((entry) => entry[1] === undo);
    if (!kept.every(([code, undo]) => to.has(code) || isReplaced(undo))) continue;
    const parameters = [...chosen, ...added.map(([code]) => code)].join(";");
    shortest = Math.min(shortest, parameters === "" ? 0 : parameters.length + 3);
  }
  return shortest;
}

Deno.test("toString() takes no longer between two styles than a brute-force search finds", async () => {
  const unlinked = chain.map((steps) => steps.filter(([name]) => name !== "link"));
  await check(
    3000,
    fc.property(
      unlinked,
      unlinked,
      unlinked,
      unlinked,
      fc.constantFrom(1, 2, 3),
      (x, y, a, b, level) => {
        const [first, second] = [[...x, ...y, ...a], [...x, ...y, ...b]];
        const output = concat(stylerFrom(first)("A"), stylerFrom(second)("B")).toString({ level });
        const between = /A(.*)B/.exec(output)[1];
        const states = [first, second].map((steps) => stateAt(steps.reduce(apply, {}), level));
        // An underline's shape and colour are written for safety, not for length.
        if (states[1].underline > 1 || states[1].underlineColor) return;
        assert.match(between, /^(\x1b\[[\d;:]+m)?$/);
        const [from, to] = states.map((state) => parametersOf(state, level));
        assert.equal(between.length, shortestTransition(from, to));
      },
    ),
  );
});
