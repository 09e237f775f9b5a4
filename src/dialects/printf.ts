/** The printf directives of OCaml, as slots. */

import { describe } from "../errors/describe.ts";
import { expectInteger, wrongType } from "../errors/expect.ts";
import type { SlotRequest } from "../template/slot.ts";

/** A directive, taken apart. */
export interface Directive {
  readonly flags: string;
  readonly width: number | undefined;
  readonly precision: number | undefined;
  readonly conversion: string;
}

const MAX_PRECISION = 100;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, x: 16, X: 16, o: 8 };
const PREFIXES: Readonly<Record<string, string>> = { x: "0x", X: "0x", o: "0" };

/** Whether `value` lies exactly halfway between two multiples of 10 to the power `-decimals`. */
function isTie(value: number, decimals: number): boolean {
  if (decimals < 0) return value / 10 ** -decimals % 1 === 0.5 && Number.isSafeInteger(value);
  return value * 2 ** (decimals + 1) % 2 === 1;
}

/** Moves a tie, which JavaScript rounds up, to the even digit as C does. */
function roundTieToEven(digits: string, isHalfway: boolean): string {
  return isHalfway
    ? digits.replace(/^([^e]*)([13579])(?=$|e)/, (_, head, odd) => head + (odd - 1))
    : digits;
}

/** The digits of `%f` for a value that is not negative. */
function fixed(value: number, decimals: number): string {
  // From 1e21 on, `toFixed` gives an exponent, and every double is an integer.
  if (value >= 1e21) return `${BigInt(value)}${decimals > 0 ? "." : ""}${"0".repeat(decimals)}`;
  return roundTieToEven(value.toFixed(decimals), isTie(value, decimals));
}

function exponentOf(digits: string): number {
  return Number(digits.slice(digits.indexOf("e") + 1));
}

/** The digits of `%e` for a value that is not negative. The exponent has at least two digits. */
function scientific(value: number, decimals: number): string {
  const digits = value.toExponential(decimals);
  const decimalsOfValue = decimals - exponentOf(value.toExponential());
  const hasCarried = exponentOf(digits) !== exponentOf(value.toExponential());
  return roundTieToEven(digits, !hasCarried && isTie(value, decimalsOfValue)).replace(
    /e(.)(\d)$/,
    (_, sign, digit) => `e${sign}0${digit}`,
  );
}

/**
 * The digits of `%g`: those of `%e` or `%f`, by the size of the exponent, without trailing zeros.
 */
function general(value: number, precision: number): string {
  const significant = Math.max(precision, 1);
  const exponent = exponentOf(value.toExponential(significant - 1));
  const digits = exponent < -4 || exponent >= significant
    ? scientific(value, significant - 1)
    : fixed(value, Math.min(significant - 1 - exponent, MAX_PRECISION));
  return digits.includes(".") ? digits.replace(/\.?0*(?=$|e)/, "") : digits;
}

function floatDigits(value: number, { conversion, precision }: Directive): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : "inf";
  if (conversion === "f") return fixed(value, precision ?? 6);
  if (conversion === "F") return general(value, precision ?? 12).replace(/^\d+$/, "$&.");
  return (/e/i.test(conversion) ? scientific : general)(value, precision ?? 6);
}

function formatNumber(action: string, value: unknown, directive: Directive): string {
  const { flags, width = 0, precision, conversion } = directive;
  const radix = RADIXES[conversion];
  if (typeof value !== "number" && !(radix && typeof value === "bigint")) {
    throw wrongType(action, "its value", "a number", value);
  }
  const isNegative = value < 0 || (!radix && Object.is(value, -0));
  const size = isNegative ? -value : value;
  if (radix && typeof value === "number") expectInteger(action, "its value", value);
  const digits = radix
    ? BigInt(size).toString(radix).padStart(precision ?? 0, "0")
    : floatDigits(size as number, directive);
  const sign = isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const lead = sign + (flags.includes("#") && size > 0 ? PREFIXES[conversion] ?? "" : "");
  const padsWithZeros = flags.includes("0") && !flags.includes("-") &&
    (radix ? precision === undefined : Number.isFinite(value));
  const text = lead + (padsWithZeros ? digits.padStart(width - lead.length, "0") : digits);
  return "XEG".includes(conversion) ? text.toUpperCase() : text;
}

/** The options of the slot that a directive stands for. */
export function slotFor(name: string, directive: Directive): SlotRequest {
  const { flags, width, precision, conversion } = directive;
  const action = `fill slot ${describe(name)} (%${conversion})`;
  if (precision !== undefined) {
    expectInteger("format", "the precision", precision, 0, MAX_PRECISION);
  }
  const fit: SlotRequest = width === undefined
    ? {}
    : { width, align: flags.includes("-") ? "left" : "right" };
  const isNumeric = "diuxXofFeEgG".includes(conversion);
  if (precision !== undefined && !isNumeric) {
    throw new SyntaxError("expected a precision only on a number");
  }
  if (flags.includes("#") && !(conversion in PREFIXES)) {
    throw new SyntaxError('expected "#" only on %x, %X or %o');
  }
  if (conversion === "s") return fit;
  if (conversion === "c") return { ...fit, type: "string" };
  if (conversion === "S") return { ...fit, type: "string", format: (text) => JSON.stringify(text) };
  if (isNumeric) {
    return { ...fit, format: (value) => formatNumber(action, value, directive) };
  }
  if (conversion === "b" || conversion === "B") {
    return {
      ...fit,
      format(value: unknown): string {
        if (typeof value === "boolean") return `${value}`;
        throw wrongType(action, "its value", "a boolean", value);
      },
    };
  }
  throw new SyntaxError(
    `unknown directive ${describe(`%${conversion}`)}; write "%%" for a literal "%"`,
  );
}
