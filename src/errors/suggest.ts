import { describe } from "./describe.ts";

/** Edits between two words, where swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? older[j - 2]! + 1 : Infinity,
      );
    }
    [older, above] = [above, row];
  }
  return above[b.length]!;
}

/** The name that `word` is most likely a slip for, if any is near. */
export function nearestName(word: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = word.length > 4 ? 2 : 1;
  for (const name of names) {
    if (Math.abs(name.length - word.length) > limit) continue;
    const distance = editDistance(word.toLowerCase(), name.toLowerCase());
    if (distance <= limit) [best, limit] = [name, distance - 1];
  }
  return best;
}

/** A message ending such as `; did you mean "bold"?`, or nothing when no name is near `word`. */
export function didYouMean(word: string, names: Iterable<string>): string {
  const best = nearestName(word, names);
  return best === undefined ? "" : `; did you mean ${describe(best)}?`;
}
