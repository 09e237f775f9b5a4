/** Giving the terminal away for a while: to a child, or by Ctrl-Z to the shell. */

import { wrongType } from "../errors/expect.ts";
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

/**
 * Clears the region before a signal stops the process. A listener would put Ctrl-Z off until the
 * program next waits, so there is one only while it is needed and timers are seen to run.
 */
export class StopWatcher {
  readonly #port: Port;
  readonly #region: Region;
  readonly #stops: (() => void)[] = [];
  #stopListening: (() => void) | undefined;
  #lastTick = 0;

  constructor(port: Port, region: Region, isNeeded: () => boolean) {
    this.#port = port;
    this.#region = region;
    const job = port.own?.job;
    if (!job) return;
    // After any stop, the shell has put its own modes back.
    this.#stops.push(job.onContinue(() => giveAway(port, region)()));
    if (job.refusal) return;
    this.#stops.push(repeatInBackground(() => {
      this.#lastTick = performance.now();
      this.#listen(isNeeded());
    }, TICK_MS));
  }

  /** To be called as often as the region is drawn. */
  check(): void {
    if (performance.now() - this.#lastTick > BUSY_MS) this.#listen(false);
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
