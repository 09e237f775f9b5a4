import { expectInteger } from "../errors/expect.ts";
import type { Backend, Batch, Drain } from "../render/backend.ts";
import { sleepSync } from "../runtime/process.ts";
import { newTurn, type Turn } from "../runtime/shared_output.ts";
import { isBrokenPipe, isTemporary, type Sink, UncertainWrite } from "../runtime/streams.ts";
import { type Buffering, flushSoon } from "./auto_flush.ts";

const LF = 0x0a;
const EMPTY: Uint8Array = new Uint8Array(0);
/** A buffer that one huge write has grown past this is let go afterwards. */
const LARGEST_SPARE = 1 << 20;
/** A backlog of more than this many bytes is flushed without waiting. */
const DUE_BYTES = 1 << 15;
/** Past this backlog, a new write is dropped with an error unless a flush succeeds. */
const MAX_BACKLOG_BYTES = 1 << 22;
const FIRST_WAIT_MS = 0.125;
const LONGEST_WAIT_MS = 32;
/**
 * How long a sink may take no bytes and give no reason. One that reports being blocked, as under a
 * pager, is waited for without limit.
 */
const MUTE_LIMIT_MS = 2000;

/** The output that a sink is reading just now without a copy. It may be a backend's own memory. */
let lent: Uint8Array | undefined;

/**
 * Renders a batch. A sink may be in the middle of reading the backend's output, so that is saved
 * and put back.
 */
export function renderSparingLent(backend: Backend, batch: Batch, drain: Drain): Uint8Array {
  if (!lent) return backend.render(batch, drain);
  const saved = lent.slice();
  const output = backend.render(batch, drain).slice();
  lent.set(saved);
  return output;
}

/** Something that holds output for an outlet: a Writer or a logger. */
export interface Producer {
  /**
   * Renders and gives up the output that the producer holds, by returning it or through the
   * outlet's `accept`.
   */
  render(): Uint8Array | undefined;
}

/** Outlets whose bytes may end up in one place. Only one of them holds output at a time. */
export class OutletGroup {
  /** Records which outlet holds output. Other copies of tinct share it. */
  readonly turn: Turn;
  /** Asked before an outlet admits a producer. If it gives false, the write is dropped. */
  readonly mayHold: (() => boolean) | undefined;

  constructor(turn: Turn = newTurn(), mayHold?: () => boolean) {
    this.turn = turn;
    this.mayHold = mayHold;
  }

  get isEmpty(): boolean {
    return this.turn.holder?.isEmpty() ?? true;
  }

  turnTo(outlet: Outlet): void {
    if (this.turn.holder === outlet) return;
    this.flush();
    this.turn.holder = outlet;
  }

  /**
   * Writes the output that the group holds. An error is kept for the holding outlet's next flush to
   * throw.
   */
  flush(): void {
    this.turn.holder?.flushQuietly();
  }
}

/**
 * The one way to a sink. Producers take turns on it, so output keeps the order of the calls, and each
 * byte is written once, whatever the sink does.
 */
export class Outlet implements Buffering {
  /** Whether the reader has gone. */
  closed = false;
  readonly group: OutletGroup;
  /** A sink that gets the bytes in place of the outlet's own, while it is set. */
  diversion: Sink | undefined;
  /**
   * Handlers for a failed write. While there are any, they get the error, and the bytes that failed
   * are dropped.
   */
  readonly guards = new Set<(error: unknown) => void>();
  readonly #sink: Sink;
  #bypass: Outlet | undefined;
  #producer: Producer | undefined;
  #buffer = EMPTY;
  /** The backlog, the bytes that are not yet written, lies in `#buffer` from `#start` to `#end`. */
  #start = 0;
  #end = 0;
  /** A buffer that is kept from one backlog to the next. */
  #spare = EMPTY;
  #sending = false;
  #isFailing = false;
  /** An error from a flush that other output set off. The outlet's next flush throws it. */
  #unreported: { error: unknown } | undefined;

  constructor(sink: Sink, group = new OutletGroup()) {
    this.#sink = sink;
    this.group = group;
  }

  /** Whether a flush should not be put off. */
  get isDue(): boolean {
    return this.#isFailing || this.#end - this.#start > DUE_BYTES;
  }

  /** Another outlet to the same sink, which no diversion of this one touches. */
  get bypass(): Outlet {
    return this.#bypass ??= new Outlet(this.#sink, this.group);
  }

  /**
   * Whether there is nothing to flush. A backlog that has just failed does not count, so that an
   * automatic flush does not repeat an error that the caller has already had.
   */
  isEmpty(): boolean {
    return !this.#producer && !this.#unreported && (this.#isFailing || !this.#hasBacklog);
  }

