/** Learning when the program writes to a standard stream without tinct. */

import { denoHost, isBun, nodeHost } from "./host.ts";
import { nodeStream } from "./standard_sinks.ts";
import {
  type CallReader,
  isOwnMethod,
  readDenoWrite,
  readDenoWriteSync,
  readNodeWrite,
} from "./stream_calls.ts";
import { STREAM_NAMES, type StreamName } from "./streams.ts";
import { followedBy, type Trap, WatchedMethod } from "./watched_calls.ts";

/** Told of a write that is about to start. What it gives is called when that has ended. */
export type BeforeWrite = (stream: StreamName) => (() => void) | undefined;

/** What takes a stream's bytes in its place, at times when they must not go straight to it. */
export type Detour = (stream: StreamName) => ((bytes: Uint8Array) => void) | undefined;

const CONSOLE_METHODS: Readonly<Record<StreamName, readonly string[]>> = {
  stdout: [
    ...["log", "info", "debug", "dir", "dirxml", "table", "count", "countReset"],
    ...["time", "timeLog", "timeEnd", "group", "groupCollapsed", "clear", "write"],
  ],
  stderr: ["error", "warn", "assert"],
};

/** Watches the console's methods, and those of the runtime's own streams. */
export class OtherOutput {
  readonly #console: WatchedMethod[];
  readonly #streams: { method: WatchedMethod; owner: () => object | undefined }[] = [];
  readonly #before: BeforeWrite;
  readonly #detour: Detour;
  #hasProcessStreams = false;

  constructor(before: BeforeWrite, detour: Detour) {
    this.#before = before;
    this.#detour = detour;
    this.#console = STREAM_NAMES.flatMap((stream) =>
      CONSOLE_METHODS[stream].map((name) =>
        new WatchedMethod(name, () => followedBy(before(stream)))
      )
    );
    // `console.trace` prints the stack, which must have no frame of ours.
    this.#console.push(
      new WatchedMethod("trace", () => {
        const after = before("stderr");
        return void (after && queueMicrotask(after));
      }),
    );
    const deno = denoHost();
    if (deno) {
      this.#addStreams(
        { write: readDenoWrite, writeSync: readDenoWriteSync },
        (name) => deno[name],
      );
    } else if (!isBun()) this.includeProcessStreams();
  }

  /**
   * Adds `process.stdout` and `process.stderr`, which Deno and Bun load slowly, and so only when
   * needed.
   */
  includeProcessStreams(): void {
    if (this.#hasProcessStreams) return;
    this.#hasProcessStreams = true;
    this.#addStreams(
      { write: readNodeWrite, end: () => undefined },
      denoHost() || isBun() ? (name) => nodeHost()?.[name] : nodeStream,
    );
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

  #addStreams(
    readers: Record<string, CallReader>,
    streamOf: (name: StreamName) => object | undefined,
  ): void {
    for (const name of STREAM_NAMES) {
      const owner = (): object | undefined => streamOf(name);
      for (const [key, read] of Object.entries(readers)) {
        const trap: Trap = (method, self, args) => {
          const call = self === owner() && isOwnMethod(self!, key, method) && read(args);
          if (!call) return (followedBy(this.#before(name)) ?? Reflect.apply)(method, self, args);
          this.#detour(name)!(call.bytes);
          return call.answer();
        };
        const before = (): Trap | undefined =>
          this.#detour(name) ? trap : followedBy(this.#before(name));
        this.#streams.push({ method: new WatchedMethod(key, before), owner });
      }
    }
  }
}
