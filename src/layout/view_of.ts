import { templateOf } from "../template/template_node.ts";
import type { Printable } from "./doc.ts";
import type { DocView } from "./doc_view.ts";
import { Node, nodeOf } from "./doc_node.ts";

/**
 * Looks into a document, one level at a time, for a renderer of your own. A `drawing`, such as a code
 * frame, has no parts.
 *
 * @example
 * ```ts
 * import { numberedList, viewOf } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const view = viewOf(numberedList(["a", "b"], 3));
 * assert.ok(view.kind === "list" && view.start === 3 && view.items.length === 2);
 * ```
 */
export function viewOf(document: Printable): DocView {
  const { shape, extent } = nodeOf(document);
  switch (shape.kind) {
    case "text":
    case "padding":
      return { kind: "text", text: templateOf(shape.spans) };
    case "break":
      if (!shape.spans) return { kind: "break", spaces: shape.spaces };
      return {
        kind: "styled",
        style: shape.spans[0]!.style,
        body: new Node({ kind: "break", spaces: shape.spaces }, extent),
      };
    case "newline":
    case "drawing":
      return { kind: shape.kind };
    case "list":
      return { kind: "sequence", items: [...shape.children] };
    case "box":
    case "indent":
      return { ...shape };
    case "style":
      return { ...shape, kind: "styled" };
    default:
      return ("view" in shape && shape.view?.()) || viewOf(shape.body);
  }
}
