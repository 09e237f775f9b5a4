import { denoHost, nodeHost } from "./host.ts";

/** Calls `listener` when the process is about to end, by itself or by an explicit exit. */
export function onExit(listener: () => void): void {
  if (denoHost()) globalThis.addEventListener?.("unload", listener);
  else nodeHost()?.on?.("exit", listener);
}

/** Calls `listener` before an uncaught error ends the process, which skips Deno's exit event. */
export function onCrash(listener: () => void): void {
  if (denoHost()) globalThis.addEventListener?.("error", listener);
}

/** Blocks the thread. Where that is not allowed, as on a page's main thread, it returns at once. */
export function sleepSync(milliseconds: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // The caller is waiting to retry, and can do so early.
  }
}
