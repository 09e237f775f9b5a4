/** The paths of `redact`, and where a walk through a record stands on them. */

import { describe } from "../../errors/describe.ts";
import { expectString } from "../../errors/expect.ts";

export const REDACTED = "[Redacted]";

/** What is left of a path. `key` is `undefined` for `**`, and a path that has been met is `null`. */
type Path = { readonly key: RegExp | undefined; readonly rest: Path } | null;

/** What is left of each path that the keys so far agree with. */
export type Position = readonly Path[];

const MAX_REMEMBERED_STEPS = 4096;
const MAX_REMEMBERED_LENGTH = 256;
const STEP = /\[(?:"([^"]*)"|'([^']*)'|([^\]"']+))\]|(?:^|\.)((?:\\.|[^.[\]\\])+)/gsy;

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function keyOf([, double, single, bracketed, plain]: RegExpMatchArray): RegExp | undefined {
  const bare = bracketed ?? plain;
  if (bare === "**") return undefined;
  const source = bare?.replace(/\\?./gs, (sign) => sign === "*" ? ".*" : literal(sign.at(-1)!));
  return new RegExp(`^${source ?? literal(double ?? single!)}$`, "si");
}

function parsePath(action: string, path: string): Path {
  const steps = [...expectString(action, "a path to redact", path).matchAll(STEP)];
  if (path === "" || steps.map(([whole]) => whole).join("") !== path) {
    const wanted = 'a path to redact such as "user.password" or "cards[*].number"';
    throw new RangeError(`Cannot ${action}: expected ${wanted}, got ${describe(path)}`);
  }
  return steps.reduceRight((rest: Path, step) => ({ key: keyOf(step), rest }), null);
}

/** The position at the top of a record. `action` completes "Cannot …". */
export function parsePaths(action: string, paths: readonly string[]): Position {
  return paths.map((path) => parsePath(action, path));
}

/** The position from which `key` leads to `inner`. */
export function under(key: string, inner: Position): Position {
  return inner.map((rest) => ({ key: new RegExp(`^${literal(key)}$`, "i"), rest }));
}

function follow(path: Path, key: string): Path[] {
  if (path === null) return [null];
  if (path.key === undefined) return [path, ...follow(path.rest, key)];
  return path.key.test(key) ? [path.rest] : [];
}

function step(position: Position, key: string): Position {
  return position.flatMap((path) => follow(path, key));
}

/** The steps that have been taken, since records repeat their keys. An item's key is a number. */
let taken = new WeakMap<Position, Map<string | number, Position>>();
let takenCount = 0;

function advance(position: Position, key: string | number): Position {
  if (position.length === 0) return position;
  let inner = taken.get(position)?.get(key);
  if (inner) return inner;
  const others = typeof key === "number"
    ? position
    : key.includes(".")
    ? key.split(".").reduce(step, position)
    : [];
  inner = [...new Set([...step(position, `${key}`), ...others])];
  if (`${key}`.length > MAX_REMEMBERED_LENGTH) return inner;
  if (++takenCount > MAX_REMEMBERED_STEPS) [taken, takenCount] = [new WeakMap(), 0];
  taken.set(position, (taken.get(position) ?? new Map()).set(key, inner));
  return inner;
}

/** The position inside a member. A key with dots counts also as that many steps. */
export function enter(position: Position, key: string): Position {
  return advance(position, key);
}

/** The position inside an array's item, which a path may name or pass over. */
export function enterItem(position: Position, index: number): Position {
  return advance(position, index);
}

export function isSecret(position: Position): boolean {
  return position.includes(null);
}
