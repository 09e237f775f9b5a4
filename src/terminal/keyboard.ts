import type { TerminalDevice } from "../runtime/tty.ts";
import { cook } from "./hidden_line.ts";
import { InputDecoder } from "./decoder.ts";
import { Interrupted, type TerminalEvent } from "./events.ts";
import { Leftovers } from "./leftovers.ts";
import type { Modes } from "./modes.ts";

/** How long an ESC waits for the rest of a sequence. */
const ESCAPE_MS = 50;

/** A device's input. What arrives before it is wanted waits for the next reader. */
export class Keyboard {
  readonly #device: TerminalDevice;
  readonly #modes: Modes;
  readonly #queries = new Set<(sequence: string) => boolean>();
  readonly #decoder = new InputDecoder((sequence) =>
    [...this.#queries].some((take) => take(sequence))
  );
  readonly #utf8 = new TextDecoder();
  readonly #leftovers = new Leftovers();
  #leftoverTimer: ReturnType<typeof setTimeout> | undefined;
  #events: TerminalEvent[] = [];
  #text = "";
  #hasEnded = false;
  #wake = (): void => {};
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(device: TerminalDevice, modes: Modes) {
    this.#device = device;
    this.#modes = modes;
  }

  /** Reads in raw mode until the result is called. */
  open(): () => void {
    return this.#modes.hold("input", () => {
      const leaveRaw = this.#enterRaw();
      this.#leftovers.resume();
      const stop = this.#device.onInput((bytes) => this.#receive(bytes));
      return () => {
        clearTimeout(this.#leftoverTimer);
        clearTimeout(this.#timer);
        leaveRaw();
        stop();
      };
    });
  }

  add(events: readonly TerminalEvent[]): void {
    this.#events = this.#events.concat(events.flatMap((event) => this.#leftovers.sift(event)));
    clearTimeout(this.#leftoverTimer);
    const { dueIn } = this.#leftovers;
    if (dueIn !== undefined) {
      this.#leftoverTimer = setTimeout(() => this.add(this.#leftovers.expire()), dueIn);
    }
    this.#wake();
  }

  /** Drops what has been typed so far, but for Ctrl-C. */
  dropTypedAhead(): void {
    this.#leftovers.expire();
    this.#events = this.#events.filter((event) => event.type === "key" && event.key === "ctrl+c");
  }

  forgetLeftovers(): void {
    this.add(this.#leftovers.expire());
  }

  /** Drops the `rest` of a typed word, and an Enter after it. Waits `patience` ms for each key. */
  async dropRest(rest: string, patience: number): Promise<void> {
    this.#events = this.#leftovers.expect(rest, this.#events);
    for (
      let isQuiet = patience === 0;
      this.#leftovers.isExpecting && !isQuiet && !this.#hasEnded;
    ) {
      isQuiet = await new Promise<boolean>((resolve) => {
        const timer = setTimeout(() => resolve(true), patience);
        this.#wake = () => {
          clearTimeout(timer);
          resolve(false);
        };
      });
    }
  }

  get hasEvents(): boolean {
    return this.#events.length > 0;
  }

  /** The next event, or `undefined` at the end of input. */
  async next(signal?: AbortSignal): Promise<TerminalEvent | undefined> {
    await this.#until(() => this.hasEvents, signal);
    return this.#events.shift();
  }

  /** Waits for some work, unless Ctrl-C or the signal comes first. */
  async during<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
    let isSettled = false;
    const settle = (): void => {
      isSettled = true;
      this.#wake();
    };
    work.then(settle, settle);
    // Work that is quick is not interrupted by what was typed ahead.
    const isInterrupted = (): boolean =>
      this.#events.some((event) => event.type === "key" && event.key === "ctrl+c");
    const timer = setTimeout(() => this.#wake(), ESCAPE_MS);
    let checks = 0;
    await this.#until(() => isSettled || (checks++ > 0 && isInterrupted()), signal).finally(() =>
      clearTimeout(timer)
    );
    if (isSettled || !isInterrupted()) return await work;
    this.#events = [];
    throw new Interrupted();
  }

  /** Reads a line as in cooked mode, where a secret is not echoed; `undefined` at the end of input. */
  async line(isSecret: boolean, signal?: AbortSignal): Promise<string | undefined> {
    const device = this.#device;
    const isRaw = isSecret && device.hasKeyboard && !this.#hasEnded;
    const echo = isRaw ? this.#modes.hold("secret", () => this.#enterRaw()) : undefined;
    const stop = this.#hasEnded ? undefined : device.onInput((bytes) => {
      const text = this.#utf8.decode(bytes ?? undefined, { stream: bytes !== null });
      this.#text = isRaw ? cook(this.#text, text) : this.#text + text;
      this.#hasEnded = bytes === null;
      this.#wake();
    });
    const ending = isRaw ? /^\x04|[\x03\n]/ : /\n/;
    await this.#until(() => ending.test(this.#text), signal).finally(echo).finally(stop);
    const key = ending.exec(this.#text)?.[0];
    if (key === "\x03" || key === "\x04") {
      this.#text = "";
      if (key === "\x03") throw new Interrupted();
    }
    const end = this.#text.indexOf("\n") + 1 || this.#text.length;
    const line = this.#text.slice(0, end);
    this.#text = this.#text.slice(end);
    return end === 0 ? undefined : line.replace(/\r?\n$/, "");
  }

  /** The terminal's first reply that matches, or `undefined` if none comes in time. */
  reply(pattern: RegExp, timeout: number): Promise<RegExpExecArray | undefined> {
    return new Promise((resolve) => {
      const settle = (match?: RegExpExecArray): true => {
        clearTimeout(timer);
        this.#queries.delete(take);
        resolve(match);
        return true;
      };
      const take = (sequence: string): boolean =>
        pattern.test(sequence) && settle(pattern.exec(sequence)!);
      const timer = setTimeout(() => settle(), timeout);
      this.#queries.add(take);
    });
  }

  /** Enters raw mode, and gives the function that leaves it. */
  #enterRaw(): () => void {
    const device = this.#device;
    if (device.hasKeyboard) device.setRaw(true);
    return () => {
      if (device.hasKeyboard && !this.#hasEnded) device.setRaw(false);
    };
  }

  #receive(bytes: Uint8Array | null): void {
    clearTimeout(this.#timer);
    this.#hasEnded = bytes === null;
    this.add(bytes ? this.#decoder.push(bytes) : this.#decoder.flush());
    if (this.#decoder.isWaiting) {
      this.#timer = setTimeout(() => this.add(this.#decoder.flush()), ESCAPE_MS);
    }
  }

  async #until(isReady: () => boolean, signal?: AbortSignal): Promise<void> {
    const wake = (): void => this.#wake();
    signal?.addEventListener("abort", wake);
    while (!signal?.aborted && !isReady() && !this.#hasEnded) {
      await new Promise<void>((resolve) => this.#wake = resolve);
    }
    signal?.removeEventListener("abort", wake);
    signal?.throwIfAborted();
  }
}
