/** Imports the package from a stand-in for JSR on this machine, which serves what would be published. */

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import config from "../../deno.json" with { type: "json" };
import { ROOT, runDeno } from "../support/child.ts";
import { linuxTest } from "../support/descriptors.ts";
import { startsThreads } from "../support/threads.ts";

const { name, version, exports } = config;
const listing = await runDeno(["publish", "--dry-run", "--allow-dirty"], { NO_COLOR: "1" });
const paths = Array.from(
  listing.stderr.matchAll(/(file:\S+) \(/g),
  ([, url]) => url.replace(ROOT.href, ""),
);

Deno.test("JSR gets only the files that users need", () => {
  assert.ok(paths.includes("mod.ts"));
  const needed = /^(src\/.*\.ts|mod\.ts|deno\.json|README\.md|LICENSE|docs\/\w+\.svg)$/;
  assert.deepEqual(paths.filter((path) => !needed.test(path)), []);
});

function serveRegistry() {
  const files = new Map(paths.map((path) => [`/${path}`, Deno.readFileSync(new URL(path, ROOT))]));
  const manifest = Object.fromEntries([...files].map(([path, bytes]) => [path, {
    size: bytes.length,
    checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}`,
  }]));
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = new URL(url).pathname.replace(`/${name}/`, "");
    if (path === "meta.json") return Response.json({ versions: { [version]: {} } });
    if (path === `${version}_meta.json`) return Response.json({ manifest, exports });
    return new Response(files.get(path.slice(version.length)));
  });
}

Deno.test("once vendored, it runs on WebAssembly offline and with no permissions", async () => {
  const folder = Deno.makeTempDirSync();
  const registry = serveRegistry();
  const run = (cache, ...flags) =>
    runDeno(["run", "--quiet", "--no-prompt", ...flags, `${folder}/main.ts`], {
      JSR_URL: `http://127.0.0.1:${registry.addr.port}/`,
      DENO_DIR: `${folder}/${cache}`,
    });
  try {
    Deno.writeTextFileSync(`${folder}/deno.json`, '{ "vendor": true }');
    Deno.writeTextFileSync(
      `${folder}/main.ts`,
      `import { createWriter, red } from "jsr:${name}";
      import { LogStream } from "jsr:${name}/log";
      const out = createWriter({ level: 1 });
      out.write(red(out.backend, " ", new LogStream().backend));`,
    );
    const expected = { code: 0, stdout: "\x1b[31mwasm wasm\x1b[0m", stderr: "" };
    assert.deepEqual(await run("first").finally(() => registry.shutdown()), expected);
    assert.deepEqual(await run("empty", "--cached-only"), expected);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

linuxTest("from JSR, the command starts threads offline, with only --allow-read", async () => {
  const cwd = Deno.makeTempDirSync(), registry = serveRegistry();
  const env = { JSR_URL: `http://127.0.0.1:${registry.addr.port}/`, DENO_DIR: `${cwd}/cache` };
  const args = ["run", "--quiet", "--no-config", "--allow-read", `jsr:${name}/cli`];
  try {
    // Fetching takes threads of its own, so it is done first.
    await runDeno([...args, "--version"], env).finally(() => registry.shutdown());
    assert.ok(await startsThreads([Deno.execPath(), ...args], { cwd, env }));
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
});
