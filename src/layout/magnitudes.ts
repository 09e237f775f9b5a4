/** Sizes and time spans, to about three digits. */

import { expectNumber, expectString } from "../errors/expect.ts";
import { asciiFallback, styled } from "./boxes.ts";
import type { Doc } from "./doc.ts";

const SI_PREFIXES = ["q", ..."ryzafpnµm", "", ..."kMGTPEZYRQ"];
const BINARY_PREFIXES = ["", "Ki", "Mi", "Gi", "Ti", "Pi", "Ei", "Zi", "Yi"];

/** The units of time, each with its length in seconds. A year is a Julian one, of 365.25 days. */
const TIME_UNITS = [["y", 31_557_600], ["d", 86_400], ["h", 3600], ["min", 60], ["s", 1]] as const;

/** Rounds to three significant digits or, from a thousand up to a million, to a whole number. */
function round(value: number): number {
  return value >= 1000 && value < 1e6 ? Math.round(value) : Number(value.toPrecision(3));
}

function scaled(value: number, base: number, prefixes: readonly string[], unit: string): Doc {
  const size = Math.abs(value);
  const plain = prefixes.indexOf("");
  const at = (index: number): number => round(size / base ** (index - plain));
  // Prefixes are tried from the smallest up, and on the rounded value, so that 999.6 k is 1 M.
  let index = size === 0 ? plain : 0;
  while (index < prefixes.length - 1 && at(index) >= base) index++;
  const show = (prefix: string): string =>
    `${value < 0 ? "-" : ""}${at(index)} ${prefix}${unit}`.trimEnd();
  const prefix = prefixes[index]!;
  return styled("number", asciiFallback(show(prefix), show(prefix === "µ" ? "u" : prefix)));
}

/** A quantity with an SI prefix, such as `1.23 MHz`. */
export function siSize(value: number, unit: string): Doc {
  expectNumber("show a size", "the value", value);
  return scaled(value, 1000, SI_PREFIXES, expectString("show a size", "the unit", unit));
}

/** Bytes in powers of 1,000, such as `1.5 kB`. */
export function byteSize(bytes: number): Doc {
  const prefixes = SI_PREFIXES.slice(SI_PREFIXES.indexOf(""));
  return scaled(expectNumber("show a size", "bytes", bytes), 1000, prefixes, "B");
}

/** Bytes in powers of 1,024, such as `1.5 KiB`. */
export function binarySize(bytes: number): Doc {
  return scaled(expectNumber("show a size", "bytes", bytes), 1024, BINARY_PREFIXES, "B");
}

/** A time span: `350 µs` or `1.5 s`, and from a minute up its two largest units, as in `2 h 5 min`. */
export function duration(milliseconds: number): Doc {
  const seconds = Math.abs(expectNumber("show a time span", "milliseconds", milliseconds)) / 1000;
  if (round(seconds) < 60) return siSize(milliseconds / 1000, "s");
  const whole = Math.round(seconds);
  const index = TIME_UNITS.findIndex(([, length]) => whole >= length);
  const [[large, largeLength], [small, smallLength]] = [TIME_UNITS[index]!, TIME_UNITS[index + 1]!];
  const rest = Math.floor(whole % largeLength / smallLength);
  const lead = `${milliseconds < 0 ? "-" : ""}${Math.floor(whole / largeLength)} ${large}`;
  return styled("number", rest === 0 ? lead : `${lead} ${rest} ${small}`);
}
