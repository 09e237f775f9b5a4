import * as fc from "fast-check";
import { style } from "../../mod.ts";
import { NAMED_STYLES } from "../../src/style/names.ts";

/** Set these to run the properties longer, or on other inputs, than the test task does. */
export const SCALE = Number(Deno.env.get("TINCT_FUZZ_SCALE") ?? 1);
export const SEED = Number(Deno.env.get("TINCT_FUZZ_SEED") ?? 2026);

export function check(runs: number, property: fc.Property<unknown>): Promise<void> {
  return fc.assert(property, { seed: SEED, numRuns: runs * SCALE });
}

export function stringOf(pieces: string[], maxLength = 12): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));
}

export const awkwardString = stringOf([
  ...["a", "word", " ", "sixteen bytes ..", "x".repeat(131), "~", "\\", "${a}", "<b>"],
  ...["\n", "\r\n", "\r", "\t", "\0", "\x07", "\x1b", "\x1b[31m", "\x1f", "\x7f"],
  ...["\x80", "\x9b", "\x9f", "\xa0", "§", "é", "я", "語", "日本語日本語", "\ufeff", "\ufffd"],
  ...["😀", "👩‍💻", "\ud83d", "\ude00", "\u{10ffff}"],
]);

export const awkwardNumber = fc.oneof(
  fc.integer({ min: -20, max: 1100 }),
  fc.integer(),
  fc.integer().map((value) => value / 1000),
  fc.integer({ min: -999, max: 999 }).map((value) => value / 100),
  fc.double(),
  fc.constantFrom(-0, NaN, -Infinity, 9999, 10000, 1e8, 2 ** 31, -(2 ** 31), 1e21, 1e-7, 0.1 + 0.2),
);

const byte = fc.integer({ min: 0, max: 255 });

/** One link of a style chain: a name, or a function's name and its arguments. */
export const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...NAMED_STYLES.keys())) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...[...NAMED_STYLES.keys()].slice(0, 24))) },
  fc.tuple(fc.constantFrom("rgb", "bgRgb", "underlineRgb"), byte, byte, byte),
  fc.tuple(fc.constantFrom("ansi256", "bgAnsi256", "underlineAnsi256"), byte),
  fc.tuple(
    fc.constant("link"),
    fc.constantFrom("https://a.test/", "https://b.test/", "x:" + "y".repeat(70)),
  ),
);

export function stylerFrom(steps) {
  return steps.reduce(
    (chain, [name, ...args]) => args.length ? chain[name](...args) : chain[name],
    style,
  );
}

export const chain = fc.array(step, { maxLength: 3 });
export const styler = chain.map(stylerFrom);

/** Trees of `{ steps, children }` over the given leaves. */
export function treeOf(leaf: fc.Arbitrary<unknown>) {
  return fc.letrec((tie) => ({
    child: fc.oneof({ maxDepth: 4 }, leaf, leaf, tie("tree")),
    tree: fc.record({
      steps: chain,
      children: fc.array(tie("child"), { minLength: 1, maxLength: 5 }),
    }),
  })).tree;
}

export function build(tree, buildLeaf = (leaf) => leaf) {
  if (!tree?.steps) return buildLeaf(tree);
  return stylerFrom(tree.steps)(...tree.children.map((child) => build(child, buildLeaf)));
}
