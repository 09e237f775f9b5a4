/**
 * The sequences that draw and erase the live region, for each place where the cursor can rest
 * between two frames.
 *
 * Below the rows, the screen is fit for the shell at every moment, so Ctrl-C needs no handler, which
 * blocking work would hold up. The next frame starts from a saved position, and so wipes out the
 * echo of any key. It would wipe out another program's output too.
 *
 * On the first row, whatever another program writes lands on the region and leaves the cursor after
 * itself, so erasing from there on cannot touch it.
 */

import type { Size } from "../runtime/tty.ts";
import { width } from "../text/width.ts";
import type { Frame } from "./frame.ts";
import { eraseLine, eraseScreen, move, moveTo, restoreCursor, saveCursor } from "./sequences.ts";

/** The most rows that are kept free below the cursor. */
const MOST_SPARE_ROWS = 8;
/** How long a resize counts as going on. While a window is dragged, tmux tells of its sizes late. */
const SETTLING_MS = 1000;

export interface Drawing {
  /** The sequence that draws the frame from the start of an empty row. */
  readonly sequence: string;
  /** Erases the frame, and ends on an empty row. `mayHaveMoved` puts a saved position in doubt. */
  erasing(size: Size, mayHaveMoved: boolean): string;
}

/** Erases from the cursor's row down, given its column, but spares a line that someone has begun. */
export function erasingFrom(caret: number, columns: number): string {
  // A window that has narrowed has wrapped the row.
  const up = move(0, -Math.floor(caret / columns));
  // The blanks just fill the row, or wrap if the cursor is further on, after an unfinished line.
  const blanks = " ".repeat(columns - caret % columns);
  // From the very corner, tmux would take this for a cleared screen and keep it as history.
  return `${blanks}\r${up}${eraseLine()}${moveTo(1)}${eraseScreen("after")}\r`;
}

export function restingOnTop({ rows, caret = 0 }: Frame): Drawing {
  return {
    sequence: rows.length === 0 ? "" : rows.join("\r\n") + move(0, 1 - rows.length) + moveTo(caret),
    erasing: ({ columns }) => erasingFrom(caret, columns),
  };
}

/** Draws a frame and leaves the cursor below it. The frame must have fewer rows than the screen. */
export function restingBelow({ rows }: Frame, { rows: height }: Size): Drawing {
  // A saved position does not scroll with the text, so Enter must find free rows to move into.
  const taken = Math.min(rows.length + Math.min(height >> 2, MOST_SPARE_ROWS), height - 1);
  return {
    sequence: `${"\n".repeat(taken)}${move(0, -taken)}${saveCursor()}${rows.join("\r\n")}\r\n`,
    erasing(now, mayHaveMoved): string {
      const erase = erasingFrom(0, now.columns);
      if (!mayHaveMoved) return restoreCursor() + erase;
      const wrappedRows = rows.map((row) => Math.max(1, Math.ceil(width(row) / now.columns)));
      return `\r${move(0, -wrappedRows.reduce((sum, count) => sum + count))}${erase}`;
    },
  };
}

/** Tells whether a window is being resized, when some terminals move the text but no saved position. */
export class ResizeWatcher {
  #size: Size | undefined;
  #changedAt = -Infinity;

  /** Whether the size has changed lately. To be called before each frame. */
  isResizing(size: Size): boolean {
    const before = this.#size ?? size, now = performance.now();
    if (size.columns !== before.columns || size.rows !== before.rows) this.#changedAt = now;
    this.#size = size;
    return now - this.#changedAt < SETTLING_MS;
  }
}
