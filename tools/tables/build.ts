/**
 * Generates the Unicode and CSS colour tables from their data packages. It has its own `deno.json`
 * so that the tests do not download the Unicode database.
 */

import cssColors from "color-name";
import { eastAsianWidth, eastAsianWidthType } from "get-east-asian-width";
import { EMOJI, GraphemeKind, WIDTH_SHIFT } from "../../src/unicode/properties.ts";
import { emitGenerated, foldedLiteral } from "../generated.ts";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const CODE_POINTS = 0x110000;

/** Marks the code points that have any of these values of a property. */
async function select(property: string, ...values: string[]): Promise<Uint8Array> {
  const marks = new Uint8Array(CODE_POINTS);
  for (const value of values) {
    const { default: points } = await import(`unicode/${property}/${value}/code-points.mjs`);
    for (const point of points) marks[point] = 1;
  }
  return marks;
}

async function unicodeProperties(): Promise<Uint8Array> {
  const breaks = (...values: string[]): Promise<Uint8Array> =>
    select("Grapheme_Cluster_Break", ...values);
  const conjunct = (value: string): Promise<Uint8Array> => select("Indic_Conjunct_Break", value);
  const binary = (name: string): Promise<Uint8Array> => select("Binary_Property", name);

  // Later rows refine earlier ones.
  const kinds: [number, Uint8Array][] = [
    [GraphemeKind.control, await breaks("Control", "CR", "LF")],
    [GraphemeKind.nonJoiner, await breaks("Extend")],
    [GraphemeKind.extend, await conjunct("Extend")],
    [GraphemeKind.linker, await conjunct("Linker")],
    [GraphemeKind.consonant, await conjunct("Consonant")],
    [GraphemeKind.joiner, await breaks("ZWJ")],
    [GraphemeKind.spacingMark, await breaks("SpacingMark")],
    [GraphemeKind.prepend, await breaks("Prepend")],
    [GraphemeKind.regional, await breaks("Regional_Indicator")],
    [GraphemeKind.hangulL, await breaks("L")],
    [GraphemeKind.hangulV, await breaks("V")],
    [GraphemeKind.hangulT, await breaks("T")],
    [GraphemeKind.hangulSyllable, await breaks("LV", "LVT")],
    [GraphemeKind.pictograph, await binary("Extended_Pictographic")],
  ];
  const marks = await select(
    "General_Category",
    "Nonspacing_Mark",
    "Enclosing_Mark",
    "Format",
    "Control",
  );
  const ignorable = await binary("Default_Ignorable_Code_Point");
  // These are format characters, but are drawn.
  const signs = await binary("Prepended_Concatenation_Mark");
  const emoji = await binary("Emoji");

  return new Uint8Array(CODE_POINTS).map((_, point) => {
    const kind = kinds.findLast(([, members]) => members[point])?.[0] ?? GraphemeKind.other;
    const width = (marks[point] && !signs[point]) || ignorable[point] ? 0 : eastAsianWidth(point);
    return kind | width << WIDTH_SHIFT | (emoji[point] ? EMOJI : 0);
  });
}

function unicodeModule(properties: Uint8Array): string {
  const values = [...new Set(properties)];
  if (values.length > LETTERS.length) throw new Error("Cannot name every value by a letter");
  let runs = "";
  for (let start = 0, end = 1; start < CODE_POINTS; end++) {
    if (properties[end] === properties[start]) continue;
    const letter = LETTERS[values.indexOf(properties[start]!)]!;
    runs += end - start === 1 ? letter : `${letter}${end - start}`;
    start = end;
  }
  const legend = values.map((value, index) => `${LETTERS[index]}: ${value},`).join(" ");
  return `// Derived from the Unicode Character Database, © Unicode, Inc., Unicode License v3.

/** The distinct packed properties, by letter. */
export const VALUES: Readonly<Record<string, number>> = {
  ${legend.match(/\S.{1,92},/g)!.join("\n  ")}
};

/** Runs from U+0000 up: a letter of \`VALUES\`, then the length unless it is 1. */
export const RUNS: string = ${foldedLiteral(runs)};
`;
}

function ambiguousModule(properties: Uint8Array): string {
  const isMember = (point: number): boolean =>
    (properties[point]! >> WIDTH_SHIFT & 3) === 1 && eastAsianWidthType(point) === "ambiguous";
  const escape = (point: number): string => `\\u{${point.toString(16)}}`;
  const ranges = [];
  for (let point = 0; point < CODE_POINTS; point++) {
    if (!isMember(point)) continue;
    const start = point;
    while (isMember(point + 1)) point++;
    ranges.push(start === point ? escape(start) : `${escape(start)}-${escape(point)}`);
  }
  const rows = ranges.join("").match(/.{1,95}[}-]/g)!;
  return `// Derived from the Unicode Character Database, © Unicode, Inc., Unicode License v3.

/** The one-column characters whose East Asian Width is A, as the inside of a character class. */
export const AMBIGUOUS: string = "\\\n${rows.join("\\\n")}";
`;
}

function cssModule(): string {
  const names = Object.keys(cssColors);
  const rows = Object.entries<readonly number[]>(cssColors).map(([name, channels]) =>
    name + btoa(String.fromCharCode(...channels))
  );
  const union = names.map((name) => `| "${name}"`).join(" ").match(/\|.{1,92}"(?= |$)/g)!;
  return `/** The colour keywords of CSS. */
export type CssColorName =
  ${union.join("\n  ")};

/** Each keyword and then its three bytes in base 64, which compresses best, separated by commas. */
export const CSS_COLORS: string = ${foldedLiteral(rows.join(","))};
`;
}

const source = new URL("../../src/", import.meta.url);
const properties = await unicodeProperties();
emitGenerated(
  new URL("unicode/table.generated.ts", source),
  "build:tables",
  unicodeModule(properties),
);
emitGenerated(
  new URL("unicode/ambiguous.generated.ts", source),
  "build:tables",
  ambiguousModule(properties),
);
emitGenerated(new URL("color/css_names.generated.ts", source), "build:tables", cssModule());
