/**
 * Runs what each release shipped against today's source: its tests, the examples in its docs, its
 * example programs and its type fixtures. Arguments narrow that to the files whose path holds one.
 */

import { fileURLToPath } from "node:url";
import { type Correction, CORRECTIONS, RELEASES } from "./corrections.ts";
import { type Outcome, readOutcomes } from "./outcomes.ts";
import { unpackRelease } from "./release_tree.ts";

const HARNESS = fileURLToPath(new URL("harness.ts", import.meta.url));
const LIMIT_MINUTES = 30;
const CHECK = ["check", "--quiet", "--lock=deno.lock"];
const TEST = ["test", "--quiet", "--lock=deno.lock", "--allow-all", "--no-check", "--reporter=dot"];

const isNarrowed = Deno.args.length > 0;

function isChosen(path: string): boolean {
  return !isNarrowed || Deno.args.some((part) => path.includes(part));
}

/** Runs Deno on some files of a release, and prints its output only if it fails. */
async function succeeds(cwd: string, command: string[], files: string[]): Promise<boolean> {
  if (files.length === 0) return true;
  const args = [...command, ...files], signal = AbortSignal.timeout(LIMIT_MINUTES * 60_000);
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, signal })
    .output();
  // The reporter gives each test a line of one character.
  if (!success) console.error((await new Blob([stdout, stderr]).text()).replace(/^.\n/gm, ""));
  if (signal.aborted) console.error(`deno ${command[0]} did not end in ${LIMIT_MINUTES} minutes`);
  return success;
}

/** The corrections that name this release as the last to differ, although its test did not. */
function staleCorrections(commit: string, outcomes: readonly Outcome[]): Correction[] {
  return CORRECTIONS.filter(({ releases, test }, index) =>
    releases.at(-1) === commit &&
    (!isNarrowed || outcomes.some((each) => each.test === test)) &&
    !outcomes.some((each) => each.kind === "corrected" && each.index === index)
  );
}

/** Prints what was run and what was left out, and gives the problems. */
async function checkRelease(commit: string, folder: string): Promise<string[]> {
  const tree = unpackRelease(commit, folder), programs = tree.programs.filter(isChosen);
  const compiles = await succeeds(folder, CHECK, programs);
  const passes = await succeeds(
    folder,
    [...TEST, `--preload=${HARNESS}`],
    tree.tests.filter(isChosen),
  );

  const outcomes = readOutcomes(folder);
  const count = (kind: string): number => outcomes.filter((each) => each.kind === kind).length;
  console.log(
    `${commit}: ${programs.length} programs checked, ${count("passed")} tests passed, ` +
      `${count("corrected")} results corrected. Left out:`,
  );
  for (const line of tree.leftOut) console.log(`  ${line}`);
  for (const outcome of outcomes) {
    if (outcome.kind === "left out") console.log(`  "${outcome.test}" ${outcome.reason}`);
  }

  const problems = staleCorrections(commit, outcomes).map(({ test, was }) =>
    `${JSON.stringify(was)} in "${test}" does not differ; take it out of tests/corrections.json`
  );
  if (!compiles) problems.push("a program no longer compiles");
  if (!passes) {
    problems.push(
      "a result differs; restore it, or if it was wrong, list it in tests/corrections.json",
    );
  }
  if (!isNarrowed && count("passed") === 0) problems.push("no test was run");
  return problems.map((problem) => `${commit}: ${problem}`);
}

// Which results of a property differ depends on its seed and its number of runs.
for (const name of ["TINCT_FUZZ_SEED", "TINCT_FUZZ_SCALE"]) Deno.env.delete(name);

const scratch = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));
const checks = RELEASES.map((commit) => checkRelease(commit, `${scratch}/${commit}`));
for (const problem of (await Promise.all(checks)).flat()) {
  console.error(problem);
  Deno.exitCode = 1;
}
