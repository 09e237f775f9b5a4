/** Cutting output into writes that another process on the same pipe cannot come between. */

import { builtin } from "./builtins.ts";
import { denoHost, nodeHost } from "./host.ts";
import { DESCRIPTORS, isTerminal, type Sink, type StreamName } from "./streams.ts";

const LF = 0x0a;
/** Deno is slow to say where a stream leads, so it is asked only once cutting has cost as much. */
export const BYTES_BEFORE_LOOKING = 1 << 16;

/** `PIPE_BUF`: the most that a pipe takes whole or not at all. POSIX promises 512 bytes. */
export function atomicPipeBytes(): number {
  return (denoHost()?.build?.os ?? nodeHost()?.platform) === "linux" ? 4096 : 512;
}

/** The length of the whole lines that fit in `limit` bytes, or 0 if the first does not. */
export function linesWithin(bytes: Uint8Array, limit: number): number {
  return bytes.lastIndexOf(LF, Math.min(limit, bytes.length) - 1) + 1;
}

function keepsWritesWhole(name: StreamName): boolean {
  try {
    const status = builtin("node:fs")!.fstatSync(DESCRIPTORS[name]);
    return !status.isFIFO() && !status.isSocket();
  } catch {
    return false;
  }
}

/**
 * A standard stream's sink that takes only as many lines a call as a pipe keeps together. A line that
 * is longer goes by itself. A file or a terminal keeps any write together, and so gets all at once.
 */
export function inWholeLines(name: StreamName, sink: Sink): Sink {
  if (isTerminal(name)) return sink;
  let limit = atomicPipeBytes();
  let bytesUntilLooking = denoHost() ? BYTES_BEFORE_LOOKING : 1;
  return {
    writeSync(bytes: Uint8Array): number {
      if (bytes.length <= limit) return sink.writeSync(bytes);
      if (bytesUntilLooking > 0 && (bytesUntilLooking -= limit) <= 0 && keepsWritesWhole(name)) {
        limit = Infinity;
      }
      const length = linesWithin(bytes, limit) || bytes.indexOf(LF) + 1 || bytes.length;
      return sink.writeSync(bytes.subarray(0, length));
    },
  };
}
