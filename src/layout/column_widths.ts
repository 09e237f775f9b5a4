/** A column is not squeezed below this; a wide character needs two, and a word a few more. */
const NARROWEST = 4;

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Narrows the widest columns first, and none below its floor. The floors must fit. */
function squeeze(natural: readonly number[], floors: readonly number[], room: number): number[] {
  const under = (cap: number): number[] =>
    natural.map((width, i) => Math.max(floors[i]!, Math.min(width, cap)));
  let cap = 0;
  for (let step = 2 ** Math.ceil(Math.log2(room + 1)); step >= 1; step /= 2) {
    if (sum(under(cap + step)) <= room) cap += step;
  }
  const widths = under(cap);
  let spare = room - sum(widths);
  return widths.map((width, i) =>
    width === cap && width < natural[i]! && spare-- > 0 ? width + 1 : width
  );
}

/**
 * Widths for columns that together have `room`, or `undefined` if that is too little. Words are
 * split only if they cannot all be kept whole.
 */
export function fitColumns(
  natural: readonly number[],
  widestWords: () => readonly number[],
  room: number,
): readonly number[] | undefined {
  if (sum(natural) <= room) return natural;
  const narrowest = natural.map((width) => Math.min(width, NARROWEST));
  if (sum(narrowest) > room) return undefined;
  const words = widestWords().map((width, i) => Math.max(width, narrowest[i]!));
  if (sum(words) <= room) return squeeze(natural, words, room);

  // Some must be split. From the shortest up, a word is spared if that leaves the others readable.
  const readable = words.map((width) => Math.min(width, 2 * NARROWEST));
  const floors = sum(readable) <= room ? readable : narrowest;
  let spare = room - sum(floors);
  for (const i of [...words.keys()].sort((a, b) => words[a]! - words[b]!)) {
    if (words[i]! - floors[i]! > spare) break;
    spare -= words[i]! - floors[i]!;
    floors[i] = words[i]!;
  }
  return squeeze(words, floors, room);
}
