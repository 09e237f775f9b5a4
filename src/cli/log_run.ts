/** What `tinct log` does with its files. */

import { UsageError } from "../command/errors.ts";
import { LogConverter } from "../log/converter.ts";
import type { Extras } from "../log/line_styler.ts";
import { EntryReader, mergeEntries } from "../log/merge.ts";
import type { LogStreamOptions } from "../log/options.ts";
import { OutputBuffer } from "../log/output_buffer.ts";
import { Tail } from "../log/tail.ts";
import { openStdin, type Source, statusOf } from "../runtime/files.ts";
import { Pager } from "../runtime/pager.ts";
import { readVariable } from "../runtime/environment.ts";
import { isTerminal } from "../runtime/streams.ts";
import { checkUsage, type Console } from "./console.ts";
import { labelsOf } from "./file_labels.ts";
import { canGrow, follow, FollowedFile } from "./follow.ts";
import { chunksOf, convertFile, openPath } from "./inputs.ts";
import { Jobs } from "./log_jobs.ts";
import { chunksBetween, findTailStart } from "./tail_start.ts";

/** What concerns the files as a whole, and not one stream. */
export interface LogPlan {
  readonly files: readonly string[];
  readonly follow: boolean;
  readonly sort: boolean;
  readonly tail: number | undefined;
  readonly withFilename: boolean;
  readonly jobs: number | undefined;
  readonly noPager: boolean;
}

const ACTION = "style logs";

class LogRun {
  readonly #plan: LogPlan;
  readonly #options: LogStreamOptions;
  readonly #console: Console;
  readonly #labels: readonly string[];
  readonly #extras: Extras;
  readonly #followed: FollowedFile[] = [];

  constructor(plan: LogPlan, options: LogStreamOptions, console: Console) {
    this.#plan = plan;
    this.#options = options;
    this.#console = console;
    this.#labels = plan.withFilename ? labelsOf(plan.files, options.color!) : [];
    this.#extras = { now: Date.now(), isInert: isTerminal("stdout"), readsTimes: plan.sort };
  }

  async run(): Promise<void> {
    const { files, sort, tail } = this.#plan;
    if (tail !== undefined || (sort && files.length > 1)) await this.#merge();
    else {for (let i = 0; i < files.length && await this.#console.takesMore(); i++) {
        await this.#show(i);
      }}
    await follow(this.#followed, this.#console);
  }

  #create(index: number, onEntry?: () => void): LogConverter {
    const extras = { ...this.#extras, label: this.#labels[index], onEntry };
    return checkUsage(() => new LogConverter(ACTION, this.#options, extras));
  }

  /** Has a file followed later, if that is wanted and it can grow. */
  #follow(index: number): FollowedFile | undefined {
    const path = this.#plan.files[index]!;
    if (!this.#plan.follow || !canGrow(path)) return undefined;
    this.#followed.push(new FollowedFile(path, () => this.#create(index), this.#console));
    return this.#followed.at(-1);
  }

  async #show(index: number): Promise<void> {
    const path = this.#plan.files[index]!,
      converter = this.#create(index),
      followed = this.#follow(index);
    if (followed) {
      followed.converter = converter;
      return followed.poll();
    }
    const status = path === "-" ? openStdin().status() : statusOf(path);
    const jobs = new Jobs(converter, this.#plan.jobs, status?.isFile ? status.size : 0);
    await convertFile(path, jobs, this.#console).finally(() => jobs.close());
  }

  async *#chunksFrom(
    path: string,
    start: number,
    followed?: FollowedFile,
  ): AsyncIterable<Uint8Array> {
    if (followed) return yield* followed.backlog(start);
    let source: Source | undefined;
    try {
      source = openPath(path);
      yield* start > 0 ? chunksBetween(source, start) : chunksOf(source);
    } catch (error) {
      this.#console.failToRead(path, error);
    } finally {
      source?.close();
    }
  }

  #open(index: number): EntryReader {
    const { files, tail } = this.#plan, path = files[index]!, followed = this.#follow(index);
    const create = (onEntry: () => void): LogConverter => this.#create(index, onEntry);
    const start = tail === undefined ? 0 : findTailStart(path, tail, create);
    const reader = new EntryReader(
      this.#chunksFrom(path, start, followed),
      create,
      (converter, drain) =>
        !followed ? converter.end(drain) : converter.isWaiting && converter.pause(drain),
    );
    if (followed) followed.converter = reader.converter;
    return reader;
  }

  /** Goes entry by entry: by time across the files, or through one after another. */
  async #merge(): Promise<void> {
    const { files, sort, tail } = this.#plan, console = this.#console;
    const output = new OutputBuffer(console.drain);
    const last = tail === undefined ? undefined : new Tail(tail);
    const indexes = [...files.keys()];
    for (const group of sort ? [indexes] : indexes.map((index) => [index])) {
      const readers = group.map((index) => this.#open(index));
      await mergeEntries(readers, last ?? { beginEntry(): void {}, add: output.add }, () => {
        output.flush();
        return console.takesMore();
      });
      for (const reader of readers) await reader.release();
    }
    output.flush();
    last?.release(console.drain);
  }
}

/** Shows the files: in a pager if they are whole, on a terminal, and that is allowed. */
export async function showLogs(
  plan: LogPlan,
  options: LogStreamOptions,
  console: Console,
): Promise<void> {
  const { files } = plan, hasStdin = files.includes("-");
  if (plan.follow && hasStdin && files.length > 1) {
    throw new UsageError("--follow cannot wait on standard input and on files at once");
  }
  const mayPage = !plan.noPager && !plan.follow && !hasStdin && isTerminal("stdout") &&
    files.every((path) => statusOf(path)?.isFile);
  // A mistake in the options is to be said before a pager takes the screen.
  if (mayPage) checkUsage(() => new LogConverter(ACTION, options));
  const pager = mayPage ? Pager.start(readVariable) : undefined;
  const run = new LogRun(
    plan,
    pager?.showsStyles === false ? { ...options, color: 0 } : options,
    console,
  );
  await (pager ? console.page(pager, () => run.run()) : run.run());
}
