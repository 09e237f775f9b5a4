/** What became of a release's tests, as their process tells it to the check through a file. */

export type Outcome =
  | { readonly kind: "passed"; readonly test: string }
  | { readonly kind: "left out"; readonly test: string; readonly reason: string }
  /** `index` is the entry's place in `tests/corrections.json`. */
  | { readonly kind: "corrected"; readonly test: string; readonly index: number };

const FILE = "outcomes.jsonl";

export function recordOutcome(folder: string, outcome: Outcome): void {
  Deno.writeTextFileSync(`${folder}/${FILE}`, `${JSON.stringify(outcome)}\n`, { append: true });
}

/** Each outcome once, though a loop may have met it many times. */
export function readOutcomes(folder: string): Outcome[] {
  Deno.writeTextFileSync(`${folder}/${FILE}`, "", { append: true });
  const lines = new Set(Deno.readTextFileSync(`${folder}/${FILE}`).split("\n"));
  return [...lines].filter(Boolean).map((line) => JSON.parse(line));
}
