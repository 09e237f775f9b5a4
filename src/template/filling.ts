/**
 * The methods of a template that has slots. They are reached through a slot, so a bundle that makes
 * no slots leaves them out.
 */

import { paint } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import { compile } from "./compile.ts";
import { expectValues, resolve, resolvePartly } from "./resolve.ts";
import { Branch, Tree } from "./text_tree.ts";

/** Compiling costs about as much as this many plain renders. */
const RENDERS_BEFORE_COMPILING = 64;

/** How often a template has been rendered for its latest target, and its function once compiled. */
interface Heat {
  readonly target: Target;
  renders: number;
  compiled?: (values: never) => string;
}

export const FILLING = {
  render(tree: Tree, values: unknown, target: Target): string {
    const details = Branch.detailsOf(tree.body as Branch) as { heat?: Heat };
    if (details.heat?.target !== target) details.heat = { target, renders: 0 };
    const { heat } = details;
    if (!heat.compiled && ++heat.renders <= RENDERS_BEFORE_COMPILING) {
      return paint(resolve(Tree.partsOf(tree), expectValues(values)), target);
    }
    return (heat.compiled ??= compile(Tree.partsOf(tree), target))(values as never);
  },

  compile(tree: Tree, target: Target): (values: never) => string {
    return compile(Tree.partsOf(tree), target);
  },

  fill(tree: Tree, values: unknown): Tree[] {
    return resolvePartly(Tree.partsOf(tree), expectValues(values));
  },
};
