/** Times contestants side by side and reports their ratios. */

import { Buffer } from "node:buffer";
import { type Entry, median, report } from "./report.ts";

/** Where a contestant's UTF-8 goes. */
export interface ByteSink {
  writeSync(bytes: Uint8Array): number;
}

export interface Contestant extends Pick<Entry, "name" | "isPeer" | "must"> {
  /** Does all setting up, and gives a function that does the work once. */
  prepare(sink: ByteSink): () => void | Promise<void>;
}

export interface Race {
  readonly title: string;
  /** What one pass does `count` of, such as "line". */
  readonly unit: string;
  readonly count: number;
  readonly contestants: readonly Contestant[];
  /** Throws unless the output of one pass is right. */
  check(output: Uint8Array, contestant: Contestant): void;
}

const WARM_UP_MS = 300;
const ROUND_MS = 50;
/** Untimed, so that none pays for the garbage of the one before it, which Bun takes 100 ms to clear. */
const LEAD_IN_MS = "Bun" in globalThis ? 200 : 20;
const ROUNDS = 21;

/** Reads every chunk's length and ends, and keeps the chunks of one pass for checking. */
class Consumer implements ByteSink {
  kept: Uint8Array<ArrayBuffer>[] | undefined;
  bytes = 0;
  digest = 0;

  writeSync(bytes: Uint8Array): number {
    this.kept?.push(bytes.slice());
    this.bytes += bytes.length;
    this.digest ^= bytes[0]! + bytes[bytes.length - 1]!;
    return bytes.length;
  }
}

/** Milliseconds for one pass, over as many as fit in `duration`. */
async function time(pass: () => void | Promise<void>, duration: number): Promise<number> {
  const start = performance.now();
  let passes = 0;
  do {
    await pass();
    passes++;
  } while (performance.now() - start < duration);
  return (performance.now() - start) / passes;
}

/** Runs the contestants in turn, round after round, so that noise falls on all of them alike. */
export async function run(race: Race): Promise<void> {
  const entries = race.contestants.map((contestant) => {
    const sink = new Consumer();
    return { contestant, sink, pass: contestant.prepare(sink), times: [] as number[] };
  });
  for (const { pass } of entries) await time(pass, WARM_UP_MS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { pass, times } of entries) {
      await time(pass, LEAD_IN_MS);
      times.push(await time(pass, ROUND_MS));
    }
  }

  // Checked last, so that it is the optimised code whose output is checked.
  for (const { contestant, sink, pass } of entries) {
    [sink.kept, sink.bytes] = [[], 0];
    await pass();
    race.check(new Uint8Array(Buffer.concat(sink.kept)), contestant);
  }

  report({
    title: race.title,
    unit: race.unit,
    entries: entries.map(({ contestant: { name, isPeer, must }, sink, times }) => ({
      name,
      isPeer,
      must,
      time: median(times) * 1e6 / race.count,
      bytes: sink.bytes / race.count,
    })),
  });
}
