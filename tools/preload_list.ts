/**
 * Lists the modules that the command always loads. Deno decodes the source map of each module that
 * is the first to import another, so an entry that names them all at once loads sooner.
 */

import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { emitGenerated } from "./generated.ts";
import { run } from "./run.ts";

const ENTRY = new URL("../src/cli/main.ts", import.meta.url);
const LIST = new URL("preload.generated.ts", ENTRY);

interface ModuleInfo {
  readonly specifier: string;
  readonly dependencies?: readonly { code?: { specifier: string }; isDynamic?: boolean }[];
}

/** What the command imports before it runs, but for the list itself. */
function alwaysLoaded(): Set<string> {
  const info = run(Deno.execPath(), { args: ["info", "--json", fileURLToPath(ENTRY)] });
  const modules: readonly ModuleInfo[] = JSON.parse(info).modules;
  const imports = new Map(modules.map(({ specifier, dependencies }) => [specifier, dependencies]));
  const found = new Set([ENTRY.href]);
  for (const url of found) {
    for (const { code, isDynamic } of imports.get(url) ?? []) {
      if (code && !isDynamic && code.specifier !== LIST.href) found.add(code.specifier);
    }
  }
  found.delete(ENTRY.href);
  return found;
}

const lines = [...alwaysLoaded()].sort().map((url) => {
  const relative = posix.relative(new URL(".", LIST).pathname, new URL(url).pathname);
  return `import "${relative.startsWith("../") ? "" : "./"}${relative}";\n`;
});
const reason =
  "// All that the command loads in any case. Named at once, it loads sooner in Deno.\n";
emitGenerated(LIST, "build:preload", reason + lines.join(""));
