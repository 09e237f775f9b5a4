import { wrongType } from "../errors/expect.ts";
import { mergeShared, type SharedStyle, UNSTYLED } from "../style/shared_style.ts";
import { type CallSite, siteOf } from "./call_site.ts";
import { branchOf, itemsOf, toChild } from "./content.ts";
import { joined, templateOver } from "./template_node.ts";
import type { Joiner, ListJoiner, Tag, Template } from "./template.ts";
import { Branch, type Child, Tree } from "./text_tree.ts";

// Engines fold a module's own constants into its code, but load imported ones each time.
const Node = Tree, findBranch = branchOf, findSite = siteOf, NO_STYLE = UNSTYLED;

/** The template of a style over a tag call's values. It keeps and changes the `values` array. */
function tagged(style: SharedStyle, site: CallSite, values: unknown[]): Template<unknown> {
  // Only a call that imitates a tag can have too few or too many.
  if (values.length !== site.literals!.length - 1) values.length = site.literals!.length - 1;
  return new Node(style, findBranch(values, site)) as unknown as Template<unknown>;
}

/** Whether `args` are the item, index and array that `map` passes, as in `items.map(red)`. */
export function isFromMap(args: readonly unknown[]): boolean {
  if (args.length !== 3) return false;
  const [item, index, items] = args;
  return typeof index === "number" && Array.isArray(items) && index in items &&
    Object.is(items[index], item);
}

/**
 * The template of a style over one piece of content. If that is a tree, the two styles are merged,
 * so that the result is no deeper.
 */
export function styled(style: SharedStyle, content: unknown): Template<unknown> {
  if (typeof content === "string" || typeof content === "number") {
    return templateOver(style, content);
  }
  if (!Tree.is(content)) {
    const site = siteOf(content);
    return site ? tagged(style, site, []) : joined(style, [content]);
  }
  const { body } = content;
  if (typeof body === "object" && body.parts) return joined(style, [content]);
  const merged = mergeShared(style, Tree.styleOf(content));
  if (typeof body !== "object") return templateOver(merged, body);
  // A branch caches its parts with its tree's style merged in, so another style needs a new branch.
  const firstSlot = Tree.firstSlotOf(content),
    details = firstSlot && { firstSlot, parts: undefined };
  return templateOver(
    merged,
    new Branch(body.children, body.literals, Branch.shapeOf(body), details),
  );
}

/**
 * What a styler does when called, plainly or as a tag: lays the style `this` over the arguments.
 */
export function composing(
  this: SharedStyle,
  first?: unknown,
  ...rest: unknown[]
): Template<unknown> {
  const site = typeof first === "object" ? findSite(first) : undefined;
  if (site !== undefined) return tagged(this, site, rest);
  if (arguments.length > 0) rest.unshift(first);
  return rest.length === 1 || isFromMap(rest) ? styled(this, first) : joined(this, rest);
}

/**
 * Builds a template from a template literal. Every string in it, written or interpolated, is text
 * and never markup or escapes. The items of an array follow one another.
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
  const site = findSite(strings);
  if (site !== undefined) return tagged(NO_STYLE, site, parts);
  throw wrongType("build a template", "t", "the tag of a template literal", strings);
};

/** Joins strings, numbers, templates and arrays of them, with nothing between them. */
export const concat: Joiner = /* @__PURE__ */ composing.bind(UNSTYLED) as Joiner;

/**
 * Joins items with a separator between them, and keeps their styles, which an array's own `join`
 * would turn into text.
 *
 * @example
 * ```ts
 * import { join, red } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * const names = join(["a", "b"].map(red), ", ");
 * assert.equal(names.toString({ level: 1 }), "\x1b[31ma\x1b[0m, \x1b[31mb\x1b[0m");
 * ```
 */
export const join: ListJoiner = (items: unknown, separator: unknown): Template<unknown> => {
  const between = toChild(separator, "the separator");
  const children: Child[] = [];
  for (const item of itemsOf(items)) {
    if (children.length > 0) children.push(between);
    children.push(toChild(item, `item ${children.length / 2 + 1}`));
  }
  return joined(UNSTYLED, children);
};
