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

/** Reads a log a chunk at a time, and keeps the output until its entries are asked for. */
export class EntryReader {
  readonly converter: LogConverter;
  readonly #chunks: AsyncIterator<Uint8Array>;
  readonly #finish: (converter: LogConverter, drain: Drain) => void;
  readonly #output = new ByteList();
  #taken = 0;
  /** The entries that begin in the output, and the next to be taken. */
  #entries: { readonly start: number; readonly time: Moment }[] = [];
  #next = 0;
  #isDone = false;
  #isReleased = false;

  /** `create` makes the converter, which must call back before each entry. `finish` is called after the last chunk, for what the converter still holds. */
  constructor(
    chunks: AsyncIterable<Uint8Array>,
    create: (onEntry: () => void) => LogConverter,
    finish: (converter: LogConverter, drain: Drain) => void,
  ) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#finish = finish;
    this.converter = create(() => {
      if (this.#isReleased) return;
      this.#entries.push({
        start: this.#output.length,
        time: this.converter.driver.time ?? BEFORE_ALL,
      });
    });
  }

  /** The time of the next entry, or `undefined` if more has to be read to know of one. */
  get time(): Moment | undefined {
    return this.#entries[this.#next]?.time;
  }

  /** Gives the next entry, as far as it has been read. */
  take(sink: EntrySink): void {
    this.#next++;
    sink.beginEntry();
    this.#giveRest(sink);
  }

  /** Reads a chunk, and gives any more of the entry last taken. Says whether there was one to read. */
  async readOn(sink: EntrySink): Promise<boolean> {
    if (this.#isDone) return false;
    [this.#entries, this.#next, this.#output.length, this.#taken] = [[], 0, 0, 0];
    const { done, value } = await this.#chunks.next();
    if (done) this.#finish(this.converter, this.#output.add);
    else this.converter.write(value, this.#output.add);
    this.#isDone = done === true;
    this.#giveRest(sink);
    return true;
  }

  /** Lets the converter be used by someone else. */
  async release(): Promise<void> {
    this.#isReleased = true;
    await this.#chunks.return?.();
  }

  #giveRest(sink: EntrySink): void {
    const end = this.#entries[this.#next]?.start ?? this.#output.length;
    if (end > this.#taken) sink.add(this.#output.bytes.subarray(this.#taken, end));
    this.#taken = end;
  }
}

function isBefore(a: Moment, b: Moment): boolean {
  return (a.days - b.days || a.seconds - b.seconds || a.nanoseconds - b.nanoseconds) < 0;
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
  for (let behind = readers;;) {
    for (const reader of behind) {
      while (!reader.time) {
        if (!await beforeReading()) return;
        if (!await reader.readOn(sink)) break;
      }
    }
    let earliest: EntryReader | undefined;
    for (const reader of readers) {
      if (reader.time && (!earliest || isBefore(reader.time, earliest.time!))) earliest = reader;
    }
    if (!earliest) return;
    earliest.take(sink);
    behind = [earliest];
  }
}
