/** The package and the runtimes that it is tried on, installed by npm outside the checkout. */

import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { run as runTool } from "../../tools/run.ts";
import { ROOT } from "../support/child.ts";

const TOOLS = [
  "@arethetypeswrong/cli@0.18.5",
  "bun@1.5.0",
  "esbuild@0.28.2",
  "node@26.10.0",
  "publint@0.3.25",
  "typescript@7.1.2",
];

export const checkout = fileURLToPath(ROOT);
export const deno = Deno.execPath();
export const scratch = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));

export function run(cwd, program, ...args) {
  return runTool(program, { args, cwd, env: { NO_COLOR: "1" } });
}

/** An empty folder into which npm has installed these. */
export function project(name, ...packages) {
  const folder = `${scratch}/${name}`;
  cpSync(`${checkout}tests/fixtures/consumer`, folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/package.json`, '{ "type": "module" }');
  run(folder, "npm", "install", ...packages);
  return folder;
}

run(checkout, deno, "task", "pack:npm", "--pack-destination", scratch);
export const tarball = `${scratch}/${[...Deno.readDirSync(scratch)][0].name}`;
export const app = project("app", tarball);
export const tool = ((folder) => (name) => `${folder}/node_modules/.bin/${name}`)(
  project("tools", ...TOOLS),
);

/** Installs the very release that `engines` gives as the oldest, and gives its path. */
export function oldest(name) {
  const release = `${name}@${manifest.engines[name].replace(">=", "")}`;
  // Deno's entry in `.bin` is a script for Node, which would stand between it and its signals.
  const path = name === "deno" ? "deno/deno" : `.bin/${name}`;
  return `${project(`oldest-${name}`, release)}/node_modules/${path}`;
}
