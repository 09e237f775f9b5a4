import { ROOT } from "./child.ts";

function* filesIn(folder: string): Iterable<string> {
  for (const { name, isDirectory } of Deno.readDirSync(new URL(folder, ROOT))) {
    if (isDirectory) yield* filesIn(`${folder}${name}/`);
    else yield folder + name;
  }
}

export const PAGES = ["README.md", "CONTRIBUTING.md", ...filesIn("docs/")]
  .filter((path) => path.endsWith(".md"));

export function read(path: string): string {
  return Deno.readTextFileSync(new URL(path, ROOT));
}

/** Every fenced block of the pages and the doc comments, named by its file and its language. */
export const EXAMPLES = [...PAGES, "mod.ts", ...filesIn("src/")].flatMap((path) => {
  const text = path.endsWith(".ts") ? read(path).replace(/^ *\* ?/gm, "") : read(path);
  return Array.from(text.matchAll(/^```(.*)\n([^]*?)^```$/gm), ([, language, code]) => ({
    name: `${path} ${language}`,
    code: code!,
  }));
});

export function example(name: string): string {
  return EXAMPLES.find((each) => each.name === name)!.code;
}
