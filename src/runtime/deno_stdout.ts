/**
 * Writes to Deno's stdout so that the count is always known.
 *
 * Deno hands bytes to Rust's line buffer and then flushes it. If the flush would block, the call
 * throws, and the count of what was taken is lost. Three kinds of write leave no doubt:
 *
 * - Whole lines, few enough that the system takes all of them or none.
 * - A run with no newline that is too long for the buffer, and so goes past it.
 * - A shorter run with no newline, which the buffer takes whole.
 */

import { type Destination, findStdout, findStdoutQuickly } from "./deno_destination.ts";
import type { DenoHost, DenoStream } from "./host.ts";
import { isBrokenPipe, isTemporary, type Sink, UncertainWrite } from "./streams.ts";
import { unwatched } from "./watched_calls.ts";
import { atomicPipeBytes, BYTES_BEFORE_LOOKING, linesWithin } from "./whole_lines.ts";

const LF = 0x0a;
const EMPTY = new Uint8Array(0);
const BUFFER_BYTES = 1024;
const LONGEST_RUN = 1 << 16;
/** What a local socket takes whole: under half of the smallest buffer that Linux gives one. */
const ATOMIC_SOCKET_BYTES = 2048;
/** Finding the destination is slow, so it waits until small writes have cost as much. */
const WRITES_BEFORE_LOOKING = 2000;

/** Whether the program has put a spy or a stub on a stream. */
function isSpiedOn(stream: DenoStream): boolean {
  return unwatched(stream.writeSync) !== Object.getPrototypeOf(stream).writeSync;
}

/** Whether the system refused a write for a reason such as a full disk. */
function isLasting(error: unknown): boolean {
  return error instanceof Error && "code" in error && !isTemporary(error) && !isBrokenPipe(error);
}

export class DenoStdout implements Sink {
  readonly #deno: DenoHost;
  readonly #stdout: DenoStream;
  readonly #isTerminal: boolean;
  #destination: Destination | undefined;
  #writes = 0;
  #bytes = 0;
  /** Bytes that the buffer has taken. They are counted once it has been flushed. */
  #buffered = 0;

  constructor(deno: DenoHost, stdout: DenoStream) {
    this.#deno = deno;
    this.#stdout = stdout;
    this.#isTerminal = stdout.isTerminal?.() === true;
    this.#destination = findStdoutQuickly(deno);
  }

  /**
   * Writes some bytes. After an error that says to try again, the next call must start with the
   * same.
   */
  writeSync(bytes: Uint8Array): number {
    const buffered = this.#buffered;
    // A `console.log` that failed may have left something in the buffer too.
    this.#writeBuffered(EMPTY, buffered);
    if (buffered > 0) return buffered;

    if (!this.#destination && this.#mustLook(bytes)) this.#destination = findStdout(this.#deno);
    const count = this.#writeSome(bytes);
    this.#bytes += count;
    return count;
  }

  #mustLook(bytes: Uint8Array): boolean {
    // After so many bytes a TCP connection could be full, and then the destination has to be known.
    if (this.#writes++ > WRITES_BEFORE_LOOKING || this.#bytes > BYTES_BEFORE_LOOKING) return true;
    // A line that went out in two writes could have another process's line come between them.
    return !this.#isTerminal && bytes.indexOf(LF) >= this.#atomicBytes;
  }

  #writeSome(bytes: Uint8Array): number {
    // Deno's stderr has no buffer, so its counts are always right.
    if (this.#canUseStderr) return this.#deno.stderr!.writeSync(bytes);
    const limit = this.#atomicBytes;
    if (bytes.length <= limit && bytes[bytes.length - 1] === LF) return this.#writeLines(bytes);
    const end = linesWithin(bytes, limit);
    if (end > 0) return this.#writeLines(bytes.subarray(0, end));
    const run = bytes.subarray(0, LONGEST_RUN);
    const length = run.includes(LF) ? run.indexOf(LF) : run.length;
    if (length >= BUFFER_BYTES) return this.#stdout.writeSync(run.subarray(0, length));
    return this.#writeBuffered(run.subarray(0, length), length);
  }

  get #canUseStderr(): boolean {
    return this.#destination?.kind === "stream" && this.#destination.isShared &&
      !isSpiedOn(this.#stdout) && !isSpiedOn(this.#deno.stderr!);
  }

  /** How many bytes the system takes whole or not at all. At 1, each newline goes by itself. */
  get #atomicBytes(): number {
    const kind = this.#destination?.kind ?? (this.#isTerminal ? "stream" : undefined);
    if (kind === "file") return Infinity;
    if (kind === "stream") return 1;
    if (kind === "pipe") return atomicPipeBytes();
    return Math.min(atomicPipeBytes(), kind ? ATOMIC_SOCKET_BYTES : BUFFER_BYTES);
  }

  /** A write after which the buffer has taken `count` bytes, even if it throws. */
  #writeBuffered(bytes: Uint8Array, count: number): number {
    this.#buffered = 0;
    try {
      return this.#stdout.writeSync(bytes);
    } catch (error) {
      if (isTemporary(error)) this.#buffered = count;
      throw count > 0 && isLasting(error) ? new UncertainWrite(error, count) : error;
    }
  }

  #writeLines(lines: Uint8Array): number {
    try {
      return this.#stdout.writeSync(lines);
    } catch (error) {
      if (lines.length > 1 && isLasting(error)) throw new UncertainWrite(error, lines.length);
      if (lines.length === 1 || !isTemporary(error)) throw error;
      // Asked at once, before the reader makes room.
      const isBuffering = !this.#destination && this.#isBuffering();
      const { kind } = this.#destination ??= findStdout(this.#deno);
      if (kind === "pipe" || kind === "socket") throw error;
      // What the system did not take of so short a write is all in the buffer.
      if (!isBuffering) throw new UncertainWrite(error, lines.length);
      this.#buffered = lines.length;
      throw error;
    }
  }

  #isBuffering(): boolean {
    try {
      this.#stdout.writeSync(EMPTY);
      return false;
    } catch {
      return true;
    }
  }
}
