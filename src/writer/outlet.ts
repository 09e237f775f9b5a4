import { expectInteger } from "../errors/expect.ts";
import { sleepSync } from "../runtime/process.ts";
import { isBrokenPipe, isTemporary, type Sink } from "../runtime/streams.ts";

const FIRST_WAIT_MS = 0.125;
const LONGEST_WAIT_MS = 32;
/** A sink that says it is blocked may stay so for ever, as under a pager; one that is mute may not. */
const MUTE_LIMIT_MS = 2000;

/** Rendered bytes on their way to a sink. Each is written once, in order, whatever the sink does. */
export class Outlet {
  /** Whether the reader has gone. */
  closed = false;
  readonly #sink: Sink;
  readonly #chunks: Uint8Array[] = [];
  #sending = false;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  get hasBacklog(): boolean {
    return this.#chunks.length > 0;
  }

  /** Takes a copy, so that a sink can keep what it is given, or write to another writer. */
  readonly accept = (memory: Uint8Array, start: number, end: number): void => {
    if (end > start && !this.closed) this.#chunks.push(memory.slice(start, end));
  };

  /** Writes the backlog. After an error, what was not written is still there. */
  send(): void {
    // A sink that writes to its own writer adds to the backlog that the loop below is on.
    if (this.#sending) return;
    this.#sending = true;
    try {
      while (this.hasBacklog) {
        const chunk = this.#chunks[0]!;
        const written = this.#writeSome(chunk);
        if (written < chunk.length) this.#chunks[0] = chunk.subarray(written);
        else this.#chunks.shift();
      }
    } catch (error) {
      if (!isBrokenPipe(error)) throw error;
      this.closed = true;
      this.#chunks.length = 0;
    } finally {
      this.#sending = false;
    }
  }

  #writeSome(bytes: Uint8Array): number {
    let muteSince: number | undefined;
    for (let wait = FIRST_WAIT_MS;; wait = Math.min(wait * 2, LONGEST_WAIT_MS)) {
      try {
        const written = this.#sink.writeSync(bytes);
        expectInteger("write", "the count from the sink's writeSync", written, 0, bytes.length);
        if (written > 0) return written;
        if (Date.now() - (muteSince ??= Date.now()) > MUTE_LIMIT_MS) {
          throw new Error(`Cannot write: the sink has taken no bytes for ${MUTE_LIMIT_MS} ms`);
        }
      } catch (error) {
        if (!isTemporary(error)) throw error;
      }
      sleepSync(wait);
    }
  }
}
