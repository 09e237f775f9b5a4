/** Giving the terminal away for a while: to a child, or by Ctrl-Z to the shell. */

import { wrongType } from "../errors/expect.ts";
import { repeatInBackground } from "../runtime/tty.ts";
import { t } from "../template/compose.ts";
import type { Text } from "../template/template.ts";
import type { Port } from "./device_port.ts";

/** What giving the terminal away needs of the live region. */
export interface Region {
  hide(): () => void;
  write(text: Text, port: Port): void;
}

const TICK_MS = 80;
/** A program whose timers have not run for this long is in a loop that never waits. */
const BUSY_MS = 400;
/** A loop that keeps its tasks up to date draws a frame at least this often. */
const STEADY_MS = 200;
/** A person who stops a program and uses the shell takes longer than this. */
const SHELL_MS = 1000;

/** How likely it is that the shell has had the screen, during a stop that no listener saw. */
export type UnseenStop = "unlikely" | "possible" | "likely";

/** Hides the region and undoes every mode, and gives the function that takes the terminal back. */
function giveAway(port: Port, region: Region): () => void {
  const show = region.hide();
  const resume = port.modes.pause();
  return () => {
    resume();
    show();
  };
}

export function suspend<Result>(port: Port, region: Region, work: () => Result): Result {
  if (typeof work !== "function") throw wrongType("suspend", "the work", "a function", work);
  const refusal = port.own?.inputRefusal();
  if (refusal) throw new Error(`Cannot suspend: ${refusal}`);
  const takeBack = giveAway(port, region);
  let result: Result | undefined;
  try {
    result = work();
  } finally {
    if (!isThenable(result)) takeBack();
  }
  return isThenable(result) ? Promise.resolve(result).finally(takeBack) as Result : result;
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Stops the process as Ctrl-Z does. `isKey` says that raw mode kept the terminal from doing it. */
export async function stopJob(port: Port, region: Region, isKey: boolean): Promise<void> {
  const job = port.own?.job;
  if (job?.refusal) region.write(t`Cannot suspend: ${job.refusal}\n`, port);
  if (!job || job.refusal) return;
  const takeBack = giveAway(port, region);
  await job.stop(isKey).finally(takeBack);
}

/** What the watcher of stops needs of the live region. */
export interface WatchedRegion extends Region {
  /** Whether a stop should clear the region first. */
  readonly isInTheWay: boolean;
  /** Called whenever timers are seen to run. */
  onTick(): void;
}

/**
 * Clears the region before a signal stops the process. A listener would put Ctrl-Z off until the
 * program next waits, so there is one only while it is needed and timers are seen to run.
 */
export class StopWatcher {
  readonly #port: Port;
  readonly #region: WatchedRegion;
  readonly #stops: (() => void)[] = [];
  #stopListening: (() => void) | undefined;
  #lastTick: number | undefined;
  /** Whether timers have been held up since the last `check`. */
  #wasHeldUp = false;
  #lastCheck = performance.now();
  /** For how long a loop has drawn frames in close succession, without a tick or a long silence. */
  #steadyMs = 0;

  constructor(port: Port, region: WatchedRegion) {
    this.#port = port;
    this.#region = region;
    if (!port.own) return;
    const { job } = port.own, startedAt = performance.now();
    // After any stop, the shell has put its own modes back.
    if (job) this.#stops.push(job.onContinue(() => giveAway(port, region)()));
    this.#stops.push(repeatInBackground(() => {
      const now = performance.now();
      this.#wasHeldUp ||= now - (this.#lastTick ?? startedAt) > BUSY_MS;
      this.#lastTick = now;
      if (!this.#wasHeldUp) this.#steadyMs = 0;
      this.#listen(job !== undefined && !job.refusal && region.isInTheWay);
      region.onTick();
    }, TICK_MS));
  }

  /** Whether the program has yet to be seen waiting, or has not waited for some time. */
  get isBusy(): boolean {
    return this.#lastTick === undefined || performance.now() - this.#lastTick > BUSY_MS;
  }

  /**
   * To be called as often as the region is erased, and judges the time since the last call. A stop
   * can hide in any time without ticks, and is likely where a loop's steady frames broke off.
   */
  check(): UnseenStop {
    if (!this.#port.own) return "unlikely";
    if (this.isBusy) this.#listen(false);
    const now = performance.now(), pause = now - this.#lastCheck;
    const brokeOff = this.#steadyMs > BUSY_MS && pause > SHELL_MS;
    const wasHeldUp = this.#wasHeldUp || this.isBusy;
    this.#wasHeldUp = false;
    this.#lastCheck = now;
    if (pause < STEADY_MS) this.#steadyMs += pause;
    else if (pause > SHELL_MS) this.#steadyMs = 0;
    if (!wasHeldUp) return "unlikely";
    return brokeOff ? "likely" : "possible";
  }

  close(): void {
    this.#listen(false);
    for (const stop of this.#stops) stop();
  }

  #listen(isOn: boolean): void {
    if (isOn) {
      this.#stopListening ??= this.#port.own!.job!.onStop(() =>
        stopJob(this.#port, this.#region, false)
      );
    } else {
      this.#stopListening?.();
      this.#stopListening = undefined;
    }
  }
}
