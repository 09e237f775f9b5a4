import type { TerminalDevice } from "../runtime/tty.ts";

/** What has been changed about a terminal. All of it is undone if the process ends. */
export class Modes {
  readonly #device: TerminalDevice;
  readonly #flush: () => void;
  readonly #held = new Map<string, { users: number; undo: () => void }>();
  #stopWatching: (() => void) | undefined;

  constructor(device: TerminalDevice, flush: () => void) {
    this.#device = device;
    this.#flush = flush;
  }

  /** The first user of a name calls `enter`, and the last to let go calls what that gave. */
  hold(name: string, enter: () => () => void): () => void {
    if (this.#held.size === 0) this.#stopWatching = this.#device.onEnd?.(() => this.restore());
    const mode = this.#held.get(name) ?? { users: 0, undo: enter() };
    this.#held.set(name, mode);
    mode.users++;
    let isReleased = false;
    return () => {
      if (!isReleased && this.#held.get(name) === mode && --mode.users === 0) this.drop(name);
      isReleased = true;
    };
  }

  /** Undoes a mode, whoever holds it. */
  drop(name: string): void {
    const mode = this.#held.get(name);
    if (!mode) return;
    this.#held.delete(name);
    if (this.#held.size === 0) this.#stopWatching?.();
    mode.undo();
    this.#flush();
  }

  restore(): void {
    for (const name of [...this.#held.keys()].reverse()) this.drop(name);
  }
}
