import { expectString } from "../errors/expect.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import type { PackedStyle } from "../style/style.ts";
import { templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { showControls } from "../unicode/controls.ts";
import { RunCursor } from "./runs.ts";

/** The spans of a string with escapes. Other control characters are still in them as they were. */
export function parseSpans(text: string): PackedSpan[] {
  const list = new SpanList();
  // A CR waits for the next text, in case escapes came between it and its LF.
  let returnStyle: PackedStyle | undefined;
  for (const cursor = new RunCursor(text); cursor.next();) {
    const endsInReturn = text.charCodeAt(cursor.end - 1) === 0x0d;
    let piece = text.slice(cursor.start, endsInReturn ? cursor.end - 1 : cursor.end);
    if (returnStyle && piece[0] === "\n") piece = `\r${piece}`;
    else if (returnStyle) list.push("\r", returnStyle);
    list.push(piece, cursor.style);
    returnStyle = endsInReturn ? cursor.style : undefined;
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
