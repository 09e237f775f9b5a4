import type { TerminalEvent } from "./events.ts";

/** A key this long after the one before is no longer part of the same word. */
const WORD_MS = 1000;
/** A pause this long after the last letter of "yes" or "no" says that the word ended there. */
const PAUSE_MS = 400;
/** Keys that were typed while nothing was reading arrive within this of the next reader's start. */
const BACKLOG_MS = 50;

/**
 * Takes the rest of a typed "yes" or "no", and its Enter, out of the input. Letters that turn out
 * to start something else, as in "eslint", are given back.
 */
export class Leftovers {
  #rest = "";
  #held: TerminalEvent[] = [];
  #last = 0;
  #deadline = 0;

  get isExpecting(): boolean {
    return this.#deadline > 0;
  }

  /** In how many milliseconds `expire` has letters to give back, if it will have any. */
  get dueIn(): number | undefined {
    return this.#held.length > 0 ? this.#deadline - performance.now() : undefined;
  }

  /**
   * Starts to expect the `rest` of a word, and gives those events of `queued` that are no part of
   * it.
   */
  expect(rest: string, queued: readonly TerminalEvent[]): TerminalEvent[] {
    [this.#rest, this.#held, this.#deadline] = [rest, [], performance.now() + WORD_MS];
    return queued.flatMap((event) => {
      const passed = this.sift(event);
      if (this.#rest === "") this.#held = [];
      return passed;
    });
  }

  /** Allows time for keys that were typed meanwhile. To be called when reading starts again. */
  resume(): void {
    if (this.isExpecting) this.#deadline = Math.max(this.#deadline, performance.now() + BACKLOG_MS);
  }

  /** Takes in one event, and gives those that are now to be passed on. */
  sift(event: TerminalEvent): TerminalEvent[] {
    const now = performance.now();
    if (!this.isExpecting || (event.type !== "key" && event.type !== "paste")) return [event];
    if (now > this.#deadline) return [...this.expire(), event];
    if (event.type === "key" && event.text !== "" && event.text.toLowerCase() === this.#rest[0]) {
      this.#held.push(event);
      [this.#rest, this.#last, this.#deadline] = [this.#rest.slice(1), now, now + WORD_MS];
      return [];
    }
    const held = this.#held, isWhole = this.#rest === "";
    this.expire();
    if (event.type === "key" && event.key === "enter") return [];
    return isWhole && now - this.#last > PAUSE_MS ? [event] : [...held, event];
  }

  /** Stops expecting, and gives back the letters of a word that was never finished. */
  expire(): TerminalEvent[] {
    const held = this.#rest === "" ? [] : this.#held;
    [this.#held, this.#deadline] = [[], 0];
    return held;
  }
}
