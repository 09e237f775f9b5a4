import { AMBIGUOUS } from "./ambiguous.generated.ts";
import { GraphemeKind, KIND_MASK, propertiesOf } from "./properties.ts";

let pattern: RegExp | undefined;

/**
 * A wide character to measure in place of an ambiguous one. It has the same UTF-16 length and the
 * same part in the grapheme rules.
 */
function standIn(character: string): string {
  const kind = propertiesOf(character.codePointAt(0)!) & KIND_MASK;
  if (kind === GraphemeKind.pictograph) return character.length === 1 ? "\u3030" : "\u{1f21a}";
  return character.length === 1 ? "\u4e00" : "\u{1b000}";
}

/**
 * Text to measure in place of `text` where East Asian Ambiguous characters are wide. Its offsets
 * and graphemes are the same, so the code that measures needs no second mode.
 */
export function widenAmbiguous(text: string): string {
  // A lone surrogate is shown as U+FFFD, which is ambiguous.
  return text.toWellFormed().replace(pattern ??= new RegExp(`[${AMBIGUOUS}]`, "gu"), standIn);
}
