/**
 * The loop over a hot shape's values, unrolled into a generated function. Its source holds only fixed
 * code and integers, and serves every shape that nests in the same way.
 */

import { UNSTYLED } from "../style/shared_style.ts";
import { evaluate } from "./generated_code.ts";
import { type Branch, Tree } from "./tree.ts";

/** Generating a function costs about as much as it saves in this many uses. */
export const USES_BEFORE_UNROLLING = 1000;
const MAX_FUNCTIONS = 256;

const functions = new Map<string, unknown>();

/** What a route does with the values. */
export interface Unrolling {
  /** Those of the function, which must include `children`. */
  readonly parameters: string;
  /** The code knows these as `helper0` and so on. */
  readonly helpers: readonly unknown[];
  /** The code for one value. It is a string or a number, or else the code must give up. */
  step(value: string, index: number): string;
  finish(count: number): string;
}

/** `undefined` where there is to be no such function. */
export function unroll<Unrolled>(branch: Branch, route: Unrolling): Unrolled | undefined {
  const lines: string[] = [];
  let steps = 0;
  function visit({ children }: Branch, list: string): void {
    children!.forEach((child, i) => {
      const body = typeof child === "object" ? Tree.bodyOf(child) : child;
      const [name, item] = [`value${lines.length}`, `${list}[${i}]`];
      if (typeof body === "object" && body.shape) {
        lines.push(`const ${name} = bodyOf(${item}).children;`);
        visit(body, name);
      } else if (body !== "") {
        // A value with no style may stand bare.
        const isStyled = typeof child === "object" && Tree.styleOf(child) !== UNSTYLED;
        const bare = isStyled ? "" : `typeof ${item} !== "object" ? ${item} : `;
        lines.push(`let ${name} = ${bare}bodyOf(${item}); ${route.step(name, steps++)}`);
      }
    });
  }
  visit(branch, "children");
  const names = route.helpers.map((_, i) => `, helper${i}`).join("");
  const source = `const [bodyOf${names}] = constants;
    return (${route.parameters}) => {\n${lines.join("\n")}\n${route.finish(steps)}\n};`;
  if (!functions.has(source) && functions.size < MAX_FUNCTIONS) {
    functions.set(source, evaluate(source, [Tree.bodyOf, ...route.helpers]));
  }
  return functions.get(source) as Unrolled | undefined;
}
