import { type PackedStyle, PLAIN } from "../style/style.ts";
import { htmlDocument, inlineHtml, pageDeclarations } from "../text/html.ts";
import { Page, type PageOptions } from "../text/page.ts";
import { arrange } from "./arrange.ts";
import type { Printable } from "./doc.ts";
import { type Node, nodeOf } from "./node.ts";
import { DEFAULT_WIDTH, type LayoutOptions, settingOf } from "./setting.ts";

/** Options for {@linkcode layoutHtml}. `width` is for boxes, and is 80 unless given. */
export interface LayoutHtmlOptions extends LayoutOptions, PageOptions {}

interface Task {
  /** Markup, a node, or `undefined` for the end of a block. */
  readonly part: string | Node | undefined;
  readonly style: PackedStyle;
  readonly depth: number;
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
  const tasks: Task[] = [{ part: nodeOf(document), style: PLAIN, depth: 0 }];
  let html = "";
  let serial = 0;
  let blockEnd = -1;

  for (let task; (task = tasks.pop());) {
    const { part, style, depth } = task;
    const schedule = (parts: readonly Task["part"][], changes: Partial<Task> = {}): void => {
      for (const next of parts.toReversed()) tasks.push({ style, depth, ...changes, part: next });
    };
    if (part === undefined) {
      blockEnd = html.length;
    } else if (typeof part === "string") {
      html += part;
    } else if (part.shape.kind === "newline" && html.length === blockEnd) {
      // The block has already ended its line.
      blockEnd = -1;
    } else if (part.shape.kind === "break") {
      if (html.length !== blockEnd && part.extent.flat > 0) html += " ";
    } else if (!part.extent.hasElement) {
      html += inlineHtml(arrange(part, setting, style), page);
    } else if (part.shape.kind === "list") {
      schedule(part.shape.children);
    } else if (part.shape.kind === "style") {
      const look = part.shape.style;
      const inner = typeof look === "string" ? setting.styles[look] : look;
      schedule([part.shape.body], { style: style.merge(inner) });
    } else if ("html" in part.shape) {
      const { kind, html: form } = part.shape;
      if (kind !== "inline") schedule([undefined]);
      schedule(form({ depth, serial: serial++ }), {
        depth: kind === "section" ? depth + 1 : depth,
      });
    } else if ("body" in part.shape) {
      schedule([part.shape.body]);
    }
  }

  const root = `<div style="padding:1em;white-space:pre-wrap;overflow-wrap:break-word;` +
    `${pageDeclarations(page)}">${html}</div>`;
  return options.title === undefined ? root : htmlDocument(options.title, page, root);
}
