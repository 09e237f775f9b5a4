/** Finds a misspelt key in a menu's choice. Types cannot, since a choice may have keys of its own. */

import { nearestName } from "../errors/suggest.ts";
import { Inference } from "./inference.ts";
import { branchesOf, type Context, isFunction, keyOf, type Node, resultsOf } from "./syntax.ts";

const REQUIRED_KEYS = ["label", "value"], OPTIONAL_KEYS = ["hint", "disabled"];

/** What an expression may stand for, through conditions and variables. */
function valuesOf(expression: Node, inference: Inference, seen = new Set<Node>()): Node[] {
  return branchesOf(expression).flatMap((node) => {
    if (seen.has(node)) return [];
    seen.add(node);
    if (node.type !== "Identifier") return [node];
    const { id, init } = inference.scopes.find(node.name!, node)?.declaration ?? {};
    return id?.type === "Identifier" && init ? valuesOf(init, inference, seen) : [node];
  });
}

function isMenu(callee: Node, inference: Inference): boolean {
  return valuesOf(callee, inference).some((node) =>
    inference.kindOf(node) === "receiver" && /^(select|multiSelect)$/.test(
      (node.type === "Identifier"
        ? inference.scopes.find(node.name!, node)?.path?.at(-1)
        : keyOf(node)) ?? "",
    )
  );
}

/** The items of a list, as far as they are written out. */
function itemsOf(list: Node, inference: Inference, seen: Set<Node>): Node[] {
  return valuesOf(list, inference, seen).flatMap((node) => {
    const callback = inference.callbackOf(node);
    const items = callback
      ? valuesOf(callback, inference).filter(isFunction).flatMap(resultsOf)
      : node.elements ?? [];
    return items.flatMap((item) => {
      if (item?.type === "SpreadElement") return itemsOf(item.argument!, inference, seen);
      return item ? valuesOf(item, inference, seen) : [];
    });
  });
}

/** The key that a choice lacks and that `key` is a slip for. */
function intendedKey(key: string, choice: readonly Node[]): string | undefined {
  const hasSpread = choice.some(({ type }) => type === "SpreadElement");
  const lacking = [...hasSpread ? [] : REQUIRED_KEYS, ...OPTIONAL_KEYS]
    .filter((name) => !choice.some((property) => keyOf(property) === name));
  const [word, name] = [key.toLowerCase(), nearestName(key, lacking)];
  // A key with another first letter, as `lint` or `tint` beside `hint`, is a word of its own.
  return name && (word[0] === name[0] || word.endsWith(name)) ? name : undefined;
}

export function createChoiceRule(context: Context): object {
  const inference = new Inference(context.filename);
  /**
   * The lists and choices looked at so far, so that a list that two menus share is reported once.
   */
  const seen = new Set<Node>();
  return {
    CallExpression({ callee, arguments: [options] = [] }: Node): void {
      if (!options || !isMenu(callee!, inference)) return;
      const choices = valuesOf(options, inference)
        .flatMap(({ properties = [] }) => properties)
        .filter((property) => keyOf(property) === "choices")
        .flatMap(({ value }) => itemsOf(value as Node, inference, seen));
      for (const { properties = [] } of choices) {
        for (const property of properties) {
          const key = keyOf(property), intended = key && intendedKey(key, properties);
          if (!intended) continue;
          const message = `A menu ignores the key "${key}" in a choice`;
          context.report({ node: property.key!, message, hint: `Did you mean "${intended}"?` });
        }
      }
    },
  };
}
