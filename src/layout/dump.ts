/** Any value as a document. */

import { expectLimit } from "../errors/expect.ts";
import { isText } from "../template/template_node.ts";
import { withoutOwnColors, withOwnColors } from "../text/own_colors.ts";
import { bracketed, indent, newline, styled } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { Node, nodeOf } from "./doc_node.ts";

/** How much {@linkcode dump} shows. Either limit may be `Infinity`. */
export interface DumpOptions {
  /** How many levels of objects are opened. The default is 6. */
  readonly depth?: number | undefined;
  /** How many items of one collection are shown. The default is 100. */
  readonly items?: number | undefined;
}

/**
 * Builds an object's document without recursion: the generator yields each value inside the object,
 * and `dump` sends back that value's document.
 */
type Steps<Result = Printable> = Generator<unknown, Result, Printable>;

export const BRACES = { open: "{", close: "}", padded: true };
export const ARROW: Doc = styled("punctuation", " => ");

/** What is shown for an object that throws when it is looked at, as a proxy may. */
const UNREADABLE = styled("note", "[Unreadable]");

/** Where an `AggregateError` and a `SuppressedError` keep the errors that they stand for. */
const INNER_KEYS = ["errors", "error", "suppressed"];

export function quote(text: string): Doc {
  return styled("string", JSON.stringify(text));
}

export function showNumber(value: number | bigint): Doc {
  return styled("number", Object.is(value, -0) ? "-0" : `${value}`);
}

export function labelled(label: string, value: Printable): Printable {
  return [styled("key", label), styled("punctuation", ": "), value];
}

/** Items in square brackets. If none of them can break, they fill their lines. */
export function listed(items: readonly Printable[]): Doc {
  const nodes = items.map(nodeOf);
  return bracketed(nodes, { filled: nodes.every(({ extent }) => !extent.hasBreak) });
}

