import { denoHost, nodeHost } from "./host.ts";

/** One of the process's two output streams. */
export type StreamName = "stdout" | "stderr";

/** Anything that takes bytes synchronously, such as `Deno.stdout` or an open `Deno.FsFile`. */
export interface Sink {
  /** Takes some or all of `bytes` and says how many. It must copy what it wants to keep. */
  writeSync(bytes: Uint8Array): number;
  /** Whether the bytes reach a terminal. A sink without it is taken not to. */
  isTerminal?(): boolean;
}

export const STREAM_NAMES: readonly StreamName[] = ["stdout", "stderr"];

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;

/** Whether a stream or sink is a terminal. One that is closed or missing is not. */
export function isTerminal(target: StreamName | Sink): boolean {
  try {
    if (typeof target !== "string") return target.isTerminal?.() === true;
    const deno = denoHost();
    if (deno) return deno[target]?.isTerminal?.() === true;
    const node = nodeHost();
    // Merely touching `process.stdout` switches a pipe to non-blocking mode.
    return node?.getBuiltinModule?.("node:tty").isatty(DESCRIPTORS[target]) ??
      node?.[target]?.isTTY === true;
  } catch {
    return false;
  }
}

/** The width to assume where there is no terminal to ask. */
export const DEFAULT_WIDTH = 80;

/** The width of the terminal that stdout is, if it is one. */
export function terminalColumns(): number | undefined {
  if (!isTerminal("stdout")) return undefined;
  try {
    const deno = denoHost();
    // A pseudo-terminal that was never given a size says 0.
    return (deno ? deno.consoleSize?.().columns : nodeHost()?.stdout?.columns) || undefined;
  } catch {
    return undefined;
  }
}

/** A standard stream as a sink; `undefined` where there is none, as in a browser. */
export function standardSink(name: StreamName): Sink | undefined {
  const deno = denoHost();
  if (deno) return deno[name];
  const node = nodeHost();
  const fs = node?.getBuiltinModule?.("node:fs");
  // A Windows console takes raw bytes in its legacy code page; only the stream converts UTF-8.
  if (fs && !(node?.platform === "win32" && isTerminal(name))) {
    return { writeSync: (bytes) => fs.writeSync(DESCRIPTORS[name], bytes) };
  }
  const stream = node?.[name];
  return stream && {
    writeSync(bytes: Uint8Array): number {
      stream.write(bytes.slice());
      return bytes.length;
    },
  };
}

function isSystemError(error: unknown, denoName: string, code: string): boolean {
  const found = error as { name?: unknown; code?: unknown } | null | undefined;
  return found?.name === denoName || found?.code === code;
}

/** Whether an error says that the reader of a pipe has gone. */
export function isBrokenPipe(error: unknown): boolean {
  return isSystemError(error, "BrokenPipe", "EPIPE");
}

/** Whether an error says only that the same write should be tried again. */
export function isTemporary(error: unknown): boolean {
  return isSystemError(error, "WouldBlock", "EAGAIN") ||
    isSystemError(error, "Interrupted", "EINTR");
}
