/** Turns any value into JSON without throwing, and without losing what `JSON.stringify` would. */

import { isText } from "../template/template_node.ts";

const MAX_DEPTH = 32;
const MAX_REMEMBERED_KEYS = 1024;
const MAX_REMEMBERED_LENGTH = 256;

/** Printable ASCII other than a quote or a backslash, matched four characters a step. */
const VERBATIM = /^(?:[ !#-[\]-~][ !#-[\]-~][ !#-[\]-~][ !#-[\]-~])*[ !#-[\]-~]{0,3}$/;

/** Whether a string stands for itself between the quotes of JSON. */
export function isVerbatim(text: string): boolean {
  if (text.length > 12) return VERBATIM.test(text);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x20 || unit > 0x7e || unit === 0x22 || unit === 0x5c) return false;
  }
  return true;
}

/** A JSON string's content. DEL and C1 controls, which JSON allows bare, are escaped too. */
export function escapeJson(text: string): string {
  if (isVerbatim(text)) return text;
  return JSON.stringify(text).slice(1, -1).replace(
    /[\x7f-\x9f]/g,
    (unit) => `\\u00${unit.charCodeAt(0).toString(16)}`,
  );
}

export function quote(text: string): string {
  return '"' + escapeJson(text) + '"';
}

/** Joining gives a flat string, which is cheaper to copy many times than a chain of pieces. */
export function flatten(...pieces: (string | number)[]): string {
  return pieces.join("");
}

/** A function from a key to its label, with the comma before and the colon after, that remembers. */
export function labeller(rename: (key: string) => string): (key: string) => string {
  const labels = new Map<string, string>();
  return (key) => {
    let label = labels.get(key);
    if (label === undefined) {
      label = flatten(",", quote(rename(key)), ":");
      if (labels.size >= MAX_REMEMBERED_KEYS) labels.clear();
      if (key.length <= MAX_REMEMBERED_LENGTH) labels.set(key, label);
    }
    return label;
  };
}

const labelOf = labeller((key) => key);

/** These have no fields of their own. Their headers are left out, as they hold credentials. */
const EXCHANGE_KEYS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Request", ["method", "url"]],
  ["Response", ["status", "url"]],
]);

/** A built-in's class, whichever realm made it. */
function tagOf(value: object): string {
  // Deno's Request and Response have no tag.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" && "bodyUsed" in value ? "status" in value ? "Response" : "Request" : tag;
}

/** Also true of an error from another realm, such as `node:vm` or a test runner's sandbox. */
export function isError(value: unknown): value is Error {
  if (value instanceof Error) return true;
  return typeof value === "object" && value !== null && !(value instanceof Object) &&
    /^(?:Error|DOMException)$/.test(tagOf(value));
}

/** What stands for a value that could not be read. */
export function describeThrow(error: unknown): string {
  return quote(`[Threw ${isError(error) ? error.message : typeof error}]`);
}

/** A member with the comma before it, or nothing where its value is `undefined`. */
function member(label: string, holder: object, key: string, ancestors: object[]): string {
  const depth = ancestors.length;
  try {
    const value = (holder as Record<string, unknown>)[key];
    return value === undefined ? "" : label + serialize(value, ancestors);
  } catch (error) {
    ancestors.length = depth;
    return label + describeThrow(error);
  }
}

function members(holder: object, keys: Iterable<string>, ancestors: object[]): string {
  let json = "";
  for (const key of keys) {
    const label = labelOf(key);
    json += member(json === "" ? label.slice(1) : label, holder, key, ancestors);
  }
  return `{${json}}`;
}

function serializeError(error: Error, ancestors: object[]): string {
  const { name, message, stack, cause, errors, error: wrapped, suppressed } = error as
    & AggregateError
    & SuppressedError;
  const fields = {
    name,
    message,
    ...error as object,
    stack,
    cause,
    errors,
    error: wrapped,
    suppressed,
  };
  return members(fields, Object.keys(fields), ancestors);
}

function serializeObject(value: object, ancestors: object[]): string {
  if (Object.getPrototypeOf(value) !== Object.prototype || "toJSON" in value) {
    if (isError(value)) return serializeError(value, ancestors);
    const exchange = EXCHANGE_KEYS.get(tagOf(value));
    if (exchange) return members(value, exchange, ancestors);
    if (isText(value)) return quote(value.plain);
    if (tagOf(value) === "RegExp") return quote(String(value));
    if (tagOf(value) === "ArrayBuffer") {
      return serialize(new Uint8Array(value as ArrayBuffer), ancestors);
    }
    const { toJSON } = value as { toJSON?: unknown };
    const replacement = typeof toJSON === "function" ? toJSON.call(value) : value;
    if (replacement !== value) return serialize(replacement, ancestors);
    if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string")) {
      return members(Object.fromEntries(value), value.keys(), ancestors);
    }
    // Arrays, sets, typed arrays, headers and the like; an iterator has no `entries`, and is not used up.
    if (Symbol.iterator in value && "entries" in value) {
      return `[${Array.from(value as Iterable<unknown>, (item) => serialize(item, ancestors))}]`;
    }
  }
  return members(value, Object.keys(value), ancestors);
}

/** The JSON of a value. `ancestors` are the objects around it. */
export function serialize(value: unknown, ancestors: object[]): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return Number.isFinite(value) ? `${value}` : `"${value}"`;
  if (typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  if (value === null || value === undefined) return "null";
  if (typeof value === "symbol") return quote(value.toString());
  if (typeof value === "function") return quote(`[Function ${value.name}]`);
  if (ancestors.includes(value)) return '"[Circular]"';
  if (ancestors.length >= MAX_DEPTH) return '"[Too deep]"';
  ancestors.push(value);
  const json = serializeObject(value, ancestors);
  ancestors.pop();
  return json;
}
