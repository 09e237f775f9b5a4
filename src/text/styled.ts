import { wrongType } from "../errors/expect.ts";
import { paint } from "../render/painter.ts";
import { EXACT } from "../render/target.ts";
import type { PackedSpan } from "../style/span.ts";
import { templateOf } from "../template/node.ts";
import type { Text } from "../template/template.ts";
import { Tree } from "../template/tree.ts";
import { parseSpans } from "./parse.ts";

/** {@linkcode Text}, or a string that may hold escapes. */
export type Styled = Text | string;

/** A string for a string, and {@linkcode Text} for text. */
export type SameKind<Given extends Styled> = 0 extends 1 & Given ? Given
  : Given extends string ? string
  : Text;

/** The spans of either kind. `action` completes "Cannot …". */
export function spansOf(action: string, styled: Styled): readonly PackedSpan[] {
  if (typeof styled === "string") return parseSpans(styled);
  if (styled instanceof Tree) return Tree.spansOf(styled);
  throw wrongType(action, "the text", "a string or Text", styled);
}

/** Spans as the kind that was given. */
export function sameKind<Given extends Styled>(
  given: Given,
  spans: readonly PackedSpan[],
): SameKind<Given> {
  return (typeof given === "string" ? paint(spans, EXACT) : templateOf(spans)) as SameKind<Given>;
}
