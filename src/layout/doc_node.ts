/** The tree that every document is. */

import { wrongType } from "../errors/expect.ts";
import { expandTabs } from "../style/fit.ts";
import { type PackedSpan, SpanList, SpanReader } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { isText, templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { Tree } from "../template/text_tree.ts";
import { countColumns } from "../unicode/column_counts.ts";
import { showControls } from "../unicode/controls.ts";
import { forEachLine } from "../unicode/lines.ts";
import { arrange } from "./arrange.ts";
import type { Doc, Printable } from "./doc.ts";
import type { DocView } from "./doc_view.ts";
import { type Extent, followedBy, NEWLINE_EXTENT, textExtent } from "./extent.ts";
import type * as shapes from "./node_shapes.ts";
import { type LayoutOptions, settingOf } from "./layout_options.ts";

export type Draw = shapes.Draw<Node>;
type Shape = shapes.Shape<Node>;

export class Node implements Doc {
  declare readonly "~doc": true;
  readonly shape: Shape;
  readonly extent: Extent;

  constructor(shape: Shape, extent: Extent) {
    this.shape = shape;
    this.extent = extent;
  }

  /** By this, a template that is given one can say what to call. */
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

/** The safe spans of text. `action` completes "Cannot …". */
export function spansOfText(action: string, text: unknown): readonly PackedSpan[] {
  if (typeof text === "string") return [{ text: showControls(text), style: PLAIN }];
  if (typeof text === "number") return [{ text: `${text}`, style: PLAIN }];
  if (text instanceof Tree) return Tree.spansOf(text);
  throw wrongType(action, "the text", "a string, a number or Text", text);
}

/** The part of a line from `start` to `end`, which holds no tab. */
export function textNode(reader: SpanReader, start: number, end: number): Node {
  const list = new SpanList();
  reader.copy(start, end, list);
  const columns = countColumns(reader.plain.slice(start, end));
  return new Node({ kind: "text", spans: list.items }, textExtent(columns));
}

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
      if (open.has(item)) throw new TypeError("Cannot build a document: an array holds itself");
      open.add(item);
      stack.push({ items: item, next: 0 });
    } else if (typeof item === "string" || typeof item === "number" || isText(item)) {
      addLines(nodes, spansOfText("build a document", item));
    } else {
      if (item instanceof Tree) Tree.expectNoSlots(item);
      throw wrongType("build a document", "each part", "text, a number or a document", item);
    }
  }
  return listNode(nodes);
}

/** A node that is `body` in a terminal and `html` in a page. */
export function element(
  kind: shapes.ElementKind,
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
  });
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
