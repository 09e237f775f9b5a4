/** Follows the manual's commands to the letter, in a fresh copy and with an empty Deno cache. */

import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../../tools/run.ts";
import { ROOT } from "../support/child.ts";
import { example, read } from "../support/examples.ts";

const checkout = fileURLToPath(ROOT);
const scratch = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));
const [clone, project] = [`${scratch}/tinct`, `${scratch}/project`];

function shell(cwd, script, program = "bash") {
  return run(program, {
    args: [program === "bash" ? "-ec" : "-c", script],
    cwd,
    env: {
      NO_COLOR: "1",
      DENO_DIR: `${scratch}/cache`,
      DENO_INSTALL_ROOT: scratch,
      XDG_CONFIG_HOME: scratch,
      XDG_DATA_HOME: scratch,
      PATH: `${scratch}/bin:${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
    },
  });
}

for (
  const path of shell(checkout, "git ls-files --cached --others --exclude-standard").split("\n")
) {
  if (path !== "" && existsSync(checkout + path)) cpSync(checkout + path, `${clone}/${path}`);
}
for (const folder of [project, `${scratch}/bin`]) Deno.mkdirSync(folder);

Deno.test("the README's example runs in a project beside the clone, with no permissions", () => {
  Deno.writeTextFileSync(`${project}/deno.json`, example("README.md json"));
  Deno.writeTextFileSync(`${project}/main.ts`, example("README.md ts"));
  assert.equal(
    shell(project, "deno run --check --no-prompt main.ts"),
    "Error: ./a.ts line 14\nINFO  ready\n",
  );
});

Deno.test("the README's line switches the lint rule on", () => {
  const source = 'import { bold, red } from "@tinct/tinct";\nbold(`a ${red("x")}`);\n';
  Deno.writeTextFileSync(`${project}/trap.ts`, source);
  shell(project, "deno lint --fix trap.ts");
  assert.match(Deno.readTextFileSync(`${project}/trap.ts`), /bold`a \$\{red\("x"\)\}`;/);
});

Deno.test("the README's commands run", () => {
  const [sample, own, test] = example("README.md sh").split("\n");
  Deno.writeTextFileSync(`${clone}/app.log`, "level=warn msg=mine\n");
  assert.match(shell(clone, sample), /charge failed/);
  assert.equal(shell(clone, own), "WARN  mine\n");
  // The gate runs the demo and the tests itself.
  const gate = read(".ci/run").split("\n").map((line) => line.trim());
  for (const line of [sample, test]) assert.ok(gate.includes(line.replace(/ *#.*/, "")), line);
});

Deno.test("the installed command needs only reading and two variables", () => {
  shell(clone, example("docs/command.md sh"));
  assert.match(shell(project, "tinct log ../tinct/examples/sample.log"), /charge failed/);
  assert.equal(shell(project, "tinct image ../tinct/tests/fixtures/images/rgba.png"), "▒▒▒\n");
});

Deno.test("a tool's completion loads as the manual says", () => {
  const [bash, fish] = example("docs/command-lines.md sh").split("\n");
  Deno.writeTextFileSync(
    `${project}/greet.ts`,
    `import { command, completions, main } from "@tinct/tinct/command";
    await main(command({ name: "greet", commands: [completions] }));`,
  );
  Deno.writeTextFileSync(`${scratch}/bin/greet`, '#!/bin/sh\nexec deno run -q greet.ts "$@"\n', {
    mode: 0o755,
  });
  assert.match(shell(project, `${bash}\ncomplete -p greet`), /^complete -F \w+ greet\n$/);
  assert.match(shell(project, `${fish}; complete -C 'greet com'`, "fish"), /^completions\t/);
});
