import { GraphemeCursor } from "./graphemes.ts";

/** Matching four characters a step takes about half the time of searching for a bad one. */
const PRINTABLE_ASCII = /^(?:[ -~][ -~][ -~][ -~])*[ -~]{0,3}$/;

/** Whether every UTF-16 unit of `text` is a grapheme one column wide, at a glance. */
export function isPrintableAscii(text: string): boolean {
  // Starting a regular expression costs as much as looking at sixteen characters.
  if (text.length > 16) return PRINTABLE_ASCII.test(text);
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
  for (const cursor = new GraphemeCursor(line); cursor.next();) columns += cursor.widthAt(columns);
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
