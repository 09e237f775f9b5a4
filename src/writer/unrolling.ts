/**
 * Generates a function that does what `append` in `text_queuing.ts` does, with no loop, for a shape
 * that is used often. Its source holds only fixed code and integers, so all shapes that nest in the
 * same way share one function.
 */

import { OP_INTEGER, OP_TEXT, OP_THOUSANDTHS } from "../render/batch_format.ts";
import { UNSTYLED } from "../style/shared_style.ts";
import { evaluate } from "../template/generated_code.ts";
import { Branch, type Child, Tree } from "../template/text_tree.ts";

/** Generating a function costs about as much as it saves in this many uses. */
export const USES_BEFORE_UNROLLING = 1000;
const MAX_FUNCTIONS = 256;

/**
 * Stores an operation for each value among `children`, from `words[at]` on. Gives `text` with the
 * strings added, or `undefined` if a value is neither a string nor a number.
 */
export type Unrolled = (
  text: string,
  children: readonly Child[],
  operations: Int32Array,
  words: Int32Array,
  at: number,
) => string | undefined;

const functions = new Map<string, Unrolled | undefined>();

/** Stores the operation of a number that is no small integer, and gives the text that it adds. */
export function storeFraction(
  value: number,
  operation: number,
  words: Int32Array,
  at: number,
): string {
  // A decimal of at most ten digits is the shortest that gives its double, as `String` does.
  const thousandths = Math.round(value * 1000) | 0;
  const text = thousandths / 1000 === value ? "" : `${value}`;
  words[at] = operation + (text === "" ? OP_THOUSANDTHS : OP_TEXT);
  words[at + 1] = text === "" ? thousandths : text.length;
  return text;
}

function codeOfStep(value: string, step: number): string {
  const [operation, argument] = [`words[at + ${2 * step}]`, `words[at + ${2 * step + 1}]`];
  return `if (typeof ${value} === "string") {
    ${operation} = operations[${step}] + ${OP_TEXT};
    ${argument} = ${value}.length;
    text += ${value};
  } else if (typeof ${value} !== "number") {
    return undefined;
  } else if ((${value} | 0) === ${value}) {
    ${operation} = operations[${step}] + ${OP_INTEGER};
    ${argument} = ${value};
  } else {
    text += storeFraction(${value}, operations[${step}], words, at + ${2 * step});
  }`;
}

/** The function for branches of this one's shape; `undefined` if there are too many, or code may not be generated. */
export function unroll(branch: Branch): Unrolled | undefined {
  const lines: string[] = [];
  let steps = 0;
  function visit({ children }: Branch, list: string): void {
    children.forEach((child, i) => {
      const body = typeof child === "object" ? child.body : child;
      const [name, item] = [`value${lines.length}`, `${list}[${i}]`];
      if (typeof body === "object" && Branch.shapeOf(body)) {
        lines.push(`const ${name} = ${item}.body.children;`);
        visit(body, name);
      } else if (body !== "") {
        // A value with no style may stand bare.
        const isStyled = typeof child === "object" && Tree.styleOf(child) !== UNSTYLED;
        const bare = isStyled ? "" : `typeof ${item} !== "object" ? ${item} : `;
        lines.push(`const ${name} = ${bare}${item}.body; ${codeOfStep(name, steps++)}`);
      }
    });
  }
  visit(branch, "children");
  const source = `const [storeFraction] = constants;
    return (text, children, operations, words, at) => {\n${lines.join("\n")}\nreturn text;\n};`;
  if (!functions.has(source) && functions.size < MAX_FUNCTIONS) {
    functions.set(source, evaluate(source, [storeFraction]));
  }
  return functions.get(source);
}
