import { describe } from "./describe.ts";

/** Whether at most `edits` edits turn `a` into `b`. Swapping two neighbours counts as one. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b || edits === 0) return a === b;
  while (a[0] === b[0]) [a, b] = [a.slice(1), b.slice(1)];
  const skipping = (i: number, j: number) => isWithin(edits - 1, a.slice(i), b.slice(j));
  return skipping(1, 0) || skipping(0, 1) || skipping(1, 1) ||
    (a[0] === b[1] && a[1] === b[0] && skipping(2, 2));
}

/** The name that `word` is most likely a slip for, if any is near. */
export function nearestName(word: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = word.length > 4 ? 2 : 1;
  word = word.toLowerCase();
  for (const name of names) {
    for (; limit >= 0 && isWithin(limit, word, name.toLowerCase()); limit--) best = name;
  }
  return best;
}

/** A message ending such as `; did you mean "bold"?`, or nothing when no name is near `word`. */
export function didYouMean(word: string, names: Iterable<string>): string {
  const best = nearestName(word, names);
  return best === undefined ? "" : `; did you mean ${describe(best)}?`;
}
