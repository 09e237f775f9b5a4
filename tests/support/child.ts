export const ROOT = new URL("../../", import.meta.url);

/** An environment that says nothing about colour except what `env` does. */
export function childEnvironment(env: Record<string, string>) {
  const kept = ["HOME", "PATH", "DENO_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA", "SystemRoot"]
    .flatMap((name) => Deno.env.has(name) ? [[name, Deno.env.get(name)]] : []);
  return { ...Object.fromEntries(kept), DENO_NO_UPDATE_CHECK: "1", ...env };
}

export async function runDeno(
  args: string[],
  env: Record<string, string> = {},
  stdin?: string | Uint8Array,
) {
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd: ROOT,
    clearEnv: true,
    env: childEnvironment(env),
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    stdin === undefined ? undefined : new Blob([stdin]).stream().pipeTo(child.stdin),
  ]);
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Runs a program that has the root entry point as `tinct`. */
export function runProgram(source: string, flags: string[] = [], env: Record<string, string> = {}) {
  const program = `import * as tinct from "${new URL("mod.ts", ROOT)}";\n${source}`;
  return runDeno(["run", "--quiet", "--no-config", ...flags, "-"], env, program);
}
