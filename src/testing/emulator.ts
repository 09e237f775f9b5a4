/** A terminal's screen, as text alone. It obeys the sequences that tinct writes, and skips the others. */

import { countColumns } from "../unicode/column_counts.ts";
import { graphemesOf } from "../unicode/graphemes.ts";

/** A row's cells. The second of a wide character is empty, and a hole is a blank. */
type Row = string[];

const TOKEN =
  /\x1b\[([?>]?)([\d;:]*)[ -/]*([@-~])|\x1b\]([^\x07\x1b]*)(?:\x07|\x1b\\)|\x1b([^[\]])|([\0-\x1a\x1c-\x1f\x7f])|([^\0-\x1f\x7f]+)/y;
const TAB_WIDTH = 8;

const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value));
const blanks = (count: number): Row => Array(Math.max(0, count)).fill(" ");
const textOf = (row: Row): string => Array.from(row, (cell = " ") => cell).join("").trimEnd();

export class Emulator {
  columns: number;
  /** The cursor's column. It equals `columns` after a row's last cell has been written. */
  x = 0;
  y = 0;
  #rows: Row[];
  #scrollback: Row[] = [];
  /** The main screen, while the alternate one is shown. */
  #main: { rows: Row[]; x: number; y: number } | undefined;
  #saved = { x: 0, y: 0 };
  #region: readonly [top: number, bottom: number];
  #wraps = true;
  /** The start of a sequence whose end has not come. */
  #pending = "";
  readonly #answer: (question: "cursor" | "foreground" | "background") => void;

  constructor(
    columns: number,
    rows: number,
    answer: (question: "cursor" | "foreground" | "background") => void,
  ) {
    this.columns = columns;
    this.#rows = Array.from({ length: rows }, () => []);
    this.#region = [0, rows - 1];
    this.#answer = answer;
  }

  get rows(): number {
    return this.#rows.length;
  }

