// The package that stands in for chalk, under libraries that depend on chalk.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { run as runTool } from "../../tools/run.ts";
import { app, checkout, deno, run, scratch, tarball, tool } from "./installed.ts";
import { example, EXAMPLES } from "../support/examples.ts";

const [NPM_RECIPE, DENO_RECIPE] = EXAMPLES.filter(({ name }) => name === "docs/migrating.md json")
  .map(({ code }) => JSON.parse(code));
// ora 5 requires chalk 4; the others import chalk 5.
const LIBRARIES = { "boxen": "8.0.1", "ora": "9.4.1", "old-ora": "npm:ora@5.4.1" };
const PROGRAM = `import boxen from "boxen";
import ora from "ora";
import oldOra from "old-ora";
import chalk from "@tinct/tinct/chalk";

// Only tinct's own instance is reached by this.
chalk.level = 1;
const frames = [ora, oldOra].map((create) => create({ spinner: { frames: ["-"] } }).frame());
console.log(JSON.stringify([boxen("a", { borderColor: "red" }).split("\\n")[0], ...frames]));
`;

function folderWith(name, files) {
  const folder = `${scratch}/${name}`;
  Deno.mkdirSync(folder);
  Deno.writeTextFileSync(`${folder}/main.mjs`, PROGRAM);
  for (const [file, json] of Object.entries(files)) {
    Deno.writeTextFileSync(`${folder}/${file}`, JSON.stringify(json));
  }
  return folder;
}

function assertStyledByTinct(cwd, program, ...args) {
  const output = runTool(program, { args: [...args, "main.mjs"], cwd, env: { NO_COLOR: "1" } });
  assert.deepEqual(
    JSON.parse(output).map((line) => line.trim()),
    ["\x1b[31m┌─┐\x1b[39m", "\x1b[36m-\x1b[39m", "\x1b[36m-\x1b[39m"],
  );
}

Deno.test("npm's overrides put the alias under boxen and ora, imported or required", () => {
  const folder = folderWith("overridden", {
    "package.json": {
      ...NPM_RECIPE,
      dependencies: { ...LIBRARIES, "@tinct/tinct": tarball, ...NPM_RECIPE.dependencies },
    },
  });
  run(folder, "npm", "pack", "--silent", `${checkout}alias/chalk`);
  run(folder, "npm", "install");
  assertStyledByTinct(folder, tool("node"));
});

Deno.test("Deno's links put the alias under boxen and ora, imported or required", () => {
  const links = [...DENO_RECIPE.links, "./chalk4", "./tinct"];
  const folder = folderWith("linked", {
    "package.json": { dependencies: { ...LIBRARIES, "@tinct/tinct": "0.1.0" } },
    "deno.json": { ...DENO_RECIPE, links },
  });
  cpSync(`${app}/node_modules/@tinct/tinct`, `${folder}/tinct`, { recursive: true });
  const script = example("docs/migrating.md sh").replace("path/to/tinct/", () => '"$1"');
  for (const each of [script, script.replaceAll("5", "4")]) {
    run(folder, "sh", "-ec", each, "sh", checkout);
  }
  assertStyledByTinct(folder, deno, "run", "--allow-all");
});
