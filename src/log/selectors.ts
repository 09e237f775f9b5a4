import { describe } from "../errors/describe.ts";
import { expectString } from "../errors/expect.ts";
import { showControls } from "../unicode/controls.ts";
import {
  ANY_DOT,
  MAX_SELECTOR_LENGTH,
  NESTING,
  SELECT_REST,
  SELECT_SLOT,
  WILDCARD,
} from "./kernel/log_memory.ts";
import { HEAD_NAMES } from "./vocabulary.ts";

/** A field that an option names. */
export interface Selector {
  readonly kind: number;
  readonly head: number;
  readonly path: Uint8Array;
}

const STEPS: Readonly<Record<string, string>> = {
  ".": String.fromCharCode(ANY_DOT),
  "[": String.fromCharCode(NESTING),
  "]": "",
};

/** Reads a path: `a.b` is nested or one key, `a[b]` only nested, and `a\.b` only one key. */
function stepsOf(path: string, star = "*"): string {
  return path.replace(/\\([.[\]\\*])|[.[\]*]/g, (sign, escaped) => escaped ?? STEPS[sign] ?? star);
}

/** A path as the kernel looks one up. */
export function lowerSteps(path: string): string {
  return stepsOf(path).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Checks a path that a user passed. */
export function expectPath(action: string, path: string): string {
  const steps = stepsOf(showControls(expectString(action, "a field's path", path)));
  if (steps !== "" && new TextEncoder().encode(steps).length <= MAX_SELECTOR_LENGTH) return path;
  const wanted = `a path of 1 to ${MAX_SELECTOR_LENGTH} bytes`;
  throw new RangeError(`Cannot ${action}: expected ${wanted}, got ${describe(path)}`);
}

export function parseSelector(
  action: string,
  kind: number,
  path: string,
): Selector {
  const star = kind === SELECT_SLOT ? "*" : String.fromCharCode(WILDCARD);
  const steps = stepsOf(showControls(expectPath(action, path)), star);
  const bytes = new TextEncoder().encode(kind === SELECT_REST ? "" : steps);
  return { kind, head: HEAD_NAMES.get(path.toLowerCase()) ?? 0, path: bytes };
}
