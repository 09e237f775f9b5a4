import type { Size } from "../runtime/tty.ts";
import type { Text } from "../template/template.ts";
import { splitLines, truncate } from "../text/cut.ts";
import { width } from "../text/width.ts";
import { flushAll } from "../writer/deadline.ts";
import type { Port } from "./port.ts";
import { eraseLine, eraseScreen, move, moveTo, synchronize } from "./sequences.ts";

export interface View {
  readonly lines: readonly Text[];
  /** With none, the cursor is hidden. */
  readonly cursor?: { readonly x: number; readonly y: number } | undefined;
}

export type Widget = (size: Size) => View;

/** The rows at the end of the output that are drawn again and again. Other output passes above them. */
export class LiveRegion {
  /** How far the cursor is below the prompt's first row. */
  cursorRow = 0;
  readonly #port: Port;
  /** Tasks, in the order of their start. The prompt comes below them. */
  #widgets: Widget[] = [];
  #prompt: Widget | undefined;
  /** The widths of the rows above the cursor, and then the cursor's column. */
  #drawn: number[] = [];
  #isMidLine = false;
  #close: (() => void) | undefined;
  #showCursor: (() => void) | undefined;

  constructor(port: Port) {
    this.#port = port;
  }

  add(widget: Widget, isPrompt = false): void {
    if (isPrompt) this.#prompt = widget;
    else this.#widgets.push(widget);
    this.#close ??= this.#port.modes.hold("live", () => {
      const stop = this.#port.device.onResize?.(() => this.draw());
      return () => {
        stop?.();
        // Where the process ends first, the rows stay, and the shell's prompt goes below them.
        if (this.#drawn.length > 0) this.#port.control("\r\n");
        [this.#widgets, this.#drawn, this.#prompt, this.#close] = [[], [], undefined, undefined];
      };
    });
    this.draw();
  }

  /** `record` is what stays in its place. */
  remove(widget: Widget, record?: Text): void {
    // Lines that a logger still holds were written first.
    flushAll();
    this.#widgets = this.#widgets.filter((other) => other !== widget);
    if (this.#prompt === widget) this.#prompt = undefined;
    if (record) this.writeAbove(record);
    else this.draw();
    if (this.#widgets.length === 0 && !this.#prompt) this.#close?.();
  }

  writeAbove(text: Text): void {
    const write = (): void => {
      this.#port.writer.write(text);
      if (text.plain !== "") this.#isMidLine = !/\n(\x1b\[[\d;]*m)?$/.test(text.plain.slice(-16));
    };
    if (this.#close) this.draw(write);
    else write();
  }

  draw(between?: () => void): void {
    if (!this.#close) return;
    const port = this.#port;
    const size = port.device.size();
    port.control(synchronize(true));
    this.#erase(size);
    between?.();
    this.#paint(size);
    port.control(synchronize(false));
    port.writer.flush();
  }

  #erase({ columns }: Size): void {
    const cursor = this.#drawn.pop();
    if (cursor === undefined) return;
    // A window that has narrowed has wrapped the rows.
    const up = this.#drawn.reduce(
      (rows, each) => rows + Math.max(1, Math.ceil(each / columns)),
      Math.floor(cursor / columns),
    );
    // From the very corner, tmux would take this for a cleared screen and keep it as history.
    this.#port.control(`${move(0, -up)}${eraseLine()}${moveTo(1)}${eraseScreen("after")}\r`);
    this.#drawn = [];
  }

  #paint(size: Size): void {
    const port = this.#port;
    const tasks = this.#widgets.flatMap((widget) => widget(size).lines);
    const prompt = this.#prompt?.({
      ...size,
      rows: Math.max(size.rows - tasks.length, Math.min(size.rows, 4)),
    });
    // Rows that scrolled off the top could not be erased.
    const own = prompt?.lines.slice(0, size.rows) ?? [];
    const above = tasks.slice(0, size.rows - own.length);
    const lines = [...above, ...own].map((line) =>
      truncate(splitLines(line)[0] ?? line, size.columns)
    );
    const showCursor = this.#showCursor;
    this.#showCursor = lines.length > 0 && !prompt?.cursor ? port.hideCursor() : undefined;
    showCursor?.();
    if (lines.length === 0) return;

    lines.forEach((line, i) => {
      if (i > 0 || this.#isMidLine) port.control("\r\n");
      port.writer.write(line);
    });
    this.#isMidLine = false;
    const y = Math.min(
      lines.length - 1,
      prompt?.cursor ? above.length + prompt.cursor.y : Infinity,
    );
    const x = prompt?.cursor?.x ?? 0;
    port.control(move(0, y - lines.length + 1) + moveTo(x));
    this.#drawn = [...lines.slice(0, y).map((line) => width(line)), x];
    this.cursorRow = y - above.length;
  }
}
