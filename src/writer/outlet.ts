import { expectInteger } from "../errors/expect.ts";
import type { Backend, Batch, Drain } from "../render/backend.ts";
import { sleepSync } from "../runtime/process.ts";
import { isBrokenPipe, isTemporary, type Sink } from "../runtime/streams.ts";

const EMPTY: Uint8Array = new Uint8Array(0);
/** A buffer that one huge write has grown past this is let go afterwards. */
const LARGEST_SPARE = 1 << 20;
const MAX_BACKLOG_BYTES = 1 << 22;
const FIRST_WAIT_MS = 0.125;
const LONGEST_WAIT_MS = 32;
/** A sink that says it is blocked may stay so for ever, as under a pager; one that is mute may not. */
const MUTE_LIMIT_MS = 2000;

/** A backend's own memory, while a sink is reading from it. */
let lent: Uint8Array | undefined;

/** Renders a batch, and puts back any output that this overwrote while a sink was reading it. */
export function renderSparingLent(backend: Backend, batch: Batch, drain: Drain): Uint8Array {
  if (!lent) return backend.render(batch, drain);
  const saved = lent.slice();
  const output = backend.render(batch, drain).slice();
  lent.set(saved);
  return output;
}

/** Rendered bytes on their way to a sink. Each is written once, in order, whatever the sink does. */
export class Outlet {
  /** Whether the reader has gone. */
  closed = false;
  readonly #sink: Sink;
  #buffer = EMPTY;
  /** The backlog lies between these two offsets. */
  #start = 0;
  #end = 0;
  #spare = EMPTY;
  #sending = false;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  get hasBacklog(): boolean {
    return this.#start < this.#end;
  }

  /** Whether a write is wanted. While a sink keeps failing, only so much may pile up. */
  admits(): boolean {
    if (this.#end - this.#start <= MAX_BACKLOG_BYTES) return !this.closed;
    try {
      this.send();
    } catch (cause) {
      throw new Error("Cannot write: the sink keeps failing, so this write is dropped", { cause });
    }
    return !this.closed;
  }

  /** Adds a copy of `bytes` to the backlog. */
  readonly accept = (bytes: Uint8Array): void => {
    if (this.closed) return;
    const needed = this.#end + bytes.length;
    if (needed > this.#buffer.length) {
      const larger = needed <= this.#spare.length
        ? this.#spare
        : new Uint8Array(Math.max(needed, 2 * this.#buffer.length));
      if (larger.length <= LARGEST_SPARE) this.#spare = larger;
      larger.set(this.#buffer.subarray(0, this.#end));
      this.#buffer = larger;
    }
    this.#buffer.set(bytes, this.#end);
    this.#end = needed;
  };

  /** Writes the backlog and then `output`, which it copies only if it has to. */
  send(output: Uint8Array = EMPTY): void {
    if (lent || this.#sending || this.hasBacklog || this.closed) {
      this.accept(output);
      return this.#sendBacklog();
    }
    lent = this.#buffer = output;
    this.#end = output.length;
    try {
      this.#sendBacklog();
    } finally {
      if (this.hasBacklog && this.#buffer === output) this.#buffer = output.slice();
      lent = undefined;
    }
  }

  /** After an error, what was not written is still there. */
  #sendBacklog(): void {
    // A sink that writes to its own writer adds to the backlog that the loop below is on.
    if (this.#sending) return;
    this.#sending = true;
    try {
      while (this.hasBacklog) {
        const isWhole = this.#start === 0 && this.#end === this.#buffer.length;
        const bytes = isWhole ? this.#buffer : this.#buffer.subarray(this.#start, this.#end);
        this.#start += this.#writeSome(bytes);
      }
    } catch (error) {
      if (!isBrokenPipe(error)) throw error;
      this.closed = true;
    } finally {
      this.#sending = false;
    }
    this.#start = this.#end = 0;
    this.#buffer = EMPTY;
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
