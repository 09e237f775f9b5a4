import { describe } from "../errors/describe.ts";
import { expectString } from "../errors/expect.ts";
import { showControls } from "../unicode/controls.ts";
import { ANY_DOT, MAX_SELECTOR_LENGTH, NESTING, SELECT_REST } from "./kernel/layout.ts";
import { HEAD_NAMES } from "./vocabulary.ts";

/** A field that an option names. */
export interface Selector {
  readonly kind: number;
  readonly head: number;
  readonly path: Uint8Array;
  readonly isMuted: boolean;
}

const STEPS: Readonly<Record<string, string>> = {
  ".": String.fromCharCode(ANY_DOT),
  "[": String.fromCharCode(NESTING),
  "]": "",
};

/** Reads a path: `a.b` is nested or one key, `a[b]` only nested, and `a\.b` only one key. */
export function parseSelector(
  action: string,
  kind: number,
  path: string,
  isMuted = false,
): Selector {
  const steps = showControls(expectString(action, "a field's path", path))
    .replace(/\\([.[\]\\])|[.[\]]/g, (sign, escaped) => escaped ?? STEPS[sign]);
  const bytes = new TextEncoder().encode(kind === SELECT_REST ? "" : steps);
  if (steps === "" || bytes.length > MAX_SELECTOR_LENGTH) {
    const wanted = `a path of 1 to ${MAX_SELECTOR_LENGTH} bytes`;
    throw new RangeError(`Cannot ${action}: expected ${wanted}, got ${describe(path)}`);
  }
  return { kind, head: HEAD_NAMES.get(path.toLowerCase()) ?? 0, path: bytes, isMuted };
}