  /**
   * Gives a producer the turn, and says whether it should write. Throws if the backlog is over its
   * limit and the sink still fails.
   */
  admit(producer: Producer): boolean {
    if (this.#producer === producer) return !this.closed;
    if (this.#end - this.#start > MAX_BACKLOG_BYTES) {
      try {
        this.flush();
      } catch (cause) {
        throw new Error("Cannot write: the sink keeps failing, so this write is dropped", {
          cause,
        });
      }
    }
    if (this.closed || this.group.mayHold?.() === false) return false;
    this.group.turnTo(this);
    this.accept(this.#collect());
    this.#producer = producer;
    return true;
  }

  /** Arranges a flush for later. False if the caller must flush now. */
  mayWait(): boolean {
    return !this.isDue && flushSoon(this);
  }

  /** Adds bytes after everything that is held. The caller sees to a flush. */
  append(bytes: Uint8Array): void {
    this.group.turnTo(this);
    this.accept(this.#collect());
    this.accept(bytes);
  }

  /** Writes bytes at once, after everything that is held. */
  write(bytes: Uint8Array): void {
    if (this.group.isEmpty) {
      this.group.turnTo(this);
      return this.#send(bytes);
    }
    // The bytes may lie in the memory of a backend that is about to render, so they are copied.
    this.append(bytes.slice());
    this.flush();
  }

  flush(): void {
    this.#send(this.#collect());
  }

  /**
   * Makes room in the middle of a run of writes. A line that is not finished waits for its end, so
   * that another process cannot come between its halves.
   */
  flushLines(): void {
    const output = this.#collect();
    const end = output.lastIndexOf(LF) + 1;
    if (end === 0 || end === output.length || !flushSoon(this)) return this.#send(output);
    // The sink may render, and so overwrite `output`.
    const unfinished = output.slice(end);
    this.#producer = { render: () => unfinished };
    this.#send(output.subarray(0, end));
  }

  flushQuietly(): void {
    try {
      if (!this.isEmpty()) this.flush();
    } catch (error) {
      this.#unreported = { error };
    }
  }

  /** Adds a copy of `bytes` to the backlog. */
  readonly accept = (bytes: Uint8Array): void => {
    if (this.closed || bytes.length === 0) return;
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

  get #hasBacklog(): boolean {
    return this.#start < this.#end;
  }

  /** Ends the current producer's turn, and gives the output that it held. */
  #collect(): Uint8Array {
    const producer = this.#producer;
    this.#producer = undefined;
    return producer?.render() ?? EMPTY;
  }

  /** Writes the backlog and then `output`, which it copies only if it has to. */
  #send(output: Uint8Array): void {
    if (lent || this.#sending || this.#hasBacklog || this.closed || this.#unreported) {
      this.accept(output);
      const unreported = this.#unreported;
      this.#unreported = undefined;
      if (unreported) throw unreported.error;
      return this.#sendBacklog();
    }
    lent = this.#buffer = output;
    this.#end = output.length;
    try {
      this.#sendBacklog();
    } finally {
      if (this.#hasBacklog && this.#buffer === output) this.#buffer = output.slice();
      lent = undefined;
    }
  }

  /** Writes the whole backlog. If this throws, the bytes that were not written are still in it. */
  #sendBacklog(): void {
    // A sink that writes to its own writer adds to the backlog that the loop below is on.
    if (this.#sending) return;
    this.#sending = true;
    this.#isFailing = false;
    this.group.turn.busy++;
    try {
      while (this.#hasBacklog) {
        const isWhole = this.#start === 0 && this.#end === this.#buffer.length;
        const bytes = isWhole ? this.#buffer : this.#buffer.subarray(this.#start, this.#end);
        this.#start += writeSome(this.diversion ?? this.#sink, bytes);
      }
    } catch (error) {
      this.#fail(error);
    } finally {
      this.#sending = false;
      this.group.turn.busy--;
    }
    this.#start = this.#end = 0;
    this.#buffer = EMPTY;
  }

  /**
   * Deals with an error from the sink. It returns if the backlog is to be dropped, and otherwise
   * throws.
   */
  #fail(error: unknown): void {
    if (isBrokenPipe(error)) return void (this.closed = true);
    if (this.guards.size > 0) return this.guards.forEach((guard) => guard(error));
    this.#isFailing = true;
    if (error instanceof UncertainWrite) this.#start += error.length;
    if (!this.#hasBacklog) [this.#start, this.#end, this.#buffer] = [0, 0, EMPTY];
    throw error;
  }
}

/** Waits until the sink takes some of the bytes, and says how many. */
function writeSome(sink: Sink, bytes: Uint8Array): number {
  let muteSince: number | undefined;
  for (let wait = FIRST_WAIT_MS;; wait = Math.min(wait * 2, LONGEST_WAIT_MS)) {
    try {
      const written = sink.writeSync(bytes);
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
