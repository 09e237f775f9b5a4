import { DEFAULT_WIDTH } from "../runtime/streams.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { htmlDocument, inlineHtml, pageDeclarations } from "../text/to_html.ts";
import { Page, type PageOptions } from "../text/page.ts";
import { arrange } from "./arrange.ts";
import type { Printable } from "./doc.ts";
import { type Node, nodeOf } from "./doc_node.ts";
import { type LayoutOptions, type Setting, settingOf } from "./layout_options.ts";

/** Options for {@linkcode layoutHtml}. `width` is for boxes, and is 80 unless given. */
export interface LayoutHtmlOptions extends LayoutOptions, PageOptions {}

/** A part of the page that waits on the stack to be written. */
interface Task {
  /** Markup, a node, or `undefined` for the edge of a block. */
  readonly part: string | Node | undefined;
  readonly style: PackedStyle;
  readonly depth: number;
  /** Whether the box around the part takes its breaks. A fill's breaks are left to the browser. */
  readonly isBroken: boolean;
}

/**
 * Whether a node is written as it would be laid out for a terminal. A box or an indent keeps its
 * shape only that way, so its inline elements give up their HTML form.
 */
function isTypeset({ shape, extent }: Node, { isBroken }: Task): boolean {
  if (isBroken && shape.kind === "list" && extent.hasOwnBreak) return false;
  const hasShape = shape.kind === "indent" || (shape.kind === "box" && shape.box !== "horizontal");
  return hasShape ? !extent.hasStructure : !extent.hasElement;
}

/** The parts of a node that has elements inside it, and how their tasks differ from the node's. */
function partsOf(
  { shape, extent }: Node,
  task: Task,
  setting: Setting,
  serial: number,
): [readonly Task["part"][], Partial<Task>?] {
  const { style, depth } = task;
  if ("html" in shape) {
    const parts = shape.html({ depth, serial, setting });
    if (shape.kind === "inline" || shape.kind === "span") return [parts];
    return [[...parts, undefined], {
      depth: shape.kind === "section" ? depth + 1 : depth,
      isBroken: false,
    }];
  }
  switch (shape.kind) {
    case "list":
      return [shape.children];
    case "style": {
      const inner = typeof shape.style === "string" ? setting.styles[shape.style] : shape.style;
      return [[shape.body], { style: style.merge(inner) }];
    }
    case "box":
      return [[shape.body], {
        isBroken: shape.box === "vertical" || (shape.box === "group" && extent.mustBreak),
      }];
    case "fallback":
      return [[setting.isAscii ? shape.ascii : shape.body]];
    case "indent":
      if (shape.by === "align" || extent.head > 0) return [[shape.body]];
      return [[
        `<div style="margin-left:${shape.by}ch">`,
        undefined,
        shape.body,
        "</div>",
        undefined,
      ]];
    default:
      return ["body" in shape ? [shape.body] : []];
  }
}

/**
 * A document as HTML with inline styles: real headings, lists and tables, and folds that open. Text
 * stays text.
 *
 * @example
 * ```ts
 * import { fold, layoutHtml } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * assert.ok(layoutHtml(fold("<b>", "more")).includes("<details><summary>&lt;b&gt;</summary>"));
 * ```
 */
export function layoutHtml(document: Printable, options: LayoutHtmlOptions = {}): string {
  const page = new Page("lay out as HTML", options);
  const { width = DEFAULT_WIDTH, ascii = false, theme } = options;
  const setting = settingOf({ width, ascii, theme });
  const tasks: Task[] = [{ part: nodeOf(document), style: PLAIN, depth: 0, isBroken: false }];
  let html = "";
  let serial = 0;
  let blockEdge = -1;

  for (let task; (task = tasks.pop());) {
    const { part } = task;
    if (part === undefined) {
      blockEdge = html.length;
    } else if (typeof part === "string") {
      html += part;
    } else if (part.shape.kind === "newline" || (part.shape.kind === "break" && task.isBroken)) {
      // The edge of a block ends a line by itself.
      if (html.length === blockEdge) blockEdge = -1;
      else html += "\n";
    } else if (part.shape.kind === "break") {
      if (html.length !== blockEdge) html += " ".repeat(part.extent.flat);
    } else if (isTypeset(part, task)) {
      html += inlineHtml(arrange(part, setting, task.style), page);
    } else {
      const [parts, changes] = partsOf(part, task, setting, serial++);
      for (const next of parts.toReversed()) tasks.push({ ...task, ...changes, part: next });
    }
  }

  const root = `<div style="padding:1em;white-space:pre-wrap;overflow-wrap:break-word;` +
    `${pageDeclarations(page)}">${html}</div>`;
  return options.title === undefined ? root : htmlDocument(options.title, page, root);
}
