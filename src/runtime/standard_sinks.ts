/** The standard streams as sinks whose counts can be trusted. Only their outlets write to them. */

import { builtin } from "./builtins.ts";
import { DenoStdout } from "./deno_stdout.ts";
import { denoHost, isBun, nodeHost, type NodeStream } from "./host.ts";
import { NodeQueue } from "./node_queue.ts";
import { DESCRIPTORS, isTerminal, type Sink, type StreamName } from "./streams.ts";
import { unwatched } from "./watched_calls.ts";

const queues = new WeakMap<NodeStream, NodeQueue>();

/**
 * One of Node's standard streams, set to block. The first use of a stream stops its pipe from
 * blocking, for every process that shares it, and Node then queues writes that an exit would lose.
 */
export function nodeStream(name: StreamName): NodeStream | undefined {
  const stream = nodeHost()?.[name];
  if (stream && !queues.has(stream)) {
    queues.set(stream, new NodeQueue(stream));
    stream._handle?.setBlocking?.(true);
  }
  return stream;
}

function nodeSink(name: StreamName): Sink | undefined {
  const descriptor = DESCRIPTORS[name];
  // A Windows console takes raw bytes in its legacy code page; only the stream converts UTF-8.
  const fs = nodeHost()?.platform === "win32" && isTerminal(name) ? undefined : builtin("node:fs");
  // Bun's console goes past its streams, whose queue cannot be seen.
  if (fs && isBun()) return { writeSync: (bytes) => fs.writeSync(descriptor, bytes) };
  if (!nodeStream(name)) return undefined;
  const plainWrite = builtin("node:stream")?.Writable.prototype.write;
  return {
    writeSync(bytes: Uint8Array): number {
      const stream = nodeStream(name)!;
      // With nothing waiting in the stream and nobody watching it, the way past it is exact.
      const isIdle = stream.fd === descriptor && stream.writableLength === 0 &&
        unwatched(stream.write) === plainWrite;
      if (fs && isIdle) return fs.writeSync(descriptor, bytes);
      queues.get(stream)!.write(bytes);
      return bytes.length;
    },
  };
}

/** `undefined` where there is no such stream, as in a browser. */
export function standardSink(name: StreamName): Sink | undefined {
  const deno = denoHost();
  if (!deno) return nodeSink(name);
  return name === "stdout" && deno.stdout ? new DenoStdout(deno, deno.stdout) : deno[name];
}

/** The name of a sink that is one of Deno's standard streams. */
export function streamNameOf(sink: Sink): StreamName | undefined {
  const deno = denoHost();
  return deno && (sink === deno.stdout ? "stdout" : sink === deno.stderr ? "stderr" : undefined);
}
