import { paint } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import { isPrintable, SHORT } from "../unicode/controls.ts";
import { expectValues, resolve } from "./resolve.ts";
import { type Gap, type SlotCode, Specializer } from "./specializer.ts";
import type { Part, Values } from "./text_tree.ts";

/**
 * A compiled template caches each integer below this already joined to the escapes before it, which
 * saves one concatenation for each such value.
 */
const SMALL_INTEGERS = 1024;

/**
 * Joins escapes and a number. Unlike `+`, `join` gives a flat string, and not a pair that has to be
 * walked on every use.
 */
function joinFlat(glue: string, value: number): string {
  return [glue, value].join("");
}

/**
 * Code that sets `isSafe` to whether the variable named `text` is printable. Short strings are
 * checked inline, where the engine learns what kind of string each slot gets; others are passed to
 * the function that `isPrintable` names.
 */
function printableCheck(text: string, isPrintable: string): string {
  return `let outside = ${SHORT} - ${text}.length;
    if (outside >= 0) {
      for (let i = 0; i < ${text}.length; i++) {
        const unit = ${text}.charCodeAt(i);
        outside |= unit - 0x20 | 0x7e - unit;
      }
    }
    const isSafe = outside >= 0 || ${isPrintable}(${text});`;
}

/** Adds the code that makes a value safe. */
function check(code: Specializer, { placed: { slot }, shown, known, padded }: SlotCode): void {
  const check = slot.trusted
    ? "const isSafe = false;"
    : printableCheck(shown, code.constant(isPrintable));
  // Escapes worked out ahead are wrong around an empty value, a line ending or styled text.
  const unchecked = [known, padded].flatMap((safe) => safe ? `${safe} === undefined && ` : []);
  code.add(`if (${unchecked.join("")}typeof ${shown} !== "number") {
    if (typeof ${shown} !== "string" || ${shown}.length === 0) regular = false;
    else {
      ${check}
      if (!isSafe) {
        ${shown} = ${code.constant(slot)}.makeSafe(${shown});
        if (${shown}.includes("\\n")) regular = false;
      }
    }
  }`);
}

/** Adds the code that appends a gap, with its escapes, and the value after it. */
function append(code: Specializer, gap: Gap, target: Target): void {
  const glue = code.choose(
    gap,
    (from, to) => paint(gap.spans, target, from.style, to.style) + (to.text ?? ""),
  );
  if (!gap.after) return code.add(`return output + ${glue};`);
  const { shown, known } = gap.after;
  if (known) {
    code.add(`if (${known} !== undefined) output += ${glue}; else`);
  } else if (!gap.before?.known) {
    code.add(`if (typeof ${shown} === "number" && (${shown} & ${SMALL_INTEGERS - 1}) === ${shown}) {
      output += ${code.constant(new Array(SMALL_INTEGERS))}[${shown} | 0] ??=
        ${code.constant(joinFlat)}(${glue}, ${shown});
    } else`);
  }
  code.add(`output = output + ${glue} + ${shown};`);
}

function specialize(code: Specializer, target: Target): ((values: Values) => string) | undefined {
  code.add(`let regular = true, output = "";`);
  for (const { after } of code.gaps) if (after) check(code, after);
  code.add(`if (!regular) ${code.bailOut((spans) => paint(spans, target))}`);
  for (const gap of code.gaps) append(code, gap, target);
  return code.build();
}

/** A function that renders `parts` to a string, with the escapes between them worked out ahead. */
export function compile(parts: readonly Part[], target: Target): (values: Values) => string {
  const code = Specializer.for(parts);
  return (code && specialize(code, target)) ??
    ((values) => paint(resolve(parts, expectValues(values)), target));
}
