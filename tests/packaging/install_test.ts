/** Installs the package as its users do, outside the checkout. It needs npm, git and Chromium. */

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { run as runTool } from "../../tools/run.ts";
import { assertGivesTerminalBack } from "./tmux.ts";
import { ROOT } from "../support/child.ts";
import { example } from "../support/examples.ts";
import { sgr } from "../support/sinks.ts";

const TOOLS = [
  "@arethetypeswrong/cli@0.18.5",
  "bun@1.5.0",
  "esbuild@0.28.2",
  "node@26.10.0",
  "publint@0.3.25",
  "typescript@7.1.2",
];
const OLDEST_NODE = "node@20.5.1";

const OUTPUT = [
  "2023-11-14 22:13:20.000 INFO  hi\n",
  sgr("<91>red<0>"),
  "a\nb",
  sgr("<32>größe\\x1b<0> <38;5;208> 1.5<0>\nINFO  logged n=1\n"),
  "a  1",
  42,
];

const checkout = fileURLToPath(ROOT);
const deno = Deno.execPath();
const scratch = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));

function run(cwd, program, ...args) {
  return runTool(program, { args, cwd, env: { NO_COLOR: "1" } });
}

/** An empty folder into which npm has installed these. */
function project(name, ...packages) {
  const folder = `${scratch}/${name}`;
  cpSync(`${checkout}tests/fixtures/consumer`, folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/package.json`, '{ "type": "module" }');
  run(folder, "npm", "install", ...packages);
  return folder;
}

function assertDoesJob(json, backend = "wasm") {
  const { backends, output } = JSON.parse(json);
  assert.deepEqual({ backends, output }, { backends: [backend, backend, backend], output: OUTPUT });
}

function assertStylesLog(cwd, ...command) {
  const sample = `${checkout}examples/sample.log`;
  Deno.writeFileSync(`${scratch}/sample.gz`, gzipSync(Deno.readFileSync(sample)));
  const args = ["log", "--utc", "--color=256", sample, `${scratch}/sample.gz`];
  const expected = run(checkout, deno, "run", "--allow-read", "src/cli/main.ts", ...args);
  assert.match(expected, /charge failed[^]*charge failed/);
  assert.equal(run(cwd, ...command, ...args), expected);
}

run(checkout, deno, "task", "pack:npm", "--pack-destination", scratch);
const tarball = `${scratch}/${[...Deno.readDirSync(scratch)][0].name}`;
const app = project("app", tarball);
const tool = ((folder) => (name) => `${folder}/node_modules/.bin/${name}`)(
  project("tools", ...TOOLS),
);

Deno.test("the tarball runs in Node from 20 to the newest, in Bun and in Deno", () => {
  const oldest = `${project("oldest", OLDEST_NODE)}/node_modules/.bin/node`;
  for (
    const runtime of [[oldest], ["node"], [tool("node")], [tool("bun")], [
      deno,
      "run",
      "--allow-read",
    ]]
  ) {
    assertDoesJob(run(app, ...runtime, "main.js"));
    assertStylesLog(app, ...runtime, "node_modules/@tinct/tinct/dist/bin.js");
  }
  assertStylesLog(app, `${app}/node_modules/.bin/tinct`);
  for (const name of ["rgba.png", "indexed.gif", "flat.jpg"]) {
    const args = ["node_modules/.bin/tinct", "image", `${checkout}tests/fixtures/images/${name}`];
    for (const runtime of ["node", tool("bun")]) {
      assert.match(run(app, runtime, ...args), /^[░▒]{3}\n$/);
    }
  }
});

Deno.test("Bun measures text that is too long for its regular expressions", () => {
  const source = `import { width } from "@tinct/tinct/text";
    console.log(width("\\x1b[1m" + "a".repeat(4e7)), width("a".repeat(4e7) + "語"));`;
  assert.equal(run(app, "timeout", "60", tool("bun"), "-e", source), "40000000 40000002\n");
});

Deno.test("prompts and modes give a real terminal back, in Node, Bun and Deno", async () => {
  for (const runtime of ["node", tool("bun"), `${deno} run --no-prompt`]) {
    await assertGivesTerminalBack(app, runtime);
  }
});

Deno.test("the git URL installs the same files as the tarball", () => {
  // A commit of the working tree, so that it is this code that is tested.
  const repository = `${scratch}/repository`;
  run(scratch, "git", "init", "--quiet", repository);
  const git = ["git", `--git-dir=${repository}/.git`, `--work-tree=${checkout}`];
  run(checkout, ...git, "add", "--all");
  run(
    checkout,
    ...git,
    "-c",
    "user.name=tinct",
    "-c",
    "user.email=",
    "commit",
    "--quiet",
    "-m",
    "Snapshot",
  );
  const [npm, install, url] = example("docs/runtimes.md sh").trim().split(" ");
  assert.deepEqual([npm, install], ["npm", "install"]);
  const folder = project("git", url.replace("/path/to/tinct", repository));
  run(
    scratch,
    "git",
    "diff",
    "--no-index",
    "--stat",
    ...[app, folder].map((root) => `${root}/node_modules/@tinct`),
  );
  assertDoesJob(run(folder, "node", "main.js"));
  assertStylesLog(folder, `${folder}/node_modules/.bin/tinct`);
});

Deno.test("the package and its declarations pass publint, attw and tsc", () => {
  run(scratch, tool("publint"), "--strict", tarball);
  run(scratch, tool("attw"), "--profile", "esm-only", tarball);
  run(
    app,
    tool("tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "esnext,dom",
    "typed.ts",
  );
});

Deno.test("bundles by esbuild and by deno bundle run somewhere else", () => {
  const elsewhere = Deno.makeTempDirSync({ dir: scratch });
  run(
    app,
    tool("esbuild"),
    "main.js",
    "--bundle",
    "--minify",
    "--format=esm",
    "--platform=node",
    `--outfile=${elsewhere}/a.mjs`,
  );
  assertDoesJob(run(elsewhere, "node", "a.mjs"));
  run(
    checkout,
    deno,
    "bundle",
    "--minify",
    "tests/fixtures/consumer/main.js",
    "-o",
    `${elsewhere}/b.js`,
  );
  assertDoesJob(run(elsewhere, deno, "run", "--cached-only", "b.js"));
});

Deno.test("a bundle of red and t is under 15 KB gzipped", () => {
  Deno.writeTextFileSync(
    `${app}/small.js`,
    'import { red, t } from "@tinct/tinct"; console.log(`${t`${red("a")}`}`);',
  );
  const bundle = run(app, tool("esbuild"), "small.js", "--bundle", "--minify", "--format=esm");
  console.log(`${bundle.length} bytes minified, ${gzipSync(bundle).length} gzipped`);
  assert.ok(gzipSync(bundle).length < 15_000);
});

// `deno compile` downloads its runtime, unless this names one.
Deno.test(
  { name: "deno compile gives a program that runs", ignore: !Deno.env.has("DENORT_BIN") },
  () => {
    run(
      checkout,
      deno,
      "compile",
      "--output",
      `${scratch}/compiled`,
      "tests/fixtures/consumer/main.js",
    );
    assertDoesJob(run(scratch, `${scratch}/compiled`));
  },
);

/** What the page reports from Chromium under a content security policy. */
async function visit(policy) {
  const script = run(app, tool("esbuild"), "page.js", "--bundle", "--format=esm");
  const { promise, resolve, reject } = Promise.withResolvers();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    if (request.method === "POST") resolve(await request.text());
    const isScript = request.url.endsWith(".js");
    return new Response(isScript ? script : '<script type="module" src="page.js"></script>', {
      headers: {
        "content-type": isScript ? "text/javascript" : "text/html",
        "content-security-policy": policy,
      },
    });
  });
  const flags =
    "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
      .split(" ");
  if (Deno.uid() === 0) flags.push("no-sandbox");
  const browser = new Deno.Command(Deno.env.get("CHROMIUM") ?? "chromium", {
    args: [
      ...flags.map((flag) => `--${flag}`),
      `--user-data-dir=${Deno.makeTempDirSync({ dir: scratch })}`,
      `http://127.0.0.1:${server.addr.port}/`,
    ],
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const timer = setTimeout(() => reject(new Error("The page reported nothing")), 60_000);
  const ended = browser.output();
  try {
    return await promise;
  } finally {
    clearTimeout(timer);
    browser.kill();
    await Promise.all([ended, server.shutdown()]);
  }
}

Deno.test("it runs in a browser, and under a policy that forbids WebAssembly and eval", async () => {
  const open = await visit("script-src 'self' 'unsafe-eval'");
  assertDoesJob(open);
  assert.match(JSON.parse(open).refusal, /no stdout; pass a sink with a writeSync method/);
  assert.deepEqual(JSON.parse(open).views, [
    "<img src=x> A first B",
    "<img src=x> <i>cell</i> A B second",
  ]);
  assertDoesJob(await visit("script-src 'self'"), "ts");
});
