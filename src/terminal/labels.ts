import { t } from "../template/compose.ts";
import type { Text } from "../template/template.ts";
import { slice, truncate } from "../text/cut.ts";
import { width } from "../text/width.ts";
import type { Item } from "./choices.ts";

/** How many columns of what two labels share are kept before the place where they part. */
const CONTEXT = 4;

function sharedColumns(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a === b ? 0 : width(a.slice(0, length).toWellFormed());
}

/** A label cut to some columns, so that what tells it from the others on screen stays. */
export function fitLabel(
  item: Item,
  others: readonly Item[],
  room: number,
  ellipsis: string,
): Text {
  const label = t`${item.label}`, mark = width(ellipsis);
  if (item.columns <= room) return label;
  const shared = others.reduce(
    (most, { plain }) => Math.max(most, sharedColumns(item.plain, plain)),
    0,
  );
  const head = Math.floor(room / 3), rest = room - head - mark;
  if (shared + 2 * CONTEXT + mark <= room || rest < 1) return truncate(label, room, { ellipsis });
  const from = Math.min(
    Math.max(head + 1, shared - Math.min(CONTEXT, rest >> 2)),
    item.columns - rest,
  );
  return t`${slice(label, 0, head)}${ellipsis}${truncate(slice(label, from), rest, { ellipsis })}`;
}
