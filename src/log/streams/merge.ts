/** Taking entries from several logs in turn. */

import type { Drain } from "../../render/backend.ts";
import { ByteList } from "./byte_list.ts";
import type { LogConverter } from "../log_converter.ts";
import type { Moment } from "../times/time_options.ts";

const BEFORE_ALL: Moment = { days: -Infinity, seconds: 0, nanoseconds: 0 };

/** Where entries go. */
export interface EntrySink {
  beginEntry(): void;
  readonly add: Drain;
}

/** A log to take entries from. */
export interface EntrySource {
  readonly chunks: AsyncIterable<Uint8Array>;
  /**
   * How many bytes to read at a time, at least. A log that is shorter is read to its end at once,
   * which frees its file and its converter. It is 0 where a read may have to wait.
   */
  readonly leastBytes: number;
  /** Makes the converter, which must call back before each entry. */
  create(onEntry: () => void): LogConverter;
  /** Is called after the last chunk, for what the converter still holds. */
  finish(converter: LogConverter, drain: Drain): void;
}

/** The numbers that are kept for an entry: its start in the output, and the parts of its time. */
const ENTRY_NUMBERS = 4;

/** Reads a log a little at a time, and keeps the output until its entries are asked for. */
export class EntryReader {
  /** The time of the next entry, or `undefined` if more has to be read to know of one. */
  time: Moment | undefined;
  readonly #source: EntrySource;
  readonly #chunks: AsyncIterator<Uint8Array>;
  /** Made at the first read and dropped after the last, since a converter's state is large. */
  #converter: LogConverter | undefined;
  #output = new ByteList();
  #taken = 0;
  /** The entries that begin in the output, and the index of the next to be taken. */
  #entries: number[] = [];
  #next = 0;
  #isDone = false;
  #isReleased = false;

  constructor(source: EntrySource) {
    this.#source = source;
    this.#chunks = source.chunks[Symbol.asyncIterator]();
  }

  /** Gives the next entry, as far as it has been read. */
  take(sink: EntrySink): void {
    this.#next += ENTRY_NUMBERS;
    sink.beginEntry();
    this.#advance(sink);
  }

  /** Reads on, and gives any more of the entry last taken. Says whether there was more to read. */
  async readOn(sink: EntrySink): Promise<boolean> {
    [this.#entries, this.#next, this.#output.length, this.#taken] = [[], 0, 0, 0];
    if (this.#isDone) {
      this.#output = new ByteList();
      return false;
    }
    let length = 0;
    do length += await this.#readChunk(); while (!this.#isDone && length < this.#source.leastBytes);
    this.#advance(sink);
    return true;
  }

  /** Lets the converter be used by someone else. */
  async release(): Promise<void> {
    this.#isReleased = true;
    await this.#chunks.return?.();
  }

  /** Converts one chunk, and gives its length. */
  async #readChunk(): Promise<number> {
    const converter = this.#converter ??= this.#source.create(() => this.#noteEntry());
    const { done, value } = await this.#chunks.next();
    if (!done) {
      converter.write(value, this.#output.add);
      return value.length;
    }
    this.#source.finish(converter, this.#output.add);
    this.#converter = undefined;
    this.#isDone = true;
    return 0;
  }

  #noteEntry(): void {
    if (this.#isReleased) return;
    const { days, seconds, nanoseconds } = this.#converter!.driver.time ?? BEFORE_ALL;
    this.#entries.push(this.#output.length, days, seconds, nanoseconds);
  }

  /** Gives the output up to the next entry, and looks up that entry's time. */
  #advance(sink: EntrySink): void {
    const entries = this.#entries, next = this.#next, end = entries[next] ?? this.#output.length;
    if (end > this.#taken) sink.add(this.#output.bytes.subarray(this.#taken, end));
    this.#taken = end;
    this.time = next < entries.length
      ? { days: entries[next + 1]!, seconds: entries[next + 2]!, nanoseconds: entries[next + 3]! }
      : undefined;
  }
}

function compare(a: Moment, b: Moment): number {
  return a.days - b.days || a.seconds - b.seconds || a.nanoseconds - b.nanoseconds;
}

/**
 * Always takes the earliest of the readers' next entries; of equal ones, the first reader's.
 * `beforeReading` says whether to go on.
 */
export async function mergeEntries(
  readers: readonly EntryReader[],
  sink: EntrySink,
  beforeReading: () => boolean | Promise<boolean>,
): Promise<void> {
  /** The indexes of the readers that have an entry. The one to take from is the last. */
  const queue: number[] = [];

  function enqueue(index: number, time: Moment): void {
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = low + high >> 1, other = queue[middle]!;
      if ((compare(time, readers[other]!.time!) || index - other) < 0) low = middle + 1;
      else high = middle;
    }
    if (low === queue.length) queue.push(index);
    else queue.splice(low, 0, index);
  }

  for (let behind = [...readers.keys()];;) {
    for (const index of behind) {
      const reader = readers[index]!;
      while (!reader.time) {
        if (!await beforeReading()) return;
        if (!await reader.readOn(sink)) break;
      }
      if (reader.time) enqueue(index, reader.time);
    }
    const earliest = queue.pop();
    if (earliest === undefined) return;
    readers[earliest]!.take(sink);
    behind = [earliest];
  }
}
