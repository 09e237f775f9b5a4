import { wrongType } from "../errors/expect.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";
import { isTagCall, literalAt } from "./literals.ts";
import { templateOver } from "./node.ts";
import type { Joiner, Tag, Template } from "./template.ts";
import { type Child, Tree } from "./tree.ts";

/** Checks one piece of content and makes it safe to print. `position` counts from 1. */
export function toChild(content: unknown, position: number): Child {
  if (typeof content === "string") return showControls(content);
  if (content instanceof Tree) return content;
  if (typeof content === "number") return `${content}`;
  const wanted = "a string, a number or a template";
  throw wrongType("build a template", `value ${position}`, wanted, content);
}

/** The safe form of each template literal's strings. A call site passes the same array each time. */
const safeLiterals = new WeakMap<TemplateStringsArray, readonly string[]>();

function interleave(
  strings: TemplateStringsArray,
  contents: readonly unknown[],
  from: number,
): Child[] {
  let literals = safeLiterals.get(strings);
  if (!literals) {
    literals = strings.map((_, index) => showControls(literalAt(strings, index)));
    if (Object.isFrozen(strings)) safeLiterals.set(strings, literals);
  }
  const children: Child[] = [literals[0]!];
  for (let i = 1; i < literals.length; i++) {
    children.push(toChild(contents[from + i - 1], i), literals[i]!);
  }
  return children;
}

/** A style over the arguments of a call, plain or tagged. It takes over the array. */
export function compose<Values>(style: PackedStyle, args: unknown[]): Template<Values> {
  const first = args[0];
  if (typeof first !== "string" && isTagCall(first)) {
    return templateOver(style, interleave(first, args, 1));
  }
  for (let i = 0; i < args.length; i++) args[i] = toChild(args[i], i + 1);
  return templateOver(style, args as Child[]);
}

/**
 * Builds a template from a template literal. Every string in it, written or interpolated, is text
 * and never markup or escapes.
 *
 * @example
 * ```ts
 * import { green, slot, t } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * const greeting = t`hello ${green(slot("name"))}`;
 * assert.equal(greeting.render({ name: "you" }, { level: 1 }), "hello \x1b[32myou\x1b[0m");
 * ```
 */
export const t: Tag = (strings: TemplateStringsArray, ...parts: unknown[]): Template<unknown> => {
  if (!isTagCall(strings)) {
    throw wrongType("build a template", "t", "the tag of a template literal", strings);
  }
  return templateOver(PLAIN, interleave(strings, parts, 0));
};

/** Joins strings, numbers and templates, with nothing between them. */
export const concat: Joiner = (...parts: unknown[]): Template<unknown> => compose(PLAIN, parts);
