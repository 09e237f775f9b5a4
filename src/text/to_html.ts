import type { PackedSpan } from "../style/span.ts";
import type { PackedStyle } from "../style/style.ts";
import { escapeMarkup, FONTS, Page, type PageOptions, safeHref } from "./page.ts";
import { spansOf, type Styled } from "./styled.ts";

const UNDERLINE_STYLES = {
  single: "",
  double: "double",
  curly: "wavy",
  dotted: "dotted",
  dashed: "dashed",
};

function declarationsOf(style: PackedStyle, page: Page): string {
  const { text, fill, underline } = page.inksOf(style);
  const decoration = [
    style.underline && "underline",
    style.has("overline") && "overline",
    style.has("strikethrough") && "line-through",
    style.underline && UNDERLINE_STYLES[style.underline],
    style.underline && underline,
  ].filter(Boolean).join(" ");
  return [
    style.has("hidden") ? "color:transparent" : text && `color:${text}`,
    fill && `background:${fill}`,
    style.has("bold") && "font-weight:bold",
    style.has("italic") && "font-style:italic",
    decoration && `text-decoration:${decoration}`,
  ].filter(Boolean).join(";");
}

/** Spans as inline HTML, for an element that preserves white space. */
export function inlineHtml(spans: readonly PackedSpan[], page: Page): string {
  let html = "";
  let openHref: string | undefined;
  for (const { text, style } of spans) {
    const href = safeHref(style);
    if (href !== openHref) {
      if (openHref) html += "</a>";
      if (href) html += `<a href="${href}" rel="noopener noreferrer" style="color:inherit">`;
      openHref = href;
    }
    const declarations = declarationsOf(style, page);
    html += declarations
      ? `<span style="${declarations}">${escapeMarkup(text)}</span>`
      : escapeMarkup(text);
  }
  return openHref ? `${html}</a>` : html;
}

/** The declarations that give an element the page's colours and font. */
export function pageDeclarations(page: Page): string {
  return `color:${page.foreground.toHex()};background:${page.background.toHex()};font-family:${FONTS}`;
}

export function preformattedHtml(inner: string, page: Page): string {
  // Without the inner element, a parser would drop a newline at the very start.
  return `<pre style="margin:0;padding:1em;overflow-x:auto;${pageDeclarations(page)}">` +
    `<code style="font:inherit">${inner}</code></pre>`;
}

/** A whole document around some HTML. */
export function htmlDocument(title: string, page: Page, body: string): string {
  return `<!doctype html>\n<meta charset="utf-8">\n<title>${escapeMarkup(title)}</title>\n` +
    `<body style="margin:0;background:${page.background.toHex()}">\n${body}\n`;
}

/**
 * Converts styled text to a `<pre>` element with inline styles. Text stays text, and only `http`,
 * `https`, `mailto` and `file` links become anchors.
 *
 * @example
 * ```ts
 * import { toHtml } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.ok(toHtml("\x1b[1m<b>").includes('<span style="font-weight:bold">&lt;b&gt;</span>'));
 * ```
 */
export function toHtml(text: Styled, options: PageOptions = {}): string {
  const page = new Page("convert to HTML", options);
  const pre = preformattedHtml(inlineHtml(spansOf("convert to HTML", text), page), page);
  return options.title === undefined ? pre : htmlDocument(options.title, page, pre);
}
