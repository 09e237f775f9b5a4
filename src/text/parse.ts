import { type Color, colorOf } from "../color/color.ts";
import { expectString } from "../errors/expect.ts";
import { BLANK_PEN, SCRATCH } from "../kernel/layout.ts";
import { load32, store8 } from "../kernel/machine.ts";
import { ATTRIBUTES, BACKGROUND, copyStyle, FOREGROUND, UNDERLINE_COLOR } from "../kernel/pens.ts";
import { TRUE_COLOR } from "../render/layout.ts";
import { encodeLink, type Link } from "../style/link.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import { PLAIN, styleShowing } from "../style/style.ts";
import { templateOf } from "../template/node.ts";
import type { Text } from "../template/template.ts";
import { showControls } from "../unicode/controls.ts";
import { CSI, OSC } from "./grammar.ts";
import { applySgr } from "./sgr_reader.ts";
import { StringScanner } from "./string_scanner.ts";

// The SGR reader works in the kernel's memory.
const PEN = SCRATCH;
const PARAMETERS = SCRATCH + 32;

const indexedColors: Color[] = [];

function colorAt(address: number): Color | undefined {
  const packed = load32(address);
  if (packed === 0) return undefined;
  if (packed >= TRUE_COLOR) return colorOf(packed & 0xffffff);
  return indexedColors[packed & 255] ??= colorOf(undefined, packed & 255);
}

function readSgr(text: string, start: number, end: number): void {
  for (let i = start; i <= end; i++) store8(PARAMETERS + i - start, text.charCodeAt(i));
  applySgr(PEN, PARAMETERS, PARAMETERS + end - start);
}

/** The spans of a string with escapes. Other control characters are still in them as they were. */
export function parseSpans(text: string): PackedSpan[] {
  const list = new SpanList();
  const scanner = new StringScanner(text);
  let style = PLAIN;
  let link: Link | undefined;
  let isStale = false;
  // A CR waits for the next text, in case escapes came between it and its LF.
  let returnStyle: typeof style | undefined;
  copyStyle(PEN, BLANK_PEN);

  for (let from = 0;; from = scanner.end) {
    const found = scanner.next();
    if (scanner.start > from) {
      if (isStale) {
        const attributes = load32(PEN + ATTRIBUTES);
        style = styleShowing(
          attributes,
          colorAt(PEN + FOREGROUND),
          colorAt(PEN + BACKGROUND),
          colorAt(PEN + UNDERLINE_COLOR),
          link,
        );
        isStale = false;
      }
      const endsInReturn = text.charCodeAt(scanner.start - 1) === 0x0d;
      let piece = text.slice(from, endsInReturn ? scanner.start - 1 : scanner.start);
      if (returnStyle && piece[0] === "\n") piece = `\r${piece}`;
      else if (returnStyle) list.push("\r", returnStyle);
      list.push(piece, style);
      returnStyle = endsInReturn ? style : undefined;
    }
    if (!found) break;

    const { kind, bodyStart, bodyEnd } = scanner;
    if (kind === CSI && text.charCodeAt(bodyEnd) === 0x6d) {
      readSgr(text, bodyStart, bodyEnd);
      isStale = true;
    } else if (kind === OSC) {
      const [, parameters, url] = /^8;([^;]*);(.*)$/s.exec(text.slice(bodyStart, bodyEnd)) ?? [];
      if (url !== undefined) link = encodeLink(url, parameters!);
      isStale = true;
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
