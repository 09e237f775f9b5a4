/**
 * Lists the modules that an entry point always loads. Deno decodes the source map of each module
 * that is the first to import another, so an entry that names them all at once loads a tenth sooner.
 */

import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { emitGenerated } from "./generated.ts";
import { run } from "./run.ts";

const ROOT = new URL("../", import.meta.url);
const LISTS: Readonly<Record<string, string>> = {
  "mod.ts": "src/writer/preload_core.generated.ts",
  "src/cli/main.ts": "src/cli/preload_cli.generated.ts",
};

interface ModuleInfo {
  readonly specifier: string;
  readonly dependencies?: readonly { code?: { specifier: string }; isDynamic?: boolean }[];
}

/** What `entry` imports before it runs, but for the list itself. */
function alwaysLoaded(entry: URL, list: URL): Set<string> {
  const info = run(Deno.execPath(), { args: ["info", "--json", fileURLToPath(entry)] });
  const modules: readonly ModuleInfo[] = JSON.parse(info).modules;
  const imports = new Map(modules.map(({ specifier, dependencies }) => [specifier, dependencies]));
  const found = new Set([entry.href]);
  for (const url of found) {
    for (const { code, isDynamic } of imports.get(url) ?? []) {
      if (code && !isDynamic && code.specifier !== list.href) found.add(code.specifier);
    }
  }
  found.delete(entry.href);
  return found;
}

for (const [entry, path] of Object.entries(LISTS)) {
  const list = new URL(path, ROOT), folder = new URL(".", list).pathname;
  const lines = [...alwaysLoaded(new URL(entry, ROOT), list)].sort().map((url) => {
    const relative = posix.relative(folder, new URL(url).pathname);
    return `import "${relative.startsWith("../") ? "" : "./"}${relative}";\n`;
  });
  const reason =
    `// All that ${entry} loads in any case. Named at once, it loads sooner in Deno.\n`;
  emitGenerated(list, "build:preload", reason + lines.join(""));
}
