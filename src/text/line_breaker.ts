import { isPrintableAscii } from "../unicode/columns.ts";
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
}

/** Whether the word at `start` is wider than `room`. It looks no further than it has to. */
function isWiderThan(line: string, start: number, room: number): boolean {
  // No unit is wider than two columns.
  const limit = Math.min(line.length, start + room / 2);
  for (let at = start; at < limit; at++) if (isBlankAt(line, at)) return false;
  const cursor = new GraphemeCursor(line, start);
  while (room >= 0 && cursor.next() && !isBlankAt(line, cursor.start)) room -= cursor.width;
  return room < 0;
}

/** Where the run of blanks, or of anything else, that starts at `start` ends. */
function endOfRun(line: string, start: number, ofBlanks: boolean): number {
  while (start < line.length && isBlankAt(line, start) === ofBlanks) start++;
  return start;
}

/** Where the first grapheme starts that would pass the row's end; if none would, the line's end. */
function findOverflow(line: string, start: number, column: number, columns: number): number {
  // One unit more, since it could be a mark that widens the one before it.
  const end = Math.min(line.length, start + columns - column);
  if (isPrintableAscii(line.slice(start, end + 1))) return end;
  const cursor = new GraphemeCursor(line, start);
  while (cursor.next() && (column += cursor.widthAt(column)) <= columns);
  return cursor.start;
}

/** Whether a blank that is a grapheme of its own lies at an offset. */
function isBlankAt(line: string, offset: number): boolean {
  const unit = line.charCodeAt(offset);
  return unit === 0x20 ? standsAlone(line, offset) : unit === 0x09;
}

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
  // A word that has to be broken anyway may as well start here.
  const isBroken = measure.breaksWords && wordStart < overflow &&
    isWiderThan(line, wordStart, measure.columns - measure.restStart);
  if (isBroken) return overflow;
  let wordEnd = wordStart;
  while (wordEnd > start && isBlankAt(line, wordEnd - 1)) wordEnd--;
  return wordEnd;
}

/** Calls `visit` with the offsets of each row of a line. The blanks at a break are in no row. */
export function forEachRow(
  line: string,
  measure: Measure,
  visit: (start: number, end: number, isFirst: boolean) => void,
): void {
  let isFirst = true;
  let start = 0;
  do {
    const end = endOfRow(line, start, isFirst ? measure.firstStart : measure.restStart, measure);
    const next = endOfRun(line, end, true);
    // Leading blanks that leave no room for the first word give way, and make no empty row.
    if (end > start || next === line.length) {
      visit(start, end, isFirst);
      isFirst = false;
    }
    start = next;
  } while (start < line.length);
}
