/** Fitting text of any number of lines into the rows that a widget has. */

import type { Size } from "../runtime/tty.ts";
import { concat, join } from "../template/compose.ts";
import type { Text } from "../template/template.ts";
import { splitLines, truncate } from "../text/cut.ts";
import { wrap } from "../text/wrap.ts";
import { isPrintable } from "../unicode/controls.ts";
import type { Look } from "./widget_theme.ts";

/** The lines of a text, without the empty one that follows a last newline. */
export function linesIn(text: Text | string): Text[] {
  const lines = splitLines(concat(text));
  return lines.length > 1 && lines.at(-1)!.plain === "" ? lines.slice(0, -1) : lines;
}

/** A text with a space for each line break. */
export function oneLine(text: Text | string): Text | string {
  return typeof text === "string" && isPrintable(text) ? text : join(splitLines(concat(text)), " ");
}

/** A text wrapped to the screen. Of too many rows the last are kept, after a mark. */
export function wrapped(
  text: Text,
  { size: { columns }, look: { symbols: { ellipsis } } }: { size: Size; look: Look },
  maxRows: number,
): Text[] {
  const all = splitLines(wrap(text, columns)), rows = all.slice(-Math.max(1, maxRows));
  if (rows.length === all.length) return rows;
  const marked = truncate(concat(ellipsis, rows[0]!), columns, { position: "start", ellipsis });
  return rows.with(0, marked);
}
