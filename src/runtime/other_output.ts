/** Learning when the program writes to a standard stream without tinct. */

import { denoHost, isBun, nodeHost } from "./host.ts";
import { nodeStream } from "./standard_sinks.ts";
import { STREAM_NAMES, type StreamName } from "./streams.ts";
import { WatchedMethod } from "./watched_calls.ts";

/** Told of a write that is about to start. What it gives is called when that has ended. */
export type BeforeWrite = (stream: StreamName) => (() => void) | undefined;

const CONSOLE_METHODS: Readonly<Record<StreamName, readonly string[]>> = {
  stdout: [
    ...["log", "info", "debug", "dir", "dirxml", "table", "count", "countReset"],
    ...["time", "timeLog", "timeEnd", "group", "groupCollapsed", "clear"],
  ],
  stderr: ["error", "warn", "assert"],
};

/** The console's methods, and those of the runtime's own streams. */
export class OtherOutput {
  readonly #console: WatchedMethod[];
  readonly #streams: { method: WatchedMethod; owner: () => object | undefined }[] = [];
  readonly #before: BeforeWrite;
  #hasProcessStreams = false;

  constructor(before: BeforeWrite) {
    this.#before = before;
    this.#console = STREAM_NAMES.flatMap((stream) =>
      CONSOLE_METHODS[stream].map((name) => new WatchedMethod(name, () => before(stream)))
    );
    // It prints the stack, which must have no frame of ours.
    this.#console.push(
      new WatchedMethod("trace", () => {
        const after = before("stderr");
        return void (after && queueMicrotask(after));
      }),
    );
    const deno = denoHost();
    if (deno) this.#addStreams(["write", "writeSync"], (name) => deno[name]);
    else if (!isBun()) this.includeProcessStreams();
  }

  /** On Deno and Bun these are slow to load, and so are left out until something has a use for them. */
  includeProcessStreams(): void {
    if (this.#hasProcessStreams) return;
    this.#hasProcessStreams = true;
    this.#addStreams(["write"], denoHost() || isBun() ? (name) => nodeHost()?.[name] : nodeStream);
  }

  /** Watches every method that is not watched now. */
  watch(): void {
    const { console } = globalThis;
    for (const method of this.#console) method.watch(console);
    for (const { method, owner } of this.#streams) method.watch(owner());
  }

  release(): void {
    for (const method of this.#console) method.release();
    for (const { method } of this.#streams) method.release();
  }

  #addStreams(methods: string[], streamOf: (name: StreamName) => object | undefined): void {
    for (const name of STREAM_NAMES) {
      for (const method of methods) {
        this.#streams.push({
          method: new WatchedMethod(method, () => this.#before(name)),
          owner: () => streamOf(name),
        });
      }
    }
  }
}
