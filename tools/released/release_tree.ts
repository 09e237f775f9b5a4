/** Unpacks a released commit, and turns its public entry points into today's. */

import { dirname, join, normalize } from "node:path/posix";
import config from "../../deno.json" with { type: "json" };
import { run } from "../run.ts";

const ROOT = new URL("../../", import.meta.url);
const INTERNALS = new URL("internals.ts", import.meta.url);
const TRIPWIRE = new URL("tripwire.ts", import.meta.url);
/** The folder with an untouched copy of the release, from which its tests get internals. */
const UNTOUCHED = "as_released";

/** Tests of the repository and not of the library. Today's own versions of them do their job. */
const NOT_OF_THE_LIBRARY: Readonly<Record<string, string>> = {
  "tests/packaging/": "builds the release's own package",
  "tests/architecture_test.ts": "judges the release's own files",
  "tests/api_test.ts": "compares how types are spelled",
};

const NAMED_IMPORT = /^import \{([^}]*)\} from "(\.[^"]*)";/gm;

export interface ReleaseTree {
  /** The files for `deno test`, from the release's folder. */
  readonly tests: string[];
  /** The files for `deno check`. */
  readonly programs: string[];
  /** The files that are not run, each with the reason. */
  readonly leftOut: string[];
}

/** The file of each of a release's entry points, with that of today's. */
type Entries = ReadonlyMap<string, URL>;

function isInternal(path: string, entries: Entries): boolean {
  return path.startsWith("src/") && !entries.has(path);
}

class Tree {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  read(path: string): string {
    return Deno.readTextFileSync(`${this.#folder}/${path}`);
  }

  write(path: string, text: string): void {
    Deno.mkdirSync(`${this.#folder}/${dirname(path)}`, { recursive: true });
    Deno.writeTextFileSync(`${this.#folder}/${path}`, text);
  }
}

/** Writes each example of the docs as a program, with a test that runs it. Gives the programs. */
function extractExamples(tree: Tree, paths: readonly string[]): string[] {
  return paths.filter((path) => /^(README\.md|mod\.ts|docs\/.*\.md|src\/.*\.ts)$/.test(path))
    .flatMap((path) => {
      const text = path.endsWith(".ts")
        ? tree.read(path).replace(/^ *\* ?/gm, "")
        : tree.read(path);
      return Array.from(text.matchAll(/^```ts\n([^]*?)^```$/gm), ([, code], index) => {
        const stem = `${path.replaceAll("/", "_")}_${index + 1}`;
        const name = `example ${index + 1} of ${path}`;
        tree.write(`manual/${stem}.ts`, `${code}export {};\n`);
        tree.write(
          `manual/${stem}_test.ts`,
          `Deno.test("${name}", () => import("./${stem}.ts"));\n`,
        );
        return `manual/${stem}.ts`;
      });
    });
}

function todayOf(entry: string): URL {
  const path = (config.exports as Record<string, string>)[entry];
  if (path) return new URL(path, ROOT);
  throw new Error(`Cannot check the releases: their entry point "${entry}" is gone`);
}

/** Makes an entry point's file export today's. Its doc comments stay, since tests read them. */
function forward(tree: Tree, path: string, today: URL): void {
  const source = tree.read(path), target = JSON.stringify(today);
  const hasDefault = /^export (default\b|\{[^}]*\bdefault\b)/m.test(source);
  const lines = [
    ...source.match(/^\/\*\*[^]*?\*\//gm) ?? [],
    `export * from ${target};`,
    hasDefault ? `export { default } from ${target};` : "",
  ];
  tree.write(path, lines.join("\n"));
}

/** Has a file of tests reach today's code by its entry points, and internals through `standInsFor`. */
function rewire(tree: Tree, path: string, entries: Entries): void {
  // The promise is to programs that compiled. A line that was refused may be accepted now.
  let source = tree.read(path).replaceAll("@ts-expect-error", "@ts-ignore");
  // The lint plugin knows an entry point by where it lies, in the programs that tests write.
  for (const [entry, today] of entries) source = source.replaceAll(`\${ROOT}${entry}`, today.href);
  source = source.replace(NAMED_IMPORT, (statement, names: string, specifier: string, offset) => {
    const target = join(dirname(path), specifier);
    if (!isInternal(target, entries)) return statement;
    const untouched = "../".repeat(path.split("/").length - 1) + `${UNTOUCHED}/${target}`;
    return `import * as internals${offset} from "${untouched}"; ` +
      `import { standInsFor as standIns${offset} } from "${INTERNALS}"; ` +
      `const {${names.replaceAll(" as ", ": ")}} = standIns${offset}(internals${offset});`;
  });
  tree.write(path, source);
}

function extract(commit: string, folder: string): string[] {
  const git = (...args: string[]): string => run("git", { args, cwd: ROOT });
  Deno.mkdirSync(`${folder}/${UNTOUCHED}`, { recursive: true });
  try {
    git("archive", `--output=${folder}.tar`, commit);
  } catch (cause) {
    const advice = 'a shallow clone needs "git fetch --unshallow"';
    throw new Error(`Cannot unpack the release ${commit}: ${advice}`, { cause });
  }
  for (const cwd of [folder, `${folder}/${UNTOUCHED}`]) {
    run("tar", { args: ["-xf", `${folder}.tar`], cwd });
  }
  return git("ls-tree", "-r", "--name-only", commit).split("\n");
}

export function unpackRelease(commit: string, folder: string): ReleaseTree {
  const paths = extract(commit, folder), tree = new Tree(folder);
  const examples = extractExamples(tree, paths);
  const entries = new Map(
    Object.entries<string>(JSON.parse(tree.read("deno.json")).exports)
      .map(([entry, path]) => [normalize(path), todayOf(entry)]),
  );
  for (const [path, today] of entries) forward(tree, path, today);
  for (const path of paths.filter((path) => isInternal(path, entries))) {
    tree.write(path, `import "${TRIPWIRE}";\n${tree.read(path)}`);
  }

  const leftOut = Object.entries(NOT_OF_THE_LIBRARY).map((entry) => entry.join(" "));
  const ofTests = paths.filter((path) =>
    /^tests\/.*\.ts$/.test(path) &&
    !Object.keys(NOT_OF_THE_LIBRARY).some((start) => path.startsWith(start))
  );
  for (const path of ofTests) rewire(tree, path, entries);

  const programs = paths.filter((path) => /^examples\/.*\.ts$/.test(path)).filter((path) => {
    const isPublic = tree.read(path).matchAll(NAMED_IMPORT)
      .every(([, , specifier]) => !isInternal(join(dirname(path), specifier!), entries));
    if (!isPublic) leftOut.push(`${path} imports internals`);
    return isPublic;
  });
  return {
    tests: [
      ...ofTests.filter((path) => path.endsWith("_test.ts")),
      ...examples.map((path) => path.replace(/\.ts$/, "_test.ts")),
    ],
    programs: [...programs, ...examples],
    leftOut,
  };
}