  /** The screen's lines, after those that have scrolled away from the main screen. */
  get text(): string {
    return [...this.#main ? [] : this.#scrollback, ...this.#rows].map(textOf).join("\n").trimEnd();
  }

  /** Changes the size. Lines are cut, as in xterm, and not wrapped again. */
  resize(columns: number, rows: number): void {
    const lost = Math.max(0, this.y + 1 - rows);
    this.#scrollback.push(...this.#main ? [] : this.#rows.slice(0, lost));
    const fit = (old: Row[]): Row[] =>
      Array.from({ length: rows }, (_, y) => old[y]?.slice(0, columns) ?? []);
    this.#rows = fit(this.#rows.slice(lost));
    if (this.#main) this.#main.rows = fit(this.#main.rows);
    [this.columns, this.#region] = [columns, [0, rows - 1]];
    this.#moveTo(this.x, this.y - lost);
  }

  write(text: string): void {
    const all = this.#pending + text;
    let at = 0;
    for (let match; (TOKEN.lastIndex = at, match = TOKEN.exec(all)); at += match[0].length) {
      const [, lead, parameters, final, command, escaped, control, plain] = match;
      if (plain) graphemesOf(plain).forEach((grapheme) => this.#print(grapheme));
      else if (control) this.#control(control);
      else if (escaped === "7") this.#saved = { x: this.x, y: this.y };
      else if (escaped === "8") this.#moveTo(this.#saved.x, this.#saved.y);
      else if (/^1[01];\?$/.test(command ?? "")) {
        this.#answer(command![1] === "0" ? "foreground" : "background");
      } else if (final && lead === "") {
        this.#obey(
          final,
          parameters!.split(";").map((each) => parseInt(each) || 0),
        );
      } else if (final === "h" || final === "l") {
        parameters!.split(";").forEach((mode) => this.#setMode(mode, final === "h"));
      }
    }
    this.#pending = all.slice(at);
  }

  #moveTo(x: number, y: number): void {
    [this.x, this.y] = [clamp(x, 0, this.columns - 1), clamp(y, 0, this.rows - 1)];
  }

  #print(grapheme: string): void {
    const width = Math.min(this.columns, countColumns(grapheme));
    if (width === 0) return;
    if (this.x + width > this.columns) {
      if (this.#wraps) this.#control("\n");
      else this.x = this.columns - width;
    }
    this.#erase(this.x, this.x + width);
    this.#rows[this.y]![this.x++] = grapheme;
    if (width > 1) this.#rows[this.y]![this.x++] = "";
  }

  #control(character: string): void {
    if (character === "\r") this.x = 0;
    else if (character === "\b") this.#obey("D", []);
    else if (character === "\t") this.#moveTo(this.x + TAB_WIDTH - this.x % TAB_WIDTH, this.y);
    else if (character === "\n") {
      const [top, bottom] = this.#region;
      if (this.y === bottom && top === 0 && !this.#main) this.#scrollback.push(this.#rows[0]!);
      if (this.y === bottom) this.#scroll(top, 1);
      this.#moveTo(0, this.y === bottom ? bottom : this.y + 1);
    }
  }

  /** Blanks cells of the cursor's row, with the other half of any wide character among them. */
  #erase(from: number, to: number): void {
    const row = this.#rows[this.y]!;
    row.fill(" ", row[from] === "" ? from - 1 : from, row[to] === "" ? to + 1 : to);
  }

  /** Scrolls the rows between `top` and the scroll region's end up, or by a negative count down. */
  #scroll(top: number, count: number): void {
    const old = this.#rows.slice(top, this.#region[1] + 1);
    old.forEach((_, i) => this.#rows[top + i] = old[i + count] ?? []);
  }

  #setMode(mode: string, isOn: boolean): void {
    if (mode === "7") this.#wraps = isOn;
    if (mode !== "1049" || isOn === !!this.#main) return;
    const main = this.#main;
    this.#main = isOn ? { rows: this.#rows, x: this.x, y: this.y } : undefined;
    this.#rows = main?.rows ?? this.#rows.map(() => []);
    if (main) this.#moveTo(main.x, main.y);
  }

  #obey(final: string, [first = 0, second = 0]: readonly number[]): void {
    const count = first || 1, { y, columns } = this, x = Math.min(this.x, columns - 1);
    const row = this.#rows[y]!, [top, bottom] = this.#region;
    // Editing cells ends the wait to wrap.
    if ("X@P".includes(final)) this.x = x;
    switch (final) {
      case "A":
        return this.#moveTo(x, Math.max(y - count, y >= top ? top : 0));
      case "B":
        return this.#moveTo(x, Math.min(y + count, y <= bottom ? bottom : Infinity));
      case "C":
        return this.#moveTo(x + count, y);
      case "D":
        return this.#moveTo(x - count, y);
      case "G":
        return this.#moveTo(count - 1, y);
      case "H":
        return this.#moveTo((second || 1) - 1, count - 1);
      case "K":
        return this.#erase(first === 0 ? this.x : 0, first === 1 ? x + 1 : columns);
      case "X":
        return this.#erase(x, x + count);
      case "S":
        return this.#scroll(top, count);
      case "T":
        return this.#scroll(top, -count);
      case "J":
        if (first === 3) return void (this.#scrollback = []);
        this.#obey("K", [first]);
        this.#rows = this.#rows.map((each, i) =>
          i === y || (first === 0 && i < y) || (first === 1 && i > y) ? each : []
        );
        return;
      case "L":
      case "M":
        if (y < top || y > bottom) return;
        this.#scroll(y, final === "M" ? count : -count);
        return this.#moveTo(0, y);
      case "@":
        row.splice(x, 0, ...blanks(Math.min(count, columns)));
        return void row.splice(columns);
      case "P":
        return void row.splice(x, count);
      case "r":
        this.#region = [count - 1, Math.min(second || Infinity, this.rows) - 1];
        return this.#moveTo(0, 0);
      case "n":
        if (first === 6) this.#answer("cursor");
    }
  }
}
