/** The nodes that documents are made of, and `layout`, which turns them into text. */

import { expandTabs } from "../style/fit.ts";
import { type PackedSpan, plainOf, SpanList, SpanReader } from "../style/span.ts";
import { isText, templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { countColumns } from "../unicode/column_counts.ts";
import { forEachLine } from "../unicode/lines.ts";
import { arrange } from "./arrange.ts";
import { spansOfText } from "./bare_text.ts";
import type { Doc, Printable } from "./doc.ts";
import type { DocView } from "./doc_view.ts";
import { type Extent, followedBy, NEWLINE_EXTENT, textExtent } from "./extent.ts";
import type * as shapes from "./node_shapes.ts";
import { type LayoutOptions, settingOf } from "./layout_options.ts";

const ACTION = "build a document";

export type Draw = shapes.Draw<Node>;
type Shape = shapes.Shape<Node>;

/** What deep equality sees of a node that is no element: its shape, in brief where it can be. */
function contentOf(shape: Shape): unknown {
  if (shape.kind === "list") return shape.children;
  return shape.kind === "text" ? briefly(shape.spans) : shape;
}

/** Spans as a string if they have no style, so that a difference between two documents reads well. */
export function briefly(spans: readonly PackedSpan[]): string | readonly PackedSpan[] {
  for (const { style } of spans) if (style.decided !== 0) return spans;
  return plainOf(spans);
}

/**
 * Leads from a Proxy of a node back to the node, whose private members a Proxy does not pass on.
 * It is a boxed 0 because all of those are deep-equal, and reactive frameworks leave them unwrapped.
 * Members that are merely not enumerable would need no such help, but are slow to define.
 */
class Original extends Number {
  readonly #node: Node;

  constructor(node: Node) {
    super(0);
    this.#node = node;
  }

  static behind(proxy: Node): Node {
    // The descriptor has the member itself, even where the Proxy wraps every object that is read.
    const original: Original = Object.getOwnPropertyDescriptor(proxy, "original")?.value ??
      proxy.original;
    return original.#node;
  }
}

export class Node implements Doc {
  declare readonly "~doc": true;
  /** The one member by which deep equality tells nodes apart. It is never read. */
  readonly content: unknown;
  readonly original: Original = new Original(this);
  readonly #shape: Shape;
  readonly #extent: Extent;

  /** A shape that holds a function cannot be compared, so it needs a `recipe`. */
  constructor(shape: Shape, extent: Extent, recipe?: shapes.Recipe) {
    this.content = recipe ?? contentOf(shape);
    this.#shape = shape;
    this.#extent = extent;
  }

  get shape(): Shape {
    return #shape in this ? this.#shape : Original.behind(this).#shape;
  }

  get extent(): Extent {
    return #extent in this ? this.#extent : Original.behind(this).#extent;
  }

  /** Marks a document, so that a template that is given one can tell the user what to call. */
  get [Symbol.toStringTag](): string {
    return "Doc";
  }

  toString(): string {
    return layout(this).toString();
  }

  toJSON(): string {
    return layout(this, { width: Infinity, ascii: false }).plain;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): Text {
    return layout(this);
  }
}

export const NEWLINE: Node = new Node({ kind: "newline" }, NEWLINE_EXTENT);

/** Throws for a document whose nodes this copy of tinct can neither read nor check. */
export function refuseForeignDoc(action: string, value: unknown): void {
  if (isText(value) || Object.prototype.toString.call(value) !== "[object Doc]") return;
  throw new TypeError(
    `Cannot ${action}: the document was made by another copy of tinct; ` +
      "pass the Text that layout() of that copy gives for it",
  );
}

/** The part of a line from `start` to `end`, which holds no tab. */
export function textNode(reader: SpanReader, start: number, end: number): Node {
  const list = new SpanList();
  reader.copy(start, end, list);
  const columns = countColumns(reader.plain.slice(start, end));
  return new Node({ kind: "text", spans: list.items }, textExtent(columns));
}

/** Adds a text node for each line of some spans, with a newline node for each line ending. */
function addLines(nodes: Node[], spans: readonly PackedSpan[]): void {
  const reader = new SpanReader(expandTabs(spans));
  forEachLine(reader.plain, (start, end, next) => {
    if (start < end) nodes.push(textNode(reader, start, end));
    if (end < next) nodes.push(NEWLINE);
  });
}

export function listNode(children: readonly Node[]): Node {
  if (children.length === 1) return children[0]!;
  const extent = children.reduce((sum, child) => followedBy(sum, child.extent), textExtent(0));
  return new Node({ kind: "list", children }, extent);
}

/**
 * Any printable as one node. Arrays are flattened without recursion, so they may nest to any depth.
 */
export function nodeOf(content: Printable): Node {
  if (content instanceof Node) return content;
  const nodes: Node[] = [];
  const open = new Set<unknown>();
  const stack: { items: readonly unknown[]; next: number }[] = [{ items: [content], next: 0 }];
  for (let top; (top = stack.at(-1));) {
    if (top.next === top.items.length) {
      open.delete(stack.pop()!.items);
      continue;
    }
    const item = top.items[top.next++];
    if (item instanceof Node) {
      nodes.push(item);
    } else if (Array.isArray(item)) {
      if (open.has(item)) throw new TypeError(`Cannot ${ACTION}: an array holds itself`);
      open.add(item);
      stack.push({ items: item, next: 0 });
    } else {
      if (typeof item === "object") refuseForeignDoc(ACTION, item);
      addLines(nodes, spansOfText(ACTION, item, "each part", "text, a number or a document"));
    }
  }
  return listNode(nodes);
}

/**
 * Makes an element: a node that is `body` in a terminal and `html` in a page. Deep equality
 * compares its `recipe`, and `viewOf` gives its `view`.
 */
export function element(
  kind: shapes.ElementKind,
  recipe: shapes.Recipe,
  body: Printable,
  html: shapes.HtmlForm<Node>,
  view?: () => DocView,
): Node {
  const node = nodeOf(body);
  const extent = kind === "inline" || kind === "span"
    ? node.extent
    : followedBy(NEWLINE_EXTENT, node.extent);
  return new Node({ kind, body: node, html, view }, {
    ...extent,
    hasElement: true,
    hasStructure: extent.hasStructure || kind !== "inline",
  }, recipe);
}

/**
 * Fits a document to a width. The result has no final newline, and its `plain` is the same layout
 * without styles.
 *
 * @example
 * ```ts
 * import { group, indent, layout, space } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const binding = group("let answer =", indent(2, space, "6 * 7"));
 * assert.equal(layout(binding, { width: 20 }).plain, "let answer = 6 * 7");
 * assert.equal(layout(binding, { width: 15 }).plain, "let answer =\n  6 * 7");
 * ```
 */
export function layout(document: Printable, options: LayoutOptions = {}): Text {
  return templateOf(arrange(nodeOf(document), settingOf(options)));
}
