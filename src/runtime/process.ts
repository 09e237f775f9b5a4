import { denoHost, nodeHost } from "./host.ts";

/**
 * On Deno, calls `listener` when the process is certain to end, and on an uncaught error, which
 * ends it with no further event unless a handler steps in.
 */
export function onDenoEnding(listener: (isCertain: boolean) => void): void {
  if (!("Deno" in globalThis)) return;
  for (const event of ["unload", "error", "unhandledrejection"]) {
    globalThis.addEventListener?.(event, () => listener(event === "unload"));
  }
}

/** On Node and Bun, calls `listener` when the process ends, or now if it is ending already. */
export function onNodeExit(listener: () => void): void {
  const node = denoHost() ? undefined : nodeHost();
  if (node?._exiting) listener();
  else node?.on?.("exit", listener);
}

/** Blocks the thread. Where that is not allowed, as on a page's main thread, it returns at once. */
export function sleepSync(milliseconds: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // The caller is waiting to retry, and can do so early.
  }
}

/** The arguments after the program's name. */
export function commandLine(): readonly string[] {
  return denoHost()?.args ?? nodeHost()?.argv?.slice(2) ?? [];
}

export function setExitCode(code: number): void {
  const host = denoHost() ?? nodeHost();
  if (host) host.exitCode = code;
}

/** Such as "Deno 2.9.6". */
export function runtimeName(): string {
  const deno = denoHost();
  if (deno) return `Deno ${deno.version?.deno}`;
  const { bun, node } = nodeHost()?.versions ?? {};
  return bun ? `Bun ${bun}` : `Node ${node}`;
}

/** How far off a thread's own count of milliseconds can be. Deno's moves in steps of ten. */
const THREAD_CLOCK_ERROR_MS = 20;

function usedTime(counter: "cpuUsage" | "threadCpuUsage"): number {
  const { user = NaN, system = NaN } = Object(nodeHost())[counter]?.() ?? {};
  return (user + system) / 1000;
}

/**
 * Gives a function that tells the milliseconds since its last call, and in how many of them at least
 * this thread did not compute, because it waited or was stopped.
 */
export function idleMeter(): () => { elapsed: number; idle: number } {
  const read =
    (): number[] => [performance.now(), usedTime("cpuUsage"), usedTime("threadCpuUsage")];
  let last = read();
  return () => {
    const before = last;
    const [elapsed = 0, ofAll, ofThis] = (last = read()).map((time, i) => time - before[i]!);
    const used = Math.min(
      ofAll || 0,
      Number.isNaN(ofThis) ? Infinity : ofThis! + THREAD_CLOCK_ERROR_MS,
    );
    return { elapsed, idle: elapsed - used };
  };
}
