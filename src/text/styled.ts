import { NestingPainter } from "../render/nesting_painter.ts";
import { type PackedSpan, plainOf, pushAll } from "../style/span.ts";
import { expectTree } from "../template/expect_tree.ts";
import { templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { Tree } from "../template/text_tree.ts";
import { parseSpans } from "./parse_ansi.ts";
import { SourceReader } from "./source_reader.ts";

/** {@linkcode Text}, or a string that may hold escapes. */
export type Styled = Text | string;

/** A string for a string, and {@linkcode Text} for text. */
export type SameKind<Given extends Styled> = 0 extends 1 & Given ? Given
  : Given extends string ? string
  : Text;

/** The spans of `Text` or of a string with escapes. `action` completes "Cannot …". */
export function spansOf(action: string, styled: Styled): readonly PackedSpan[] {
  if (typeof styled === "string") return parseSpans(styled);
  return Tree.spansOf(expectTree(action, "the text", "a string or Text", styled));
}

/** Spans as a string with escapes if `given` is a string, and otherwise as `Text`. */
export function sameKind<Given extends Styled>(
  given: Given,
  spans: readonly PackedSpan[],
): SameKind<Given> {
  if (typeof given !== "string") return templateOf(spans) as SameKind<Given>;
  const painter = new NestingPainter();
  pushAll(painter, spans);
  return painter.finish() as SameKind<Given>;
}

/**
 * {@linkcode sameKind} for spans that were cut from `given`, except that a string which needs no
 * change comes back as it was.
 */
export function editedKind<Given extends Styled>(
  given: Given,
  spans: readonly PackedSpan[],
): SameKind<Given> {
  if (typeof given === "string") {
    const plain = plainOf(spans);
    if (plain === given) return plain as SameKind<Given>;
    const source = plain.length < given.length ? new SourceReader(given) : undefined;
    if (source?.plain === plain && source.standsAlone()) return given as string as SameKind<Given>;
  }
  return sameKind(given, spans);
}
