/** Reads the text that documents are made from, and throws for a value that is not text. */

import type { PackedSpan } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import { expectTree } from "../template/expect_tree.ts";
import type { Text } from "../template/template.ts";
import { isText } from "../template/template_node.ts";
import { Tree } from "../template/text_tree.ts";
import { showControls } from "../unicode/controls.ts";

/** Whether a value is a string or `Text`, and so has no layout of its own, as a document has. */
export function isBareText(value: unknown): value is string | Text {
  return typeof value === "string" || isText(value);
}

/**
 * The spans of a string, a number or `Text`, with controls spelled out. `action` completes "Cannot
 * …", and the error for any other value says that `name` should be `wanted`.
 */
export function spansOfText(
  action: string,
  text: unknown,
  name = "the text",
  wanted = "a string, a number or Text",
): readonly PackedSpan[] {
  if (typeof text === "string") return [{ text: showControls(text), style: PLAIN }];
  if (typeof text === "number") return [{ text: `${text}`, style: PLAIN }];
  return Tree.spansOf(expectTree(action, name, wanted, text));
}
