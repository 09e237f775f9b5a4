/** The check that a value is a template, with advice for one that is not. */

import { describe } from "../errors/describe.ts";
import { PORTABLE_TEXT, treeOf } from "./foreign_text.ts";
import type { Tree } from "./text_tree.ts";

/** What an error advises the user to write in place of a value, by the value's kind. */
const ADVICE: Readonly<Record<string, string>> = {
  Doc: "call layout(doc)",
  Error: "pass error.message, or layout(print.error(error)) for its stack",
  URL: "pass url.href, or link(url)(text)",
  Date: "call date.toISOString()",
  Promise: "await it",
  Function: "call it",
  AsyncFunction: "call it, and await the result",
  Set: "call join(set, separator)",
  Map: "call layout(dump(map))",
  Object: "pass one of its members, or layout(dump(object))",
  Boolean: 'call String(value), or write condition ? text : ""',
  Undefined: 'write value ?? ""',
  Null: 'write value ?? ""',
};

/** The kinds of object that `describe` names better than their `toStringTag` does. */
const PLAIN_KINDS = ["Object", "Array", "Null"];

function describeContent(value: unknown): string {
  if (PORTABLE_TEXT in Object(value)) return "a template of another copy of tinct; fill it first";
  const kind = value instanceof Error
    ? "Error"
    : Object.prototype.toString.call(value).slice(8, -1);
  const isNamed = typeof value === "object" && !PLAIN_KINDS.includes(kind) &&
    /^[\w .]+$/.test(kind);
  const got = isNamed ? `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}` : describe(value);
  return Object.hasOwn(ADVICE, kind) ? `${got}; ${ADVICE[kind]}` : got;
}

/** The tree of a template, or else an error that says what the value is and what to write. */
export function expectTree(action: string, name: string, wanted: string, value: unknown): Tree {
  const tree = treeOf(value);
  if (tree) return tree;
  throw new TypeError(
    `Cannot ${action}: expected ${name} to be ${wanted}, got ${describeContent(value)}`,
  );
}
