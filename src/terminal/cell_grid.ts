import { type PackedStyle, PLAIN } from "../style/style.ts";

/** The glyph of the cell that the right half of a wide character lies on. */
export const COVERED = "";

/** Cells, row after row. Each has a style or, where that is `undefined`, two true colours. */
export class CellGrid {
  readonly columns: number;
  readonly rows: number;
  glyphs: string[];
  styles: (PackedStyle | undefined)[];
  readonly foreground: Uint32Array;
  readonly background: Uint32Array;

  constructor(columns: number, rows: number) {
    this.columns = columns;
    this.rows = rows;
    this.glyphs = new Array(columns * rows).fill(" ");
    this.styles = new Array(columns * rows).fill(PLAIN);
    this.foreground = new Uint32Array(columns * rows);
    this.background = new Uint32Array(columns * rows);
  }

  clear(): void {
    this.glyphs.fill(" ");
    this.styles.fill(PLAIN);
  }

  copy(other: CellGrid): void {
    this.glyphs = other.glyphs.slice();
    this.styles = other.styles.slice();
    this.foreground.set(other.foreground);
    this.background.set(other.background);
  }

  setColored(x: number, y: number, glyph: string, foreground: number, background: number): void {
    const at = this.#claim(x, y);
    if (at === -1) return;
    this.glyphs[at] = glyph;
    this.styles[at] = undefined;
    this.foreground[at] = foreground;
    this.background[at] = background;
  }

  /** Sets the cells of one character. A wide one that lies across an edge becomes a space. */
  setStyled(x: number, y: number, glyph: string, width: number, style: PackedStyle): void {
    const cells = Array.from({ length: width }, (_, i) => this.#claim(x + i, y));
    cells.forEach((at, i) => {
      if (at === -1) return;
      this.glyphs[at] = cells.includes(-1) ? " " : i === 0 ? glyph : COVERED;
      this.styles[at] = style;
    });
  }

  /** The ranges of cells that differ from `other`'s, each within a row and of whole characters. */
  changesFrom(other: CellGrid, maxGap: number): [start: number, end: number][] {
    const runs: [number, number][] = [];
    for (let rowStart = 0; rowStart < this.glyphs.length; rowStart += this.columns) {
      let run: [number, number] | undefined;
      for (let at = rowStart; at < rowStart + this.columns; at++) {
        if (this.#isSame(other, at)) continue;
        if (!run || at - run[1] > maxGap) {
          runs.push(run = [this.glyphs[at] === COVERED ? at - 1 : at, 0]);
        }
        run[1] = this.glyphs[at + 1] === COVERED ? at + 2 : at + 1;
      }
    }
    return runs;
  }

  #isSame(other: CellGrid, at: number): boolean {
    const mine = this.styles[at];
    const theirs = other.styles[at];
    if (this.glyphs[at] !== other.glyphs[at]) return false;
    if (mine || theirs) return !!mine && !!theirs && mine.equals(theirs);
    return this.foreground[at] === other.foreground[at] &&
      this.background[at] === other.background[at];
  }

  /** The index of a cell, or -1 outside the grid. Any wide character on it becomes two spaces. */
  #claim(x: number, y: number): number {
    if (x < 0 || y < 0 || x >= this.columns || y >= this.rows) return -1;
    const at = y * this.columns + x;
    const { glyphs } = this;
    if (glyphs[at] === COVERED) glyphs[at - 1] = glyphs[at] = " ";
    else if (x + 1 < this.columns && glyphs[at + 1] === COVERED) glyphs[at] = glyphs[at + 1] = " ";
    return at;
  }
}
