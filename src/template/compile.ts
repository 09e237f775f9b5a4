import { paint } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import type { PackedSpan } from "../style/span.ts";
import { PLAIN } from "../style/style.ts";
import type { Values } from "./field.ts";
import { expectValues, resolve } from "./resolve.ts";
import { IRREGULAR, type Reading, Specializer } from "./specializer.ts";
import type { Part } from "./tree.ts";

type Edge = Pick<Reading, "variants" | "variant">;

const OUTSIDE: Edge = { variants: [{ style: PLAIN }], variant: "0" };

/** An expression for everything between two values: escapes, fixed text, and any known value. */
function glue(
  code: Specializer,
  before: Edge,
  spans: readonly PackedSpan[],
  after: Edge,
  target: Target,
): string {
  const table = before.variants.flatMap((from) =>
    after.variants.map((to) => paint(spans, target, from.style, to.style) + (to.text ?? ""))
  );
  if (table.length === 1) return code.constant(table[0]);
  return `${code.constant(table)}[${before.variant} * ${after.variants.length} + ${after.variant}]`;
}

/** Adds the code that makes a value safe, and gives an expression for its text. */
function check(code: Specializer, { hole: { field }, shown, known }: Reading): string {
  const scan = field.trusted ? "true" : `${code.constant(IRREGULAR)}.test(${shown})`;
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
  const terms: string[] = [];
  let before = OUTSIDE;
  let spans: PackedSpan[] = [];
  code.add("let regular = true;");
  for (const step of code.steps) {
    if ("hole" in step) {
      terms.push(glue(code, before, spans, step, target), check(code, step));
      [before, spans] = [step, []];
    } else {
      spans.push(step);
    }
  }
  terms.push(glue(code, before, spans, OUTSIDE, target));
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
