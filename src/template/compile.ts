import { paint } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import { PRINTABLE_ASCII } from "../unicode/columns.ts";
import type { Values } from "./field.ts";
import { expectValues, resolve } from "./resolve.ts";
import { type Reading, Specializer } from "./specializer.ts";
import type { Part } from "./tree.ts";

/** Adds the code that makes a value safe, and gives an expression for its text. */
function check(code: Specializer, { hole: { field }, shown, known }: Reading): string {
  const scan = field.trusted ? "true" : `!${code.constant(PRINTABLE_ASCII)}.test(${shown})`;
  // Ready escapes are wrong around an empty value, a line ending or styled text.
  code.add(`if (${known ? `${known} === undefined && ` : ""}typeof ${shown} !== "number") {
    if (typeof ${shown} !== "string" || ${shown} === "") regular = false;
    else if (${scan}) {
      ${shown} = ${code.constant(field)}.makeSafe(${shown});
      if (${shown}.includes("\\n")) regular = false;
    }
  }`);
  return known ? `(${known} === undefined ? ${shown} : "")` : shown;
}

function specialize(code: Specializer, target: Target): ((values: Values) => string) | undefined {
  code.add("let regular = true;");
  const terms = code.gaps.flatMap((gap) => [
    code.choose(
      gap,
      (from, to) => paint(gap.spans, target, from.style, to.style) + (to.text ?? ""),
    ),
    ...gap.after ? [check(code, gap.after)] : [],
  ]);
  code.add(`if (!regular) ${code.bailOut((spans) => paint(spans, target))}`);
  code.add(`return ${terms.join(" + ")};`);
  return code.build();
}

/** A function that renders `parts` to a string, with the escapes between them worked out ahead. */
export function compile(parts: readonly Part[], target: Target): (values: Values) => string {
  const code = Specializer.for(parts);
  return (code && specialize(code, target)) ??
    ((values) => paint(resolve(parts, expectValues(values)), target));
}
