/** Finds out where Deno's stdout leads, for which Deno has no call of its own. */

import { builtin } from "./builtins.ts";
import { type DenoHost, type FileStatus, isDenoAtLeast, isGranted, nodeHost } from "./host.ts";
import type { Sink } from "./streams.ts";

export interface Destination {
  /** A `socket` is a local one. A `stream`, such as a terminal or TCP, may take any part of a write. */
  readonly kind: "file" | "pipe" | "socket" | "stream";
  /** Whether stderr leads to the same place as stdout. */
  readonly isShared: boolean;
}

type Status = Pick<FileStatus, "dev" | "ino" | "mode">;

const TYPE_BITS = 0o170000, PIPE = 0o010000, DEVICE = 0o020000, SOCKET = 0o140000;

function kindOf({ mode }: Status, isTerminal: boolean): Destination["kind"] {
  const type = mode! & TYPE_BITS;
  if (type === PIPE) return "pipe";
  if (type !== SOCKET) return type === DEVICE && isTerminal ? "stream" : "file";
  return nodeHost()!.binding!("util").guessHandleType(1) === "PIPE" ? "socket" : "stream";
}

function destinationOf(stdout: Status, stderr: Status, isTerminal: boolean): Destination {
  return {
    kind: kindOf(stdout, isTerminal),
    isShared: stdout.dev === stderr.dev && stdout.ino === stderr.ino,
  };
}

/** Where stdout leads, if that takes no time to find out. */
export function findStdoutQuickly(deno: DenoHost): Destination | undefined {
  // Writes on Windows always block.
  if (deno.build?.os === "windows") return { kind: "file", isShared: false };
  // Older releases have Node's modules loaded already.
  if (!isDenoAtLeast(8)) return findStdout(deno);
  try {
    if (deno.build?.os !== "linux" || !isGranted({ name: "read" })) return undefined;
    const [stdout, stderr] = ["/dev/stdout", "/dev/stderr"].map((path) => deno.statSync!(path));
    // Local sockets and TCP look alike here.
    if ((stdout!.mode! & TYPE_BITS) === SOCKET) return undefined;
    return destinationOf(stdout!, stderr!, deno.stdout!.isTerminal!());
  } catch {
    // Recent releases keep these paths for programs that may do everything.
    return undefined;
  }
}

/**
 * Where stdout leads, by Deno's imitation of Node, which needs no permission and takes tens of
 * milliseconds to load.
 */
export function findStdout(deno: DenoHost): Destination {
  try {
    const { fstatSync } = builtin("node:fs")!;
    return destinationOf(fstatSync(1), fstatSync(2), deno.stdout!.isTerminal!());
  } catch {
    return { kind: "stream", isShared: false };
  }
}

/**
 * Stdout's pipe, opened anew, which Linux allows and Deno grants only with `--allow-all`. It always
 * blocks and has no buffer, so it takes large writes.
 */
export function reopenPipe(deno: DenoHost): Sink | undefined {
  try {
    if (!isGranted({ name: "read" }) || !isGranted({ name: "write" })) return undefined;
    // To open a pipe that has a name would wait for a reader.
    if (!deno.readLinkSync!("/proc/self/fd/1").startsWith("pipe:")) return undefined;
    return deno.openSync!("/dev/stdout", { write: true });
  } catch {
    return undefined;
  }
}
