import { paint } from "../render/painter.ts";
import { EXACT } from "../render/target.ts";
import { inlineHtml } from "./to_html.ts";
import type { Page } from "./page.ts";
import { parseSpans } from "./parse_ansi.ts";

/**
 * A private-use character that is put after a piece, to find the style that the piece leaves open.
 */
const PROBE = "\ue000";

/** Turns text with escapes into HTML a piece at a time. No piece may end inside a sequence. */
export class HtmlPieces {
  readonly #page: Page;
  /**
   * What goes before the next piece: the escapes of the open style, and a CR that an LF may yet
   * follow.
   */
  #carried = "";

  constructor(page: Page) {
    this.#page = page;
  }

  convert(piece: string, isLast = false): string {
    const text = this.#carried + piece;
    const held = !isLast && text.endsWith("\r") ? "\r" : "";
    const spans = parseSpans(text.slice(0, text.length - held.length) + PROBE);
    const { text: last, style } = spans.pop()!;
    if (last !== PROBE) spans.push({ text: last.slice(0, -1), style });
    this.#carried = paint([{ text: PROBE, style }], EXACT).split(PROBE)[0] + held;
    return inlineHtml(spans, this.#page);
  }
}
