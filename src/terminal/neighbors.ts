import {
  hasUnpipedChild,
  hidesSyncChildren,
  isPipedOn,
  watchPrinting,
} from "../runtime/other_programs.ts";
import { sharedOutput } from "../runtime/shared_output.ts";

/** What the neighbours need of the live region. */
export interface SharedRegion {
  /** Whether a write that starts now is tinct's own. */
  readonly isWriting: boolean;
  draw(): void;
  /** Takes the rows off the screen until the result is called. With `isLong`, they vanish at once. */
  lift(isLong: boolean): (() => void) | undefined;
}

/** Whoever can print on the process's terminal past tinct: other programs, and `node:fs`. */
export class Neighbors {
  readonly #region: SharedRegion;
  #isPipedOn: boolean | undefined;
  #printing = 0;
  #hasEarlierChild = false;

  constructor(region: SharedRegion) {
    this.#region = region;
  }

  /** Whether a neighbour is known to be there: a child with an inherited stream, or a pipe's reader. */
  get arePresent(): boolean {
    return (this.#isPipedOn ??= isPipedOn()) || this.#printing > 0;
  }

  /**
   * Whether a neighbour could print. A program that `isBusy` may be about to wait for an unseen
   * child.
   */
  mayPrint(isBusy: boolean): boolean {
    this.#hasEarlierChild &&= hasUnpipedChild();
    const isBlind = !sharedOutput().mayWatch || (isBusy && hidesSyncChildren());
    return this.arePresent || this.#hasEarlierChild || isBlind;
  }

  /** Looks out for neighbours until the result is called. */
  watch(): () => void {
    this.#hasEarlierChild = hasUnpipedChild();
    if (!sharedOutput().mayWatch) return () => {};
    return watchPrinting({
      beforeBlocking: () => this.#region.isWriting ? undefined : this.#region.lift(true),
      beforeConcurrent: () => {
        this.#count(1);
        return () => this.#count(-1);
      },
    });
  }

  #count(change: number): void {
    this.#printing += change;
    this.#region.draw();
  }
}
