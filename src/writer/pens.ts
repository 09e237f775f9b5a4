import {
  NO_KEY,
  PEN_BACKGROUND,
  PEN_BEFORE,
  PEN_CACHED_FROM,
  PEN_FOREGROUND,
  PEN_KEY,
  PEN_LINK_LENGTH,
  PEN_TEXT_LENGTH,
  PEN_UNDERLINE_COLOR,
  PEN_WORDS,
  TRUE_COLOR,
} from "../render/batch_format.ts";
import { linkPayload } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import type { PackedStyle } from "../style/style.ts";

/** How many words a style's pen takes, with its link and `textBytes` bytes of fixed text. */
export function penSize(style: PackedStyle, textBytes = 0): number {
  const linkBytes = style.link ? linkPayload(style.link).length : 0;
  return PEN_WORDS + (linkBytes + textBytes + 3 >> 2);
}

/**
 * Stores a style as a pen with no fixed text and a key of its own. Says whether the backend has to
 * quantize it.
 */
export function storePen(
  words: Int32Array,
  pen: number,
  style: PackedStyle,
  target: Target,
): boolean {
  target.store(words, pen, style);
  const link = style.link ? linkPayload(style.link) : "";
  words[pen + PEN_LINK_LENGTH] = link.length;
  words[pen + PEN_TEXT_LENGTH] = words[pen + PEN_BEFORE] = 0;
  words[pen + PEN_KEY] = NO_KEY - pen;
  words[pen + PEN_CACHED_FROM] = NO_KEY;
  if (link !== "") {
    const bytes = new Uint8Array(words.buffer, (pen + PEN_WORDS) * 4);
    for (let i = 0; i < link.length; i++) bytes[i] = link.charCodeAt(i);
  }
  const colors = words[pen + PEN_FOREGROUND]! | words[pen + PEN_BACKGROUND]! |
    words[pen + PEN_UNDERLINE_COLOR]!;
  return target.level < 3 && (colors & TRUE_COLOR) !== 0;
}
