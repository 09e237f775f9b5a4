import { RUNS, VALUES } from "./table.generated.ts";

/** A code point's part in the grapheme rules of UAX #29. */
export const GraphemeKind = {
  other: 0,
  control: 1,
  prepend: 2,
  regional: 3,
  pictograph: 4,
  consonant: 5,
  hangulL: 6,
  hangulV: 7,
  hangulT: 8,
  hangulSyllable: 9,
  // The kinds from here on attach to whatever precedes them.
  spacingMark: 10,
  nonJoiner: 11,
  extend: 12,
  linker: 13,
  joiner: 14,
} as const;

/** The bits of a code point's properties that hold its `GraphemeKind`. */
export const KIND_MASK = 0b1111;
/** Where two bits of a code point's properties hold the columns that it takes on its own. */
export const WIDTH_SHIFT = 4;
/** The bit of a code point's properties that is set if U+FE0F turns it into a wide picture. */
export const EMOJI = 1 << 6;

/** Every script and emoji in common use lies below this, and is looked up by index. */
const DENSE_END = 0x20000;

let dense: Uint8Array | undefined;
const sparse: { end: number; value: number }[] = [];

function decodeTable(): Uint8Array {
  const table = new Uint8Array(DENSE_END);
  let start = 0;
  for (const run of RUNS.split(/(?=\D)/)) {
    const value = VALUES[run[0]!]!;
    const end = start + Number(run.slice(1) || 1);
    table.fill(value, start, end);
    if (end > DENSE_END) sparse.push({ end, value });
    start = end;
  }
  return table;
}

/** A code point's grapheme kind, width and emoji flag, packed into one byte. */
export function propertiesOf(point: number): number {
  dense ??= decodeTable();
  return point < DENSE_END ? dense[point]! : sparse.find((run) => point < run.end)!.value;
}
