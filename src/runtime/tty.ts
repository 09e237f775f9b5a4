/** The process's own terminal. Deno's own stdin cannot stop a read, so all runtimes use Node's. */

import { readVariable } from "./environment.ts";
import { denoHost, nodeHost } from "./host.ts";
import { DEFAULT_WIDTH, isTerminal, type Sink, standardSink } from "./streams.ts";

/** A size in cells. */
export interface Size {
  /** The width. */
  readonly columns: number;
  /** The height. */
  readonly rows: number;
}

/** What a terminal object runs on. Each function that listens gives one that stops it. */
export interface TerminalDevice {
  /** Its `isTerminal` says whether the cursor can be moved. A newline must also return the cursor. */
  readonly output: Sink;
  /** Whether input comes from a keyboard, key by key. */
  readonly hasKeyboard: boolean;
  /** Its size now. */
  size(): Size;
  /** Switches between raw and cooked input. */
  setRaw(isRaw: boolean): void;
  /** Passes on input as it comes, and `null` at its end. */
  onInput(listener: (bytes: Uint8Array | null) => void): () => void;
  /** Tells of each change of size. */
  onResize?(listener: () => void): () => void;
  /** Tells that the process is about to end. */
  onEnd?(listener: () => void): () => void;
}

interface Emitter {
  on(event: string, listener: (value: never) => void): void;
  off(event: string, listener: (value: never) => void): void;
}

interface Process extends Emitter {
  readonly stdin: Emitter & {
    readonly isTTY?: boolean;
    readonly readableEnded?: boolean;
    setRawMode(isRaw: boolean): void;
    pause(): void;
    resume(): void;
  };
  readonly stdout: Partial<Size>;
  readonly stderr: Partial<Size>;
  prependListener(event: string, listener: () => void): void;
  listenerCount(event: string): number;
  exit(code: number): never;
}

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

function listen(emitter: Emitter, listeners: Record<string, (value: never) => void>): () => void {
  const entries = Object.entries(listeners);
  for (const [event, listener] of entries) emitter.on(event, listener);
  return () => entries.forEach(([event, listener]) => emitter.off(event, listener));
}

function onInput({ stdin }: Process, listener: (bytes: Uint8Array | null) => void): () => void {
  const end = (): void => listener(null);
  if (stdin.readableEnded) queueMicrotask(end);
  const stop = listen(stdin, { data: listener, end, error: end });
  stdin.resume();
  return () => {
    stop();
    stdin.pause();
  };
}

function onEnd(process: Process, listener: () => void): () => void {
  const stops = Object.entries(EXIT_CODES).map(([signal, code]) => {
    // A program with a handler of its own decides whether to end. Coming first, this sees a `once`.
    const end = (): void => void (process.listenerCount(signal) === 1 && process.exit(code));
    process.prependListener(signal, end);
    return (): void => process.off(signal, end);
  });
  stops.push(listen(process, { exit: listener }));

  // On Deno, an error that nothing handles ends the process with no further event.
  const events = {
    unload: "",
    error: "uncaughtException",
    unhandledrejection: "unhandledRejection",
  };
  for (const [name, twin] of denoHost() ? Object.entries(events) : []) {
    const check = (event: Event): void => {
      if (!event.defaultPrevented && process.listenerCount(twin) === 0) listener();
    };
    addEventListener(name, check);
    stops.push(() => removeEventListener(name, check));
  }
  return () => stops.forEach((stop) => stop());
}

/** It draws on stdout or, where only that is a terminal, on stderr. */
export function processDevice(): TerminalDevice {
  const process = nodeHost() as Process | undefined;
  const name = !isTerminal("stdout") && isTerminal("stderr") ? "stderr" : "stdout";
  const sink = standardSink(name);
  if (!process || !sink) {
    throw new TypeError("Cannot open the terminal: this runtime has none; pass a device");
  }
  const canDraw = isTerminal(name) && readVariable("TERM") !== "dumb";

  return {
    output: { writeSync: (bytes) => sink.writeSync(bytes), isTerminal: () => canDraw },
    get hasKeyboard(): boolean {
      return process.stdin.isTTY === true;
    },
    size(): Size {
      const { columns, rows } = !canDraw
        ? {} as Partial<Size>
        : denoHost()?.consoleSize?.() ?? process[name];
      return { columns: columns || DEFAULT_WIDTH, rows: rows || 24 };
    },
    setRaw: (isRaw) => process.stdin.setRawMode(isRaw),
    onInput: (listener) => onInput(process, listener),
    // Node learns the new size from the same signal.
    onResize: (listener) => listen(process, { SIGWINCH: () => setTimeout(listener) }),
    onEnd: (listener) => onEnd(process, listener),
  };
}

/** Repeats a call without keeping the process alive, and gives a function that stops it. */
export function repeatInBackground(call: () => void, milliseconds: number): () => void {
  const timer = setInterval(call, milliseconds);
  if (typeof timer === "number") denoHost()?.unrefTimer?.(timer);
  else (timer as unknown as { unref(): void }).unref();
  return () => clearInterval(timer);
}
