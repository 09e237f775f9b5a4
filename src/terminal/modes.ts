import type { TerminalDevice } from "../runtime/tty.ts";

/** Puts a mode in force, and gives what undoes it. */
type Enter = () => () => void;

interface Mode {
  users: number;
  enter: Enter;
  /** What undoes the mode; `undefined` while it is paused. */
  undo?: (() => void) | undefined;
}

/** What has been changed about a terminal. All of it is undone if the process ends. */
export class Modes {
  readonly #device: TerminalDevice;
  readonly #flush: () => void;
  readonly #held = new Map<string, Mode>();
  #stopWatching: (() => void) | undefined;

  constructor(device: TerminalDevice, flush: () => void) {
    this.#device = device;
    this.#flush = flush;
  }

  /**
   * Holds a mode until the result is called. Its first user enters it, and the last to let go
   * undoes it.
   */
  hold(name: string, enter: Enter): () => void {
    const mode = this.#held.get(name) ?? { users: 0, enter };
    if (!mode.undo) this.#enter(mode);
    this.#held.set(name, mode);
    mode.users++;
    let isReleased = false;
    return () => {
      if (!isReleased && this.#held.get(name) === mode && --mode.users === 0) this.drop(name);
      isReleased = true;
    };
  }

  /** Holds a mode until it is dropped, and calls `enter` even if the mode is in force. */
  set(name: string, enter: Enter): void {
    const mode = this.#held.get(name);
    if (mode) [mode.enter, mode.undo] = [enter, undefined];
    this.hold(name, enter);
  }

  /** Undoes a mode, whoever holds it. */
  drop(name: string): void {
    const mode = this.#held.get(name);
    this.#held.delete(name);
    if (mode) this.#leave(mode);
  }

  restore(): void {
    for (const name of [...this.#held.keys()].reverse()) this.drop(name);
  }

  /** Undoes every mode until the result is called. Their users keep them. */
  pause(): () => void {
    const paused = [...this.#held].filter(([, mode]) => mode.undo);
    for (const [, mode] of paused.toReversed()) this.#leave(mode);
    return () => {
      for (const [name, mode] of paused) {
        if (this.#held.get(name) === mode && !mode.undo) this.#enter(mode);
      }
      this.#flush();
    };
  }

  #enter(mode: Mode): void {
    this.#stopWatching ??= this.#device.onEnd?.(() => this.restore());
    mode.undo = mode.enter();
  }

  #leave(mode: Mode): void {
    const { undo } = mode;
    mode.undo = undefined;
    if (![...this.#held.values()].some((other) => other.undo)) {
      this.#stopWatching?.();
      this.#stopWatching = undefined;
    }
    undo?.();
    this.#flush();
  }
}
