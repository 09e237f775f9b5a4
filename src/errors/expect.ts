import { describe, describeChoices } from "./describe.ts";

// In every check, `action` completes "Cannot …" and `name` says which argument is meant.

function failure(action: string, name: string, wanted: string, value: unknown): string {
  return `Cannot ${action}: expected ${name} to be ${wanted}, got ${describe(value)}`;
}

/** The error for a value of the wrong type. */
export function wrongType(action: string, name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(failure(action, name, wanted, value));
}

/** Returns `value` if it is a string. */
export function expectString(action: string, name: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw wrongType(action, name, "a string", value);
}

/** Returns `value` if it is one of `choices`. */
export function expectOneOf<const T>(
  action: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw new RangeError(failure(action, name, describeChoices(choices), value));
}

/** The error for a value that is not a number of this kind from `min` to `max`. */
function outOfRange(
  action: string,
  name: string,
  value: unknown,
  kind: string,
  min: number,
  max: number,
): Error {
  const lower = min === -Infinity ? "" : ` of at least ${min}`;
  const wanted = kind + (max === Infinity ? lower : ` from ${min} to ${max}`);
  const Failure = typeof value === "number" ? RangeError : TypeError;
  return new Failure(failure(action, name, wanted, value));
}

/** Returns `value` if it is a finite number from `min` to `max`. */
export function expectNumber(
  action: string,
  name: string,
  value: unknown,
  min = -Infinity,
  max = Infinity,
): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= min && value <= max) {
    return value;
  }
  throw outOfRange(action, name, value, "a number", min, max);
}

/** Returns `value` if it is an integer from `min` to `max`. */
export function expectInteger(
  action: string,
  name: string,
  value: unknown,
  min = -Infinity,
  max = Infinity,
): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  throw outOfRange(action, name, value, "an integer", min, max);
}

/** Returns `value` if it is an integer of at least `min`, or `Infinity` for no limit. */
export function expectLimit(action: string, name: string, value: number, min?: number): number {
  return value === Infinity ? value : expectInteger(action, name, value, min);
}
