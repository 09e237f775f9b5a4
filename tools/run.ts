import { spawnSync } from "node:child_process";

/** Far more than an install or a suite of benchmarks takes. */
const LIMIT_MINUTES = 15;

interface Options {
  readonly args?: readonly string[];
  readonly cwd?: string | URL;
  /** Added to this process's environment. */
  readonly env?: Record<string, string>;
  readonly stdout?: "inherit";
  readonly stderr?: "inherit";
}

/** Runs a program and gives what it printed. If it fails, the error has that and its stderr. */
export function run(program: string, { args = [], cwd, env, ...streams }: Options): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...Deno.env.toObject(), ...env },
    stdio: ["ignore", streams.stdout ?? "pipe", streams.stderr ?? "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: LIMIT_MINUTES * 60_000,
    killSignal: "SIGKILL",
  });
  if (status === 0) return stdout ?? "";
  const isLate = (error as { code?: string } | undefined)?.code === "ETIMEDOUT";
  const cause = isLate
    ? `it did not end in ${LIMIT_MINUTES} minutes`
    : error?.message ?? "it failed";
  throw new Error(
    `Cannot run ${program} ${args.join(" ")}: ${cause}\n${stdout ?? ""}${stderr ?? ""}`,
  );
}
