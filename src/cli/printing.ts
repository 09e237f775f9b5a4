import { UsageError } from "../command/errors.ts";
import type { ColorSupport } from "../detect/level.ts";
import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { Field } from "../template/field.ts";
import { parseMarkup } from "../template/markup.ts";
import { templateOf } from "../template/node.ts";
import { readTheme } from "../template/theme.ts";
import { isHole } from "../template/tree.ts";
import { checkUsage } from "./console.ts";

/** Markup with its slots filled from pairs of a name and a value. */
export function fillMarkup(
  source: string,
  pairs: readonly (readonly [string, string])[],
  color: ColorSupport,
): string {
  const parts = checkUsage(() => parseMarkup(source, readTheme()));
  const fields = parts.filter(isHole).map(({ field }) => field);
  const values: Record<string, string> = Object.create(null);
  for (const [name, value] of pairs) {
    const named = fields.filter((field) => field.name === name);
    if (named.length === 0) {
      const hint = didYouMean(name, fields.map((field) => field.name));
      throw new UsageError(`the markup has no slot ${describe(name)}${hint}`);
    }
    if (
      named.some(({ type }) => type === "number") &&
      (value.trim() === "" || Number.isNaN(Number(value)))
    ) {
      throw new UsageError(`expected ${describe(name)} to be a number, got ${describe(value)}`);
    }
    values[name] = value;
  }
  // Numbers are shown as they were typed, since a double could round them.
  const asText = parts.map((part) =>
    isHole(part) ? { ...part, field: new Field(part.field.name, { fit: part.field.fit }) } : part
  );
  return checkUsage(() => templateOf(asText).render(values, color));
}
