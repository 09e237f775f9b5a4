/** Puts values into the holes of a flattened template. Every faster route must agree with this. */

import { wrongType } from "../errors/expect.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import type { Shown, Values } from "./field.ts";
import { type Hole, isHole, type Part } from "./tree.ts";

const NO_VALUES: Values = Object.freeze({});

/** Checks the argument that holds the values. Without one, each slot reports itself missing. */
export function expectValues(values: unknown): Values {
  if (typeof values === "object") return values as Values | null ?? NO_VALUES;
  if (values === undefined) return NO_VALUES;
  throw wrongType("fill a template", "the values", "an object", values);
}

/** Fills every hole, or with `partly` those that `values` supplies. */
export function resolve(parts: readonly Part[], values: Values, partly: true): readonly Part[];
export function resolve(parts: readonly Part[], values: Values): readonly PackedSpan[];
export function resolve(parts: readonly Part[], values: Values, partly = false): readonly Part[] {
  const list = new SpanList<Hole>();
  for (const part of parts) {
    if (!isHole(part)) {
      list.push(part.text, part.style);
      continue;
    }
    const { field, style } = part;
    const value = values[field.name];
    if (partly && !field.isSupplied(value, values)) list.pushOther(part);
    else field.push(list, style, value, field.show(value, values));
  }
  return list.items;
}

/** Fills the holes with values that were read and shown already: two entries for each hole. */
export function resolveShown(parts: readonly Part[], read: readonly unknown[]): PackedSpan[] {
  const list = new SpanList();
  let next = 0;
  for (const part of parts) {
    if (isHole(part)) part.field.push(list, part.style, read[next++], read[next++] as Shown);
    else list.push(part.text, part.style);
  }
  return list.items;
}