function labelOf(key: string | symbol): string {
  if (typeof key === "symbol") return `[${key.toString()}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function classOf(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name !== "" ? name : "Object";
}

/**
 * The document of a value that has no parts, or `undefined` for an object that has to be opened.
 */
function atomOf(value: unknown): Printable | undefined {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return showNumber(value);
  if (typeof value === "bigint") return styled("number", `${value}n`);
  if (typeof value === "boolean") return styled("boolean", `${value}`);
  if (value === null || value === undefined) return styled("nullish", `${value}`);
  if (typeof value === "symbol") return styled("name", value.toString());
  if (typeof value === "function") {
    return styled("note", `[Function ${value.name || "(anonymous)"}]`);
  }
  if (value instanceof RegExp || value instanceof URL) return styled("string", `${value}`);
  if (value instanceof Date) return styled("number", value.toJSON() ?? "Invalid Date");
  return isText(value) || value instanceof Node ? value : undefined;
}

/** The documents of the first `limit` of `count` items, and a note of how many more there are. */
function* itemsOf<Item>(
  items: Iterable<Item>,
  count: number,
  limit: number,
  show: (item: Item) => Steps,
): Steps<Printable[]> {
  const shown: Printable[] = [];
  for (const item of items) {
    if (shown.length === limit) return [...shown, styled("note", `(${count - limit} more)`)];
    shown.push(yield* show(item));
  }
  return shown;
}

function* valueOf(value: unknown): Steps {
  return yield value;
}

function* entryOf([key, value]: [unknown, unknown]): Steps {
  return [yield key, ARROW, yield value];
}

/**
 * The document of a property's value. A getter is not called, since it might throw or change
 * something.
 */
function* propertyOf({ get, value }: PropertyDescriptor = {}): Steps {
  return get ? styled("note", "[Getter]") : yield value;
}

function propertiesOf(object: object, limit: number, omitted: unknown[] = []): Steps<Printable[]> {
  const keys = Reflect.ownKeys(object).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(object, key) && !omitted.includes(key)
  );
  return itemsOf(keys, keys.length, limit, function* (key): Steps {
    return labelled(labelOf(key), yield* propertyOf(Object.getOwnPropertyDescriptor(object, key)));
  });
}

/** The lines of a stack that follow the message, in V8's form or in that of other engines. */
function framesOf({ stack, message }: Error): string[] {
  if (typeof stack !== "string") return [];
  const heading = stack.indexOf(`: ${message}\n`);
  const frames = heading === -1 ? stack : stack.slice(heading + `: ${message}\n`.length);
  return withoutOwnColors(frames).split("\n").filter((line) => /^\s+at |@.*:\d+$/.test(line));
}

/** Whether a value is an error, even one from another realm, such as a test's sandbox. */
function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

/** Whether an error holds a value as its cause, or as one or all of its inner errors. */
function isInner(holder: unknown, value: unknown): boolean {
  return isError(holder) && (isError(value) || Array.isArray(value)) &&
    ["cause", ...INNER_KEYS].some((key) =>
      Object.getOwnPropertyDescriptor(holder, key)?.value === value
    );
}

function* errorOf(error: Error, limit: number): Steps {
  const inner = INNER_KEYS.filter((key) =>
    key === "errors" || !Object.prototype.propertyIsEnumerable.call(error, key)
  );
  const fields = yield* propertiesOf(error, limit, ["name", "message", "stack", "cause", ...inner]);
  const below = framesOf(error).map((frame): Printable => styled("note", frame.trim()));
  if (fields.length > 0) below.push(bracketed(fields, BRACES));
  for (const key of inner) {
    const property = Object.getOwnPropertyDescriptor(error, key);
    if (property) below.push(labelled(key, yield* propertyOf(property)));
  }
  const cause = Object.getOwnPropertyDescriptor(error, "cause");
  return [
    styled("error", withOwnColors(String(error.name))),
    error.message === "" ? [] : [": ", withOwnColors(String(error.message))],
    indent(2, below.map((line) => [newline, line])),
    cause ? [newline, styled("note", "Caused by: "), yield* propertyOf(cause)] : [],
  ];
}

function* objectOf(value: object, limit: number): Steps {
  if (isError(value)) return yield* errorOf(value, limit);
  const name = classOf(value);
  const title = name === "Object" || name === "Array" ? [] : [styled("name", name), " "];
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView))) {
    const array = value as unknown[];
    const show = (index: number): Steps =>
      propertyOf(Object.getOwnPropertyDescriptor(array, index));
    return [
      title,
      listed(yield* itemsOf(Array.prototype.keys.call(array), array.length, limit, show)),
    ];
  }
  const members = value instanceof Map
    ? yield* itemsOf(value, value.size, limit, entryOf)
    : value instanceof Set
    ? yield* itemsOf(value, value.size, limit, valueOf)
    : yield* propertiesOf(value, limit);
  // A boxed number or a Temporal value has no fields, but can say what it is.
  const hasOwnText = typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString;
  if (members.length === 0 && hasOwnText) members.push(styled("string", String(value)));
  return [title, bracketed(members, BRACES)];
}

function* readable(steps: Steps): Steps {
  try {
    return yield* steps;
  } catch {
    return UNREADABLE;
  }
}

/**
 * Shows any value, much as it would be written. An object inside itself is `[Circular]`. An error
 * has its stack, its own fields, its inner errors and its cause.
 *
 * @example
 * ```ts
 * import { dump, layout } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * assert.equal(layout(dump({ tags: new Set(["a"]) })).plain, '{ tags: Set { "a" } }');
 * ```
 */
export function dump(value: unknown, options: DumpOptions = {}): Doc {
  const depth = expectLimit("dump", "depth", options.depth ?? 6, 0);
  const limit = expectLimit("dump", "items", options.items ?? 100, 0);
  const open = new Set<unknown>();
  const stack = [{ object: undefined as unknown, level: 0, steps: valueOf(value) }];
  let last: Printable = "";
  for (let top; (top = stack.at(-1));) {
    try {
      const step: IteratorResult<unknown, Printable> = top.steps.next(last);
      if (step.done) {
        last = nodeOf(step.value);
        open.delete(stack.pop()!.object);
        continue;
      }
      const object = step.value as object;
      const atom = atomOf(object);
      if (atom !== undefined) {
        last = atom;
        continue;
      }
      // Causes and inner errors do not count against `depth`, since the deepest matter most.
      const isFree = isInner(top.object, object) ||
        (Array.isArray(top.object) && isInner(stack.at(-2)?.object, top.object) && isError(object));
      const level = isFree ? top.level : top.level + 1;
      if (open.has(object) || level > depth) {
        last = styled("note", `[${open.has(object) ? "Circular" : classOf(object)}]`);
      } else {
        open.add(object);
        stack.push({ object, level, steps: readable(objectOf(object, limit)) });
      }
    } catch {
      last = UNREADABLE;
    }
  }
  return nodeOf(last);
}
