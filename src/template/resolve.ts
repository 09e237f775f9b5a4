/** Puts values into the slots of a flattened template. Every faster route must agree with this. */

import { wrongType } from "../errors/expect.ts";
import { share } from "../style/shared_style.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import { PLAIN_CALLS } from "./call_site.ts";
import { branchOf } from "./content.ts";
import { isSlot, type Part, type PlacedSlot, type Shown, Tree, type Values } from "./text_tree.ts";

const NO_VALUES: Values = Object.freeze({});

/** Checks the argument that holds the values. Without one, each slot reports itself missing. */
export function expectValues(values: unknown): Values {
  if (typeof values === "object") return values as Values | null ?? NO_VALUES;
  if (values === undefined) return NO_VALUES;
  throw wrongType("fill a template", "the values", "an object", values);
}

/** Fills every slot. */
export function resolve(parts: readonly Part[], values: Values): readonly PackedSpan[] {
  const list = new SpanList();
  for (const part of parts) {
    if (isSlot(part)) {
      const value = values[part.slot.name];
      part.slot.push(list, part.style, value, part.slot.show(value, values));
    } else {
      list.push(part.text, part.style);
    }
  }
  return list.items;
}

/** Fills the slots that `values` supplies. Text is nested and not copied, however large it is. */
export function resolvePartly(parts: readonly Part[], values: Values): Tree[] {
  const trees: Tree[] = [];
  let list = new SpanList<PlacedSlot>();
  for (const part of parts) {
    if (!isSlot(part)) {
      list.push(part.text, part.style);
      continue;
    }
    const { slot, style } = part;
    const value = values[slot.name];
    const shown = slot.isSupplied(value, values) ? slot.show(value, values) : undefined;
    if (shown === undefined) {
      list.pushOther(part);
    } else if (shown instanceof Tree) {
      trees.push(
        Tree.of(list.items),
        new Tree(share(slot.styleFor(style, value)), branchOf([shown], PLAIN_CALLS)),
      );
      list = new SpanList();
    } else {
      slot.push(list, style, value, shown);
    }
  }
  return [...trees, Tree.of(list.items)];
}

/**
 * Fills the slots from `read`, which holds two entries for each: its value, then what its `show`
 * gave.
 */
export function resolveShown(parts: readonly Part[], read: readonly unknown[]): PackedSpan[] {
  const list = new SpanList();
  let next = 0;
  for (const part of parts) {
    if (isSlot(part)) part.slot.push(list, part.style, read[next++], read[next++] as Shown);
    else list.push(part.text, part.style);
  }
  return list.items;
}
