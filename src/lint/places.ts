/**
 * Where tinct takes Text as well as a string. A place is an argument's index and then the steps
 * into it: `0[].label` is the label of an item of the first argument. `*` is an unknown index.
 */

import type { Inference } from "./inference.ts";
import { keyOf, type Node, unwrap } from "./syntax.ts";

/** Matches the place of any argument, and of the items of arrays within it to any depth. */
const CONTENTS = /^(\d+|\*)(\[\])*$/;

/** The places where a receiver takes Text, by the name of the function or the method. */
const PLACES: readonly (readonly [names: RegExp, places: RegExp])[] = [
  [/^(write|trace|debug|info|warn|error|fatal|done|fail)$/, /^0$/],
  [/^(spinner|typeSlowly|writeColumn|words|paragraphs|truncated|preformatted)$/, /^0$/],
  [/^put$/, /^2$/],
  [/^(progress|update)$/, /^0\.(label|item)$/],
  [/^(input|fileInput|confirm)$/, /^0\.message$/],
  // A choice that is a string is also the value that is returned, so only a label may become Text.
  [/^select$/, /^0\.(message|choices\[\]\.label)$/],
  [/^table$/, /^(0\[\]|1\.header)\[\]$/],
  [/^(lines|blocks|paragraph|section|indented)$/, CONTENTS],
  [/^(bulletList|numberedList|oneOf)$/, /^0(\[\])+$/],
  [/^hyperlink$/, /^1$/],
];

/** Whether a call, plain or tagged, is sure to take Text at a place. */
export function takesText(call: Node, place: string, inference: Inference): boolean {
  const callee = unwrap(call.callee ?? call.tag!);
  const kind = inference.kindOf(callee);
  if (kind === "style" || kind === "composer") return CONTENTS.test(place);
  // A parser that is called reads its string as markup.
  if (kind === "parser") return call.tag !== undefined && /^\d+$/.test(place);
  // Any other callee is a template's `fill` or `render`, where a slot may want a string for its
  // type or its format.
  if (kind !== "receiver") return false;
  const name = callee.type === "Identifier"
    ? inference.scopes.find(callee.name!, callee)?.path?.at(-1)
    : keyOf(callee);
  return call.tag === undefined &&
    PLACES.some(([names, places]) => names.test(name ?? "") && places.test(place));
}
