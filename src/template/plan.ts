/** What is worked out once for all texts of one shape, in one style, for one target. */

import type { Target } from "../render/target.ts";
import type { SharedStyle } from "../style/shared_style.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { type Child, Tree } from "./text_tree.ts";

const { styleOf } = Tree;

const MAX_PLANS = 16;

/** The fixed text before a value, and that value's style. The last leads to the default style. */
export interface Step {
  readonly spans: readonly PackedSpan[];
  readonly style: PackedStyle;
}

export class Plan {
  /** The style over the whole shape. */
  readonly style: SharedStyle;
  readonly target: Target;
  readonly next: Plan | undefined;
  /** How often it has been used, while that matters. Text that is used once pays for none of it. */
  uses = 0;
  /** For strings: each step with its escapes, and whether its value may span lines. */
  glue: readonly string[] | undefined;
  isPlain: readonly boolean[] | undefined;
  /** For the Writer. */
  pens: unknown;

  constructor(style: SharedStyle, target: Target, next: Plan | undefined) {
    this.style = style;
    this.target = target;
    this.next = next;
  }
}

/** `owner` is a shape, or for a single value, its style. */
export function planOf(
  owner: { plan: unknown },
  style: SharedStyle,
  target: Target,
): Plan | undefined {
  const first = owner.plan as Plan | undefined;
  return first !== undefined && first.style === style && first.target === target
    ? first
    : findPlan(owner, style, target);
}

function findPlan(owner: { plan: unknown }, style: SharedStyle, target: Target): Plan | undefined {
  let count = 0;
  for (let plan = owner.plan as Plan | undefined; plan; plan = plan.next, count++) {
    if (plan.style === style && plan.target === target) return plan;
  }
  if (!style.mayBeKept && owner !== style) return undefined;
  // When there are too many, the newest gives way, and the others stay of use.
  const first = owner.plan as Plan | undefined;
  return owner.plan = new Plan(style, target, count < MAX_PLANS ? first : first!.next);
}

/** The steps of a tree that is one value or has a shape. An empty value has none. */
export function stepsOf(tree: Tree): Step[] {
  const steps: Step[] = [];
  let list = new SpanList();
  function visit(child: Child, outer: PackedStyle): void {
    const body = typeof child === "object" ? child.body : child;
    const style = typeof child === "object" ? outer.merge(styleOf(child).style) : outer;
    if (typeof body === "object") {
      body.children.forEach((each, i) => {
        list.push(body.literals?.[i] ?? "", style);
        visit(each, style);
      });
      list.push(body.literals?.at(-1) ?? "", style);
    } else if (body !== "") {
      steps.push({ spans: list.items, style });
      list = new SpanList();
    }
  }
  visit(tree, PLAIN);
  return [...steps, { spans: list.items, style: PLAIN }];
}
