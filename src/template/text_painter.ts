/** Turns text into a string by its shape's plan, without flattening it. */

import { paint, Painter } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import { PLAIN } from "../style/style.ts";
import { isPrintable, showControls } from "../unicode/controls.ts";
import { type Plan, planOf, stepsOf } from "./plan.ts";
import { Branch, type Child, Tree } from "./text_tree.ts";

// Engines fold a module's own constants into its code, but load imported ones each time.
const { styleOf } = Tree, { shapeOf } = Branch, isSafe = isPrintable, planFor = planOf;

const USES_BEFORE_PLANNING = 2;

/** Small integers as strings. To look one up is quicker than to convert it. */
const DECIMALS: (string | undefined)[] = new Array(1024).fill(undefined);

/** The second result of `append`: the index of the step after the last one that it used. */
let nextStep = 0;

/**
 * Counts a use of a plan that has no escapes yet, and works them out once that is worth it. Says
 * whether they are ready.
 */
function prepare(plan: Plan, tree: Tree): boolean {
  if (plan.uses++ < USES_BEFORE_PLANNING) return false;
  const steps = stepsOf(tree);
  plan.isPlain = steps.map(({ style }) => style === PLAIN);
  plan.glue = steps.map(({ spans, style }, i) => {
    const glue = paint(spans, plan.target, steps[i - 1]?.style, style);
    // Unlike `+`, joining gives a flat string and not a pair that has to be walked on every use.
    return [glue.slice(0, 1), glue.slice(1)].join("");
  });
  return true;
}

/**
 * `output` with the children's values added, each after its escapes, from `step` of the plan on.
 * `undefined` if a styled value spans lines, since those escapes would then be wrong.
 */
function append(
  output: string,
  children: readonly Child[],
  plan: Plan,
  step: number,
): string | undefined {
  const glue = plan.glue!;
  for (let i = 0; i < children.length; i++) {
    let value = children[i] as Child | Branch;
    if (typeof value !== "string" && typeof value !== "number") value = (value as Tree).body;
    if (typeof value === "string") {
      if (value.length === 0) continue;
      if (!isSafe(value)) {
        value = showControls(value);
        if (!plan.isPlain![step] && value.includes("\n")) return undefined;
      }
      output = output + glue[step++]! + value;
    } else if (typeof value === "number") {
      const digits = (value & 1023) === value ? DECIMALS[value | 0] ??= `${value}` : `${value}`;
      output = output + glue[step++]! + digits;
    } else {
      const longer = append(output, value.children, plan, step);
      if (longer === undefined) return undefined;
      output = longer;
      step = nextStep;
    }
  }
  nextStep = step;
  return output;
}

function paintBranch(tree: Tree, target: Target): string {
  const { body } = tree;
  const shape = typeof body === "object" ? shapeOf(body) : undefined;
  if (shape !== undefined) {
    const plan = planFor(shape, styleOf(tree), target);
    if (plan !== undefined && (plan.glue !== undefined || prepare(plan, tree))) {
      const output = append("", (body as Branch).children, plan, 0);
      if (output !== undefined) return output + plan.glue![nextStep]!;
    }
  }
  const painter = new Painter(target);
  Tree.pour(tree, painter);
  return painter.finish();
}

/**
 * A tree with no slots as a string with escapes. It equals what painting the tree's spans gives.
 */
export function paintText(tree: Tree, target: Target): string {
  const { body } = tree;
  if (typeof body === "string" ? body.length > 0 && isSafe(body) : typeof body === "number") {
    const style = styleOf(tree);
    const plan = planFor(style, style, target)!;
    if (plan.glue !== undefined || prepare(plan, tree)) {
      return plan.glue![0]! + body + plan.glue![1]!;
    }
  }
  return paintBranch(tree, target);
}
