import { isPrintableAscii } from "../unicode/column_counts.ts";
import { GraphemeCursor } from "../unicode/graphemes.ts";

/** The room that one line of text is broken to fit, in columns. */
export interface Measure {
  /** Where every row must end. */
  readonly columns: number;
  /** Where the first row starts. */
  readonly firstStart: number;
  /** Where the other rows start. */
  readonly restStart: number;
  readonly breaksWords: boolean;
  /** Given the offsets of a row, may give another place for the row to end. */
  readonly moveEnd?: (start: number, end: number) => number;
}

/** How many rows the rest of a word takes, from `start` on. */
function rowsOfWord(line: string, start: number, room: number): number {
  let rows = 0, left = 0;
  for (const cursor = new GraphemeCursor(line, start); cursor.next();) {
    if (isBlankAt(line, cursor.start)) break;
    if (cursor.width > left) [rows, left] = [rows + 1, room];
    left -= cursor.width;
  }
  return rows;
}

/**
 * Whether the word at `start` ends a row sooner if it is cut at `overflow` than if it starts a new
 * row. Only a word that has to be broken anyway can.
 */
function savesRow(line: string, start: number, overflow: number, room: number): boolean {
  // No unit is wider than two columns, so most words are seen at once to fit on the next row.
  const limit = Math.min(line.length, start + room / 2);
  for (let at = start; at < limit; at++) if (isBlankAt(line, at)) return false;
  return rowsOfWord(line, overflow, room) < rowsOfWord(line, start, room);
}

/** Where the run of blanks, or of anything else, that starts at `start` ends. */
function endOfRun(line: string, start: number, ofBlanks: boolean): number {
  while (start < line.length && isBlankAt(line, start) === ofBlanks) start++;
  return start;
}

/** Where the first grapheme starts that would pass the row's end; if none would, the line's end. */
function findOverflow(line: string, start: number, column: number, columns: number): number {
  // One unit past the row is checked too, since it could be a mark that widens the one before it.
  const end = Math.min(line.length, start + columns - column);
  if (isPrintableAscii(line.slice(start, end + 1))) return end;
  const cursor = new GraphemeCursor(line, start);
  while (cursor.next() && (column += cursor.widthAt(column)) <= columns);
  return cursor.start;
}

/** Whether a blank that is a grapheme of its own lies at an offset. */
export function isBlankAt(line: string, offset: number): boolean {
  const unit = line.charCodeAt(offset);
  return unit === 0x20 ? standsAlone(line, offset) : unit === 0x09;
}

/** Whether the space at `offset` is a grapheme of its own. */
function standsAlone(line: string, offset: number): boolean {
  const before = offset === 0 ? 0 : line.charCodeAt(offset - 1);
  const after = offset + 1 === line.length ? 0 : line.charCodeAt(offset + 1);
  if (before < 0x300 && after < 0x300) return true;
  // A mark after it, or a prefix before it, would make it part of a character.
  const around = line.slice(Math.max(0, offset - 2), offset + 3);
  for (const cursor = new GraphemeCursor(around); cursor.next();) {
    if (cursor.start === Math.min(offset, 2)) return cursor.end === cursor.start + 1;
  }
  return false;
}

/** Where the row that starts at `start` and `column` ends, before any blanks that follow it. */
function endOfRow(line: string, start: number, column: number, measure: Measure): number {
  const overflow = findOverflow(line, start, column, measure.columns);
  if (overflow === line.length) return overflow;
  const isInWord = !isBlankAt(line, overflow);
  let wordStart = overflow;
  while (isInWord && wordStart > start && !isBlankAt(line, wordStart - 1)) wordStart--;

  if (isInWord && wordStart === start) {
    if (!measure.breaksWords) return endOfRun(line, overflow, false);
    // Every row takes something, even a character that is wider than it.
    const cursor = new GraphemeCursor(line, start);
    return overflow === start && cursor.next() ? cursor.end : overflow;
  }
  if (measure.breaksWords && wordStart < overflow) {
    if (savesRow(line, wordStart, overflow, measure.columns - measure.restStart)) return overflow;
  }
  let wordEnd = wordStart;
  while (wordEnd > start && isBlankAt(line, wordEnd - 1)) wordEnd--;
  return wordEnd;
}

/**
 * {@linkcode endOfRow} for a line of printable ASCII, where a unit is a column and only a space is
 * a blank.
 */
function endOfAsciiRow(line: string, start: number, column: number, measure: Measure): number {
  const overflow = start + measure.columns - column;
  if (overflow >= line.length) return line.length;
  let at = overflow;
  if (line.charCodeAt(overflow) !== 0x20) {
    while (at > start && line.charCodeAt(at - 1) !== 0x20) at--;
    if (at === start && measure.breaksWords) return overflow;
    const space = line.indexOf(" ", overflow), wordEnd = space === -1 ? line.length : space;
    if (at === start) return wordEnd;
    const room = measure.columns - measure.restStart;
    const isSaving = Math.ceil((wordEnd - overflow) / room) < Math.ceil((wordEnd - at) / room);
    if (measure.breaksWords && isSaving) return overflow;
  }
  while (at > start && line.charCodeAt(at - 1) === 0x20) at--;
  return at;
}

/** Calls `visit` with the offsets of each row of a line. The blanks at a break are in no row. */
export function forEachRow(
  line: string,
  measure: Measure,
  visit: (start: number, end: number, isFirst: boolean) => void,
  isAscii: boolean = isPrintableAscii(line),
): void {
  let isFirst = true;
  let start = 0;
  do {
    const column = isFirst ? measure.firstStart : measure.restStart;
    const fullEnd = isAscii
      ? endOfAsciiRow(line, start, column, measure)
      : endOfRow(line, start, column, measure);
    const end = measure.moveEnd?.(start, fullEnd) ?? fullEnd;
    const next = endOfRun(line, end, true);
    // Leading blanks that leave no room for the first word give way, and make no empty row.
    if (end > start || next === line.length) {
      visit(start, end, isFirst);
      isFirst = false;
    }
    start = next;
  } while (start < line.length);
}
