/** The paths by which options name fields: `a.b` is nested or one key, `a[b]` only nested, `a\.b` only one key. */

import { describe } from "../../errors/describe.ts";
import { expectString } from "../../errors/expect.ts";
import { showControls } from "../../unicode/controls.ts";
import { Head, PathSign } from "../memory/codes.ts";

const MAX_BYTES = 256;

const SIGNS: Readonly<Record<string, string>> = {
  ".": String.fromCharCode(PathSign.AnyDot),
  "[": String.fromCharCode(PathSign.Nesting),
  "]": "",
};

/** What options call the heads, whichever key they came from. */
const HEADS: ReadonlyMap<string, Head> = new Map([
  ["time", Head.Time],
  ["level", Head.Level],
  ["name", Head.Name],
  ["message", Head.Message],
  ["msg", Head.Message],
]);

export function headNamed(path: string): Head {
  return HEADS.get(path.toLowerCase()) ?? Head.None;
}

/** A path with a `PathSign` for each of its signs. Unless it `hasWildcards`, a star is part of a key. */
export function storedPath(path: string, hasWildcards = false): string {
  const star = hasWildcards ? String.fromCharCode(PathSign.Wildcard) : "*";
  return path.replace(/\\([.[\]\\*])|[.[\]*]/g, (sign, escaped) => escaped ?? SIGNS[sign] ?? star);
}

/** A path as `findField` looks one up. */
export function lowerPath(path: string): string {
  return storedPath(path).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Checks a path that a user passed. `action` completes "Cannot …". */
export function expectPath(action: string, path: string): string {
  const stored = storedPath(showControls(expectString(action, "a field's path", path)));
  if (stored !== "" && new TextEncoder().encode(stored).length <= MAX_BYTES) return path;
  const wanted = `a path of 1 to ${MAX_BYTES} bytes`;
  throw new RangeError(`Cannot ${action}: expected ${wanted}, got ${describe(path)}`);
}
