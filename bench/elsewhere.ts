/** Runs the suites that need nothing of Deno's in Node or Bun, on the package as npm installs it. */

import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };

const RUNTIMES = { node: "node@26.10.0", bun: "bun@1.5.0" };
const ESBUILD = "esbuild@0.28.2";
const PACKAGES = ["@xterm/headless", "ansis", "chalk", "picocolors"] as const;
const SUITES = ["log_line", "startup"];

function run(cwd: string, program: string, args: string[], isShown = false): void {
  const output = isShown ? "inherit" : "piped";
  const result = new Deno.Command(program, { args, cwd, stdout: output, stderr: output })
    .outputSync();
  if (result.success) return;
  const cause = isShown ? "" : new TextDecoder().decode(result.stderr);
  throw new Error(`Cannot run ${program} ${args.join(" ")}\n${cause}`);
}

export function runElsewhere(runtime: keyof typeof RUNTIMES): void {
  const checkout = fileURLToPath(new URL("..", import.meta.url));
  const folder = Deno.makeTempDirSync();
  try {
    run(checkout, Deno.execPath(), ["task", "pack:npm", "--pack-destination", folder]);
    const tarball = `./${[...Deno.readDirSync(folder)][0]!.name}`;
    const pinned = PACKAGES.map((name) => config.imports[name].slice("npm:".length));
    Deno.writeTextFileSync(`${folder}/package.json`, '{ "type": "module" }');
    run(folder, "npm", ["install", tarball, RUNTIMES[runtime], ESBUILD, ...pinned]);
    for (const path of ["bench", "tests/support"]) {
      cpSync(checkout + path, `${folder}/${path}`, { recursive: true });
    }
    // Taking the types out would cost a cold process more than any library does.
    run(folder, `${folder}/node_modules/.bin/esbuild`, [
      ...["bench/cold/*.ts", "--outdir=bench/cold"],
      ...["--bundle", "--packages=external", "--format=esm"],
    ]);
    console.log(`\n${RUNTIMES[runtime]}`);
    for (const suite of SUITES) {
      run(folder, `${folder}/node_modules/.bin/${runtime}`, [`bench/${suite}.ts`], true);
    }
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
