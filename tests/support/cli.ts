import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ROOT, runDeno } from "./child.ts";

const MAIN = "src/cli/main.ts";

export function tinct(args, stdin = undefined, env = {}, flags = ["--allow-read"]) {
  return runDeno(["run", "--quiet", ...flags, MAIN, ...args], { TZ: "UTC", ...env }, stdin);
}

export function start(args) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--allow-read", MAIN, "log", "--color=never", ...args],
    cwd: ROOT,
    stdin: "piped",
    stdout: "piped",
    stderr: "inherit",
  }).spawn();
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  async function expect(wanted) {
    let text = "";
    while (text.length < wanted.length) text += (await reader.read()).value;
    assert.equal(text, wanted);
  }
  return { child, reader, expect };
}

export function withFolder(body) {
  return async () => {
    const folder = Deno.makeTempDirSync();
    const put = (
      name,
      content,
    ) => (Deno.writeFileSync(`${folder}/${name}`, Buffer.from(content)), `${folder}/${name}`);
    await body(put, folder).finally(() => Deno.removeSync(folder, { recursive: true }));
  };
}
