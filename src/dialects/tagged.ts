import { PLAIN } from "../style/style.ts";
import { toChild } from "../template/compose.ts";
import { templateOver } from "../template/node.ts";
import type { Template } from "../template/template.ts";
import { Tree } from "../template/tree.ts";
import type { Piece } from "./parse.ts";

/** The template of a parsed literal and its values. The caller vouches for `Values`. */
export function templateFrom<Values>(
  pieces: readonly Piece[],
  values: readonly unknown[],
): Template<Values> {
  const children = pieces.map(({ content, style }) => {
    const value = typeof content === "string" ? content : values[content];
    // Anything else is shown as the other libraries show it, but a function is surely a mistake.
    const isKept = value instanceof Tree || typeof value === "function";
    return templateOver(style, [toChild(isKept ? value : String(value), Number(content) + 1)]);
  });
  return templateOver(PLAIN, children as unknown as Tree[]);
}
