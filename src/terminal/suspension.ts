/** Giving the terminal away for a while: to a child, or by Ctrl-Z to the shell. */

import { wrongType } from "../errors/expect.ts";
import { idleMeter } from "../runtime/process.ts";
import { repeatInBackground } from "../runtime/tty.ts";
import { t } from "../template/compose.ts";
import type { Text } from "../template/template.ts";
import type { Port } from "./device_port.ts";

/** What this needs of the live region. */
export interface Region {
  hide(): () => void;
  write(text: Text, port: Port): void;
}

const TICK_MS = 80;
/** A program whose timers have not run for this long is in a loop that never waits. */
const BUSY_MS = 400;
/** A thread that computes loses less than this share of its time to others. */
const IDLE_SHARE = 0.05;
/** No person stops a program and lets it go on within this. */
const SHORTEST_STOP_MS = 200;

/** Gives the function that takes the terminal back. */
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
  /** Whether a stop should clear it first. */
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
  #lastTick = -Infinity;
  readonly #readIdleTime: ReturnType<typeof idleMeter> | undefined;
  #mayHaveStopped = false;

  constructor(port: Port, region: WatchedRegion) {
    this.#port = port;
    this.#region = region;
    if (!port.own) return;
    this.#readIdleTime = idleMeter();
    const { job } = port.own;
    // After any stop, the shell has put its own modes back.
    if (job) this.#stops.push(job.onContinue(() => giveAway(port, region)()));
    this.#stops.push(repeatInBackground(() => {
      // Before the first tick, the program has only been waiting for it.
      this.#noteIdleTime(this.#lastTick === -Infinity);
      this.#lastTick = performance.now();
      this.#listen(job !== undefined && !job.refusal && region.isInTheWay);
      region.onTick();
    }, TICK_MS));
  }

  /** Whether the program has yet to be seen waiting, or has not waited for some time. */
  get isBusy(): boolean {
    return performance.now() - this.#lastTick > BUSY_MS;
  }

  /**
   * To be called as often as the region is erased. Says whether the shell or another program may
   * have had the screen since the last call.
   */
  check(): boolean {
    if (this.isBusy) this.#listen(false);
    this.#noteIdleTime();
    const mayHaveStopped = this.#mayHaveStopped;
    this.#mayHaveStopped = false;
    return mayHaveStopped;
  }

  close(): void {
    this.#listen(false);
    for (const stop of this.#stops) stop();
  }

  /** A stop that no listener saw shows only as time in which neither timers nor anything else ran. */
  #noteIdleTime(isExpected = false): void {
    if (!this.#readIdleTime) return;
    const { elapsed, idle } = this.#readIdleTime();
    const usual = isExpected ? BUSY_MS : Math.min(elapsed * IDLE_SHARE, SHORTEST_STOP_MS);
    if (this.isBusy && idle > usual) this.#mayHaveStopped = true;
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
