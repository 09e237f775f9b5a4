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

function isBlank(line: string, cursor: GraphemeCursor): boolean {
  const unit = line.charCodeAt(cursor.start);
  return (unit === 0x20 || unit === 0x09) && cursor.end - cursor.start === 1;
}

/** Whether the word at `start` is wider than `room`. It looks no further than it has to. */
function isWiderThan(line: string, start: number, room: number): boolean {
  const cursor = new GraphemeCursor(line, start);
  while (room >= 0 && cursor.next() && !isBlank(line, cursor)) room -= cursor.width;
  return room < 0;
}

/** Where the run of blanks, or of anything else, that starts at `start` ends. */
function endOfRun(line: string, start: number, ofBlanks: boolean): number {
  const cursor = new GraphemeCursor(line, start);
  while (cursor.next() && isBlank(line, cursor) === ofBlanks);
  return cursor.start;
}

/** Where the row that starts at `start` and `column` ends, before any blanks that follow it. */
function endOfRow(line: string, start: number, column: number, measure: Measure): number {
  const cursor = new GraphemeCursor(line, start);
  /** The end of the last whole word, and the start of the word after it. */
  let wordEnd = start;
  let wordStart = start;
  let wasBlank = true;
  while (cursor.next()) {
    const blank = isBlank(line, cursor);
    if (blank && !wasBlank) wordEnd = cursor.start;
    if (!blank && wasBlank) wordStart = cursor.start;
    wasBlank = blank;
    column += cursor.widthAt(column);
    if (column <= measure.columns) continue;

    if (blank) return wordEnd;
    if (!measure.breaksWords) {
      return wordStart > start ? wordEnd : endOfRun(line, cursor.start, false);
    }
    // Every row takes something, even a character that is wider than it.
    if (wordStart === start) return cursor.start === start ? cursor.end : cursor.start;
    // A word that has to be broken anyway may as well start here.
    const isBroken = wordStart < cursor.start &&
      isWiderThan(line, wordStart, measure.columns - measure.restStart);
    return isBroken ? cursor.start : wordEnd;
  }
  return line.length;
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
