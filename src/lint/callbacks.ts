/** Finds a style that is called back with an index, which it takes for more content. */

import type { Inference } from "./inference.ts";
import { keyOf, type Node, unwrap } from "./syntax.ts";

/** Whether an expression gives an iterator and not an array, as far as its syntax shows. */
function isIterator(expression: Node, inference: Inference, seen = new Set<Node>()): boolean {
  const node = unwrap(expression);
  if (seen.has(node)) return false;
  seen.add(node);
  const declarationOf = (name: Node): Node | undefined =>
    name.type === "Identifier" ? inference.scopes.find(name.name!, name)?.declaration : undefined;
  if (node.type !== "CallExpression") {
    const { id, init } = declarationOf(node) ?? {};
    return id?.type === "Identifier" && !!init && isIterator(init, inference, seen);
  }
  const callee = unwrap(node.callee!);
  if (callee.type !== "MemberExpression") return declarationOf(callee)?.generator === true;
  const method = keyOf(callee) ?? "";
  // `Object.keys(value)` and its like give arrays.
  if (/^(keys|values|entries)$/.test(method)) return node.arguments!.length === 0;
  if (method === "from") return inference.isGlobal(callee.object!, "Iterator");
  return method === "matchAll" ||
    (/^(map|flatMap|filter|take|drop)$/.test(method) &&
      isIterator(callee.object!, inference, seen));
}

/**
 * The style that a call passes to `Array.from` or to an iterator's `map` or `flatMap`, if any.
 * Those call it with an item and an index, which look like any other content, whereas a style
 * recognises the three arguments of an array's `map`.
 */
export function indexedStyleIn(call: Node, inference: Inference): Node | undefined {
  const callback = inference.callbackOf(call);
  if (!callback || inference.kindOf(callback) !== "style") return undefined;
  const { object } = unwrap(call.callee!);
  return inference.isGlobal(object!, "Array") || isIterator(object!, inference)
    ? callback
    : undefined;
}
