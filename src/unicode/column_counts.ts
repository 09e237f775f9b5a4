import { SHORT } from "./controls.ts";
import { GraphemeCursor } from "./graphemes.ts";

/**
 * Matches a run of printable ASCII. Taking four characters a step takes about half the time of
 * searching for the first unprintable one.
 */
const ASCII_RUN = /(?:[ -~][ -~][ -~][ -~])*[ -~]{0,3}/y;

function endOfLongRun(text: string, start: number): number {
  ASCII_RUN.lastIndex = start;
  // Bun's engine gives up on a match of some thirty million characters.
  return ASCII_RUN.test(text) ? ASCII_RUN.lastIndex : endOfRunBefore(text, start, text.length);
}

function endOfRunBefore(text: string, at: number, limit: number): number {
  for (; at < limit; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x20 || unit > 0x7e) break;
  }
  return at;
}

/** Where the printable ASCII from `start` on ends. */
export function endOfAscii(text: string, start: number): number {
  const limit = Math.min(text.length, start + SHORT);
  const end = endOfRunBefore(text, start, limit);
  return end < limit || end === text.length ? end : endOfLongRun(text, end);
}

/**
 * Whether `text` is all printable ASCII, so that each UTF-16 unit is a grapheme one column wide.
 */
export function isPrintableAscii(text: string): boolean {
  if (text.length > SHORT) {
    ASCII_RUN.lastIndex = 0;
    if (ASCII_RUN.test(text)) return ASCII_RUN.lastIndex === text.length;
  }
  let outside = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    outside |= unit - 0x20 | 0x7e - unit;
  }
  return outside >= 0;
}

/** The terminal columns that one line of text takes. */
export function countColumns(line: string): number {
  if (isPrintableAscii(line)) return line.length;
  let columns = 0;
  for (const cursor = new GraphemeCursor(line); cursor.next();) {
    columns += cursor.widthAt(columns);
    // The last of a run of ASCII is left to the cursor, since a mark may follow it.
    const skipped = Math.max(0, endOfAscii(line, cursor.end) - cursor.end - 1);
    columns += skipped;
    cursor.end += skipped;
  }
  return columns;
}

/**
 * The UTF-16 offset of a column in one line of text. A wide grapheme that lies across the column
 * comes after the offset when rounding down, and before it when rounding up.
 */
export function offsetOfColumn(line: string, column: number, round: "down" | "up"): number {
  if (isPrintableAscii(line)) return Math.min(column, line.length);
  let columns = 0;
  for (const cursor = new GraphemeCursor(line); cursor.next();) {
    const end = columns + cursor.widthAt(columns);
    if (end > column && (round === "down" || columns >= column)) return cursor.start;
    columns = end;
  }
  return line.length;
}
