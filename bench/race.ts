/** Times contestants side by side and prints their ratios. */

/** Where a contestant's UTF-8 goes. */
export interface ByteSink {
  writeSync(bytes: Uint8Array): number;
}

export interface Contestant {
  readonly name: string;
  /** Peers set the bar: the fastest of them is 1×. */
  readonly isPeer?: boolean;
  /** The ratio that tinct must reach. */
  readonly must?: number;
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
const ROUND_MS = 60;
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

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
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

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  console.log(`\n${title}`);
  for (const row of rows) {
    const cells = row.map((cell, i) =>
      i === 0 ? cell.padEnd(widths[i]!) : cell.padStart(widths[i]!)
    );
    console.log(`  ${cells.join("  ")}`.trimEnd());
  }
}

export function verdict(ratio: number, must: number | undefined): string {
  return must === undefined ? "" : `${must}× ${ratio >= must ? "met" : "MISSED"}`;
}

/** Runs the contestants in turn, round after round, so that noise falls on all of them alike. */
export async function run(race: Race): Promise<void> {
  const entries = race.contestants.map((contestant) => {
    const sink = new Consumer();
    return { contestant, sink, pass: contestant.prepare(sink), times: [] as number[] };
  });
  for (const { pass } of entries) await time(pass, WARM_UP_MS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { pass, times } of entries) times.push(await time(pass, ROUND_MS));
  }

  // Checked last, so that it is the optimised code whose output is checked.
  for (const { contestant, sink, pass } of entries) {
    [sink.kept, sink.bytes] = [[], 0];
    await pass();
    race.check(await new Blob(sink.kept).bytes(), contestant);
  }

  const bar = Math.min(...entries.filter((e) => e.contestant.isPeer).map((e) => median(e.times)));
  printTable(race.title, [
    ["", `ns/${race.unit}`, `bytes/${race.unit}`, "× fastest peer", "must"],
    ...entries.map(({ contestant, sink, times }) => [
      contestant.name,
      (median(times) * 1e6 / race.count).toFixed(1),
      (sink.bytes / race.count).toFixed(1),
      (bar / median(times)).toFixed(2),
      verdict(bar / median(times), contestant.must),
    ]),
  ]);
}
