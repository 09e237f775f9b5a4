/** Writes that go through one of Node's streams, where they may have to wait their turn. */

import { builtin } from "./builtins.ts";
import type { NodeStream } from "./host.ts";
import { onNodeExit, setExitCode, sleepSync } from "./process.ts";
import { isBrokenPipe, isTemporary } from "./streams.ts";

type Chunk = string | Uint8Array;

const RETRY_MS = 1;
const STUCK_BYTES = 1 << 22;

/** Bytes as a chunk for a stream. A spy expects a string, as `console.log` gives it. */
function chunkOf(bytes: Uint8Array): Chunk {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes.slice();
  }
}

function bytesOf(chunk: Chunk, encoding = "utf8"): Uint8Array {
  return typeof chunk === "string" ? builtin("node:buffer")!.Buffer.from(chunk, encoding) : chunk;
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += builtin("node:fs")!.writeSync(descriptor, bytes.subarray(at));
    } catch (error) {
      if (!isTemporary(error)) throw error;
      sleepSync(RETRY_MS);
    }
  }
}

export class NodeQueue {
  readonly #stream: NodeStream;
  /** The callback of each of our writes that is waiting, with its chunk if the stream has begun it. */
  readonly #waiting = new Map<unknown, Chunk | undefined>();
  #failure: Error | undefined;
  /** Whether the process is ending, so that the stream will not move again. */
  #isEnding = false;
  /** How many chunks of the stream's buffer have been written past it. */
  #rescued = 0;
  #probed: unknown;

  constructor(stream: NodeStream) {
    this.#stream = stream;
    onNodeExit(() => {
      this.#isEnding = true;
      if (this.#waiting.size > 0) this.#rescue();
    });
  }

  /**
   * Writes to the stream. Throws this write's failure if that is known at once, or else an earlier
   * one's.
   */
  write(bytes: Uint8Array): void {
    const [stream, failure] = [this.#stream, this.#failure];
    this.#failure = undefined;
    if (failure) throw failure;
    const [chunk, isFirst] = [chunkOf(bytes), !stream.writableLength];
    let isThrown = false;
    const done = (error?: Error | null): void => {
      this.#waiting.delete(done);
      if (!error) return;
      if (!isThrown) this.#failure = error;
      // The stream is about to emit the error too, which would end the process.
      if (stream.listenerCount?.("error") === 0) stream.once!("error", () => {});
    };
    // Another process may have switched the descriptor back to non-blocking.
    stream._handle?.setBlocking?.(true);
    stream.write(chunk, done);
    if ((isThrown = Boolean(stream.errored))) throw stream.errored;
    if (stream.fd === undefined || !stream.writableLength) return;
    this.#waiting.set(done, isFirst ? chunk : undefined);
    if (this.#isEnding) this.#rescue();
    else if (stream.writableLength > STUCK_BYTES) this.#probe();
  }

  /**
   * A blocking write stops part-way when the reader goes, and Node keeps that error for a turn of
   * the event loop that a busy program never gives. The chunk's next byte meets the same error.
   */
  #probe(): void {
    const [done, begun] = this.#waiting.entries().next().value!;
    const left = this.#stream._handle?.writeQueueSize;
    if (begun === undefined || !left || done === this.#probed) return;
    this.#probed = done;
    builtin("node:fs")?.writeSync(this.#stream.fd!, bytesOf(begun).subarray(-left).subarray(0, 1));
  }

  /** Writes out what the stream holds, which Node is about to drop. */
  #rescue(): void {
    const { fd, writableBuffer = [], _handle: handle } = this.#stream;
    const buffered = writableBuffer.slice(this.#rescued);
    this.#rescued += buffered.length;
    for (const { callback } of buffered) this.#waiting.delete(callback);
    const begun = [...this.#waiting.values()];
    this.#waiting.clear();
    try {
      if (!builtin("node:fs")) {
        throw new Error("before 20.16, a bundle cannot write past its queue");
      }
      if (begun[0] !== undefined && handle?.writeQueueSize) {
        writeAll(fd!, bytesOf(begun[0]).subarray(-handle.writeQueueSize));
      }
      for (const { chunk, encoding } of buffered) writeAll(fd!, bytesOf(chunk, encoding));
      if (begun.includes(undefined)) throw new Error("it does not tell how much it had written");
    } catch (error) {
      if (isBrokenPipe(error)) return;
      console.error(`Cannot finish the output before Node exits: ${(error as Error).message}`);
      setExitCode(1);
    }
  }
}
