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

function outOfRange(kind: string, min: number, max: number): string {
  if (max !== Infinity) return `${kind} from ${min} to ${max}`;
  return min === -Infinity ? kind : `${kind} of at least ${min}`;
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
  const Failure = typeof value === "number" ? RangeError : TypeError;
  throw new Failure(failure(action, name, outOfRange("a number", min, max), value));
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
  const Failure = typeof value === "number" ? RangeError : TypeError;
  throw new Failure(failure(action, name, outOfRange("an integer", min, max), value));
}
