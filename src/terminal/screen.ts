import { colorOf } from "../color/color.ts";
import { expectInteger, expectString } from "../errors/expect.ts";
import { expandTabs } from "../style/fit.ts";
import { SpanList, SpanReader } from "../style/span.ts";
import { type PackedStyle, styleShowing } from "../style/style.ts";
import { concat } from "../template/compose.ts";
import { templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { spansOf } from "../text/styled.ts";
import { countColumns } from "../unicode/column_counts.ts";
import { GraphemeCursor } from "../unicode/graphemes.ts";
import { expectPlane } from "../writer/cells.ts";
import { CellGrid, COVERED } from "./cell_grid.ts";
import type { Port } from "./device_port.ts";
import { eraseScreen, moveTo, synchronize } from "./sequences.ts";
import { internalsOf, type WidgetOptions } from "./terminal.ts";

/** Writing so few unchanged cells again is shorter than moving over them. */
const MAX_GAP = 3;

/** Whether a code point is known at a glance to take one column: ASCII, box drawing or a block. */
function isNarrow(code: number): boolean {
  return (code >= 0x20 && code < 0x7f) || (code >= 0x2500 && code < 0x25a0);
}

/** A grid of cells as large as the terminal. Drawing is clipped to it, and shown by `render`. */
export class Screen {
  readonly #port: Port;
  #wanted = new CellGrid(0, 0);
  #shown: CellGrid | undefined;
  #erasures = 0;

  /** Creates a blank grid. It draws over what the terminal shows, so enter `fullScreen()` first. */
  constructor(options: WidgetOptions = {}) {
    this.#port = internalsOf(options).port;
    this.clear();
  }

  /** The grid's width. */
  get columns(): number {
    return this.#wanted.columns;
  }

  /** The grid's height. */
  get rows(): number {
    return this.#wanted.rows;
  }

  /** Blanks every cell, and takes on the terminal's size if that has changed. */
  clear(): void {
    const { columns, rows } = this.#port.device.size();
    if (columns === this.columns && rows === this.rows) return this.#wanted.clear();
    this.#wanted = new CellGrid(columns, rows);
    this.#shown = undefined;
  }

  /** Draws text from a cell on. Each of its lines starts in the same column. */
  put(x: number, y: number, text: Text | string): void {
    [x, y].forEach((value) => expectInteger("draw text", "each coordinate", value));
    const reader = new SpanReader(expandTabs(spansOf("draw text", concat(text))));
    let column = x;
    for (const cursor = new GraphemeCursor(reader.plain); cursor.next();) {
      const glyph = reader.plain.slice(cursor.start, cursor.end);
      if (glyph.endsWith("\n")) {
        [column, y] = [x, y + 1];
      } else {
        this.#wanted.setStyled(column, y, glyph, cursor.width, reader.styleAt(cursor.start));
        column += cursor.width;
      }
    }
  }

  /** Draws each code point in its own colours, given as `0xRRGGBB`. This is the fast way. */
  cells(
    x: number,
    y: number,
    text: string,
    foreground: Uint32Array,
    background: Uint32Array,
  ): void {
    [x, y].forEach((value) => expectInteger("draw cells", "each coordinate", value));
    expectPlane("foreground", foreground, expectString("draw cells", "the text", text));
    expectPlane("background", background, text);
    const grid = this.#wanted;
    for (let at = 0, i = 0, column = x; at < text.length; i++) {
      const code = text.codePointAt(at)!;
      const glyph = code > 0xffff ? text.slice(at, at + 2) : text[at]!;
      at += glyph.length;
      if (code === 0x0a) {
        [column, y] = [x, y + 1];
      } else if (isNarrow(code) || (code > 0x9f && countColumns(glyph) === 1)) {
        grid.setColored(column++, y, glyph, foreground[i]!, background[i]!);
      } else {
        const style = styleShowing(0, colorOf(foreground[i]), colorOf(background[i]));
        const isWide = countColumns(glyph) === 2;
        grid.setStyled(column, y, isWide ? glyph : "\ufffd", isWide ? 2 : 1, style);
        column += isWide ? 2 : 1;
      }
    }
  }

  /** Writes the cells that have changed since the last time. */
  render(): void {
    const port = this.#port;
    if (port.erasures !== this.#erasures) this.#shown = undefined;
    const isNew = this.#shown === undefined;
    const shown = this.#shown ??= new CellGrid(this.columns, this.rows);
    const runs = this.#wanted.changesFrom(shown, MAX_GAP);
    // A single run of cells cannot be seen half drawn.
    const isSynchronized = isNew || runs.length > 1;
    if (isSynchronized) port.control(synchronize(true) + (isNew ? eraseScreen() : ""));
    for (const [start, end] of runs) {
      port.control(moveTo(start % this.columns, Math.floor(start / this.columns)));
      for (let at = start; at < end;) at = this.#writeSome(at, end);
    }
    if (isSynchronized) port.control(synchronize(false));
    port.writer.flush();
    this.#erasures = port.erasures;
    shown.copy(this.#wanted);
  }

  /** Writes cells for as long as they are of one kind, and says how far that was. */
  #writeSome(start: number, end: number): number {
    const { glyphs, styles, foreground, background } = this.#wanted;
    let at = start;
    if (styles[start] === undefined) {
      let text = "";
      for (; at < end && styles[at] === undefined; at++) text += glyphs[at];
      this.#port.writer.cells(text, foreground.subarray(start, at), background.subarray(start, at));
      return at;
    }
    const list = new SpanList();
    for (let style: PackedStyle | undefined; at < end && (style = styles[at]); at++) {
      if (glyphs[at] !== COVERED) list.push(glyphs[at]!, style);
    }
    this.#port.writer.write(templateOf(list.items));
    return at;
  }
}
