import { share, UNSTYLED } from "../style/shared_style.ts";
import { toChild } from "../template/content.ts";
import { treeOf } from "../template/foreign_text.ts";
import { joined } from "../template/template_node.ts";
import type { Template } from "../template/template.ts";
import type { Piece } from "./markup_grammar.ts";

/** The template of a parsed literal and its values. The caller vouches for `Values`. */
export function templateFrom<Values>(
  pieces: readonly Piece[],
  values: readonly unknown[],
): Template<Values> {
  const children = pieces.map(({ content, style }) => {
    const value = typeof content === "string" ? content : values[content];
    // Anything else is shown as the other libraries show it, but a function is surely a mistake.
    const isKept = typeof value === "function" || treeOf(value) !== undefined;
    const child = isKept ? toChild(value, `value ${Number(content) + 1}`) : String(value);
    return joined(share(style), [child]);
  });
  return joined(UNSTYLED, children);
}
