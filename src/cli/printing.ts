import { UsageError } from "../command/errors.ts";
import type { ColorSupport } from "../detect/level.ts";
import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { CheckedSlot } from "../template/checked_slot.ts";
import { parseMarkup } from "../template/markup.ts";
import { templateOf } from "../template/template_node.ts";
import { readTheme } from "../template/markup_theme.ts";
import { isSlot } from "../template/text_tree.ts";
import { checkUsage } from "./console.ts";

/** Markup with its slots filled from pairs of a name and a value. */
export function fillMarkup(
  source: string,
  pairs: readonly (readonly [string, string])[],
  color: ColorSupport,
): string {
  const parts = checkUsage(() => parseMarkup(source, readTheme()));
  const slots = parts.filter(isSlot).map(({ slot }) => slot);
  const values: Record<string, string> = Object.create(null);
  for (const [name, value] of pairs) {
    const named = slots.filter((slot) => slot.name === name);
    if (named.length === 0) {
      const hint = didYouMean(name, slots.map((slot) => slot.name));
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
    isSlot(part) ? { ...part, slot: new CheckedSlot(part.slot.name, { fit: part.slot.fit }) } : part
  );
  return checkUsage(() => templateOf(asText).render(values, color));
}
