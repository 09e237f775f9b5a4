import {
  NO_PEN,
  PEN_ATTRIBUTES,
  PEN_BACKGROUND,
  PEN_CACHED_FROM,
  PEN_FOREGROUND,
  PEN_LINK_LENGTH,
  PEN_UNDERLINE_COLOR,
  PEN_WORDS,
  TRUE_COLOR,
} from "../render/layout.ts";
import { linkPayload } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import type { PackedStyle } from "../style/style.ts";

/** The words that a style's pen takes, with `extraBytes` stored after its link. */
export function penSize(style: PackedStyle, extraBytes = 0): number {
  const linkBytes = style.link ? linkPayload(style.link).length : 0;
  return PEN_WORDS + (linkBytes + extraBytes + 3 >> 2);
}

/** Stores a style's pen, and then `extra`. Says whether the backend has to quantize it. */
export function storePen(
  words: Int32Array,
  pen: number,
  style: PackedStyle,
  target: Target,
  extra?: Uint8Array,
): boolean {
  const foreground = words[pen + PEN_FOREGROUND] = target.pack(style.foreground);
  const background = words[pen + PEN_BACKGROUND] = target.pack(style.background);
  const underline = words[pen + PEN_UNDERLINE_COLOR] = target.pack(style.underlineColor);
  const link = style.link ? linkPayload(style.link) : "";
  words[pen + PEN_ATTRIBUTES] = style.attributes;
  words[pen + PEN_LINK_LENGTH] = link.length;
  words[pen + PEN_CACHED_FROM] = NO_PEN;
  if (link !== "" || extra) {
    const bytes = new Uint8Array(words.buffer, (pen + PEN_WORDS) * 4);
    for (let i = 0; i < link.length; i++) bytes[i] = link.charCodeAt(i);
    if (extra) bytes.set(extra, link.length);
  }
  return target.level < 3 && ((foreground | background | underline) & TRUE_COLOR) !== 0;
}
