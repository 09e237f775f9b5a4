/** The numbers beside a task: how far it is, how fast, and how long it will take. */

import { duration } from "../layout/magnitudes.ts";
import { layout } from "../layout/doc_node.ts";

/** A task's numbers as text. Each is empty where there is nothing to say. */
export interface Figures {
  readonly percent: string;
  readonly count: string;
  readonly rate: string;
  readonly left: string;
}

export interface Amounts {
  readonly value?: number | undefined;
  readonly total?: number | undefined;
  readonly unit?: string | undefined;
}

const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];
/** Samples for the rate, which covers about the last ten seconds and shows after half a second. */
const SAMPLE_MS = 500, SAMPLES = 20;

/** Numbers as one quantity, in the unit that suits the last: `0.1/0.9 MB`. */
function showAmounts(amounts: readonly number[], unit: string | undefined, digits: number): string {
  if (unit !== "bytes") {
    return amounts.map((amount) => Number(amount.toFixed(digits))).join("/") +
      (unit ? ` ${unit}` : "");
  }
  const power = Math.max(
    0,
    Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log10(amounts.at(-1)! * 2) / 3)),
  );
  return `${
    amounts.map((amount) => (amount / 1000 ** power).toFixed(power > 0 ? 1 : 0)).join("/")
  } ${BYTE_UNITS[power]}`;
}

export function fractionOf({ value = 0, total }: Amounts): number | undefined {
  return total === undefined ? undefined : value >= total ? 1 : value / total;
}

/** Works the figures of one task out, as time goes on. */
export class Meter {
  #samples: { readonly time: number; readonly value: number }[];

  constructor(time: number, value: number) {
    this.#samples = [{ time, value }];
  }

  read(amounts: Amounts, time: number): Figures {
    const { value = 0, total, unit } = amounts, fraction = fractionOf(amounts);
    const rate = fraction === 1 ? 0 : this.#rateAt(time, value);
    const seconds = Math.ceil(((total ?? NaN) - value) / rate);
    const perSecond = showAmounts([rate], unit === "bytes" ? unit : undefined, rate < 10 ? 1 : 0);
    return {
      percent: fraction === undefined ? "" : `${Math.floor(fraction * 100)}%`.padStart(4),
      count: total === undefined && value === 0
        ? ""
        : showAmounts(total === undefined ? [value] : [value, total], unit, 2),
      rate: rate > 0 ? `${perSecond}/s` : "",
      left: Number.isFinite(seconds)
        ? `${layout(duration(seconds * 1000), { width: Infinity }).plain} left`
        : "",
    };
  }

  #rateAt(time: number, value: number): number {
    const last = this.#samples.at(-1)!;
    if (value < last.value) this.#samples = [{ time, value }];
    else if (time - last.time >= SAMPLE_MS) {
      this.#samples = [...this.#samples.slice(1 - SAMPLES), { time, value }];
    }
    const first = this.#samples[0]!;
    return time - first.time < SAMPLE_MS ? 0 : (value - first.value) * 1000 / (time - first.time);
  }
}
