import { expectString } from "../errors/expect.ts";
import { encodeLink } from "../style/link.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import { linkStyle, type PackedStyle, PLAIN } from "../style/style.ts";
import { templateOf } from "../template/node.ts";
import type { Text } from "../template/template.ts";
import { showControls } from "../unicode/controls.ts";
import { CSI, OSC } from "./grammar.ts";
import { SgrState } from "./sgr_state.ts";
import { StringScanner } from "./string_scanner.ts";

/** The link that the body of an OSC leaves in force. */
function linkAfter(body: string, before: PackedStyle): PackedStyle {
  const [, parameters, url] = /^8;([^;]*);(.*)$/s.exec(body) ?? [];
  if (url === undefined) return before;
  const link = encodeLink(url, parameters!);
  return link ? linkStyle(link) : PLAIN;
}

/** The spans of a string with escapes. Other control characters are still in them as they were. */
export function parseSpans(text: string): PackedSpan[] {
  const list = new SpanList();
  const scanner = new StringScanner(text);
  let state = SgrState.DEFAULT;
  let link = PLAIN;
  // A CR waits for the next text, in case escapes came between it and its LF.
  let returnStyle: PackedStyle | undefined;

  for (let from = 0;; from = scanner.end) {
    const found = scanner.next();
    if (scanner.start > from) {
      const style = state.style.merge(link);
      const endsInReturn = text.charCodeAt(scanner.start - 1) === 0x0d;
      let piece = text.slice(from, endsInReturn ? scanner.start - 1 : scanner.start);
      if (returnStyle && piece[0] === "\n") piece = `\r${piece}`;
      else if (returnStyle) list.push("\r", returnStyle);
      list.push(piece, style);
      returnStyle = endsInReturn ? style : undefined;
    }
    if (!found) break;

    const { kind, bodyStart, bodyEnd } = scanner;
    if (kind === OSC) link = linkAfter(text.slice(bodyStart, bodyEnd), link);
    else if (kind === CSI && text.charCodeAt(bodyEnd) === 0x6d) {
      state = state.after(text, bodyStart, bodyEnd);
    }
  }
  if (returnStyle) list.push("\r", returnStyle);
  return list.items;
}

/** Spells out the control characters that spans still hold. */
export function safeSpans(spans: readonly PackedSpan[]): PackedSpan[] {
  const list = new SpanList();
  for (const { text, style } of spans) list.push(showControls(text), style);
  return list.items;
}

/**
 * Reads a string with escapes in it as {@linkcode Text}. Styles and links are kept, every other
 * sequence is dropped, and other control characters are spelled out. A reset returns to whatever
 * style the text is later put in.
 *
 * @example
 * ```ts
 * import { blue } from "@tinct/tinct";
 * import { parseAnsi } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * const text = blue(parseAnsi("\x1b[01ma\x1b[m\x1b[2Jb"));
 * assert.equal(text.toString({ level: 1 }), "\x1b[1;34ma\x1b[22mb\x1b[0m");
 * ```
 */
export function parseAnsi(text: string): Text {
  return templateOf(safeSpans(parseSpans(expectString("parse escapes", "the text", text))));
}
