/** The released commits, and those of their results that have been corrected since. */

import listed from "../../tests/corrections.json" with { type: "json" };

/** Oldest first. */
export const RELEASES = ["37225b3", "03189ab"];

/** An entry of `tests/corrections.json`. */
interface Entry {
  /** The last release that gave the wrong result. */
  readonly until: string;
  readonly reason: string;
  /** Pairs of a test's name and a `was`. */
  readonly results: readonly (readonly string[])[];
}

/** A wrong result that a released test expects. */
export interface Correction {
  readonly releases: readonly string[];
  /** The name of the test. */
  readonly test: string;
  /** Part of the value that the test expects, or of the message with which it fails. */
  readonly was: string;
}

function correctionsOf({ until, reason, results }: Entry): Correction[] {
  const releases = RELEASES.slice(0, RELEASES.indexOf(until) + 1);
  return results.map(([test, was]) => {
    if (releases.length > 0 && reason && test && was) return { releases, test, was };
    const needs = "a released commit, a reason, and the result that it expects";
    throw new Error(`Cannot read tests/corrections.json: "${test}" needs ${needs}`);
  });
}

export const CORRECTIONS: readonly Correction[] = listed.flatMap(correctionsOf);
