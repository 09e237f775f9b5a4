import type { Size } from "../runtime/tty.ts";
import { SpanList, SpanReader } from "../style/span.ts";
import { concat } from "../template/compose.ts";
import { templateOf } from "../template/node.ts";
import type { Text } from "../template/template.ts";
import { splitLines, truncate } from "../text/cut.ts";
import { parseAnsi } from "../text/parse.ts";
import { spansOf } from "../text/styled.ts";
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
  /** A line that has been begun above the widgets. It is drawn with them until it ends. */
  #unfinished: Text = concat();
  #stopResizing: (() => void) | undefined;
  #releasePrompt: (() => void) | undefined;
  #showCursor: (() => void) | undefined;

  constructor(port: Port) {
    this.#port = port;
  }

  /**
   * Tasks change no mode and keep the cursor below them. So they need no signal handler, which could
   * not run during a busy loop.
   */
  add(widget: Widget, isPrompt = false): void {
    const port = this.#port;
    if (!this.#isLive) this.#stopResizing = port.device.onResize?.(() => this.draw());
    if (isPrompt) {
      this.#prompt = widget;
      // If the process ends first, the shell's prompt goes below this one.
      this.#releasePrompt = port.modes.hold(
        "prompt",
        () => () => port.control(this.#prompt ? "\r\n" : ""),
      );
    } else {
      this.#widgets.push(widget);
    }
    this.draw();
  }

  /** `record` is what stays in its place. */
  remove(widget: Widget, record: Text = concat()): void {
    // Lines that a logger still holds were written first.
    flushAll();
    this.#widgets = this.#widgets.filter((other) => other !== widget);
    if (this.#prompt === widget) {
      this.#prompt = undefined;
      this.#releasePrompt?.();
    }
    if (!this.#isLive) this.#stopResizing?.();
    this.draw(() => {
      this.#write(this.#isLive ? record : concat(record, this.#unfinished));
      if (!this.#isLive) this.#unfinished = concat();
    });
  }

  writeAbove(text: Text): void {
    if (!this.#isLive) return this.#write(text);
    const whole = concat(this.#unfinished, text);
    const reader = new SpanReader(spansOf("write", whole));
    const end = reader.plain.lastIndexOf("\n") + 1;
    const [finished, rest] = [new SpanList(), new SpanList()];
    reader.copy(0, end, finished);
    reader.copy(end, reader.plain.length, rest);
    this.#unfinished = templateOf(rest.items);
    this.draw(() => this.#write(templateOf(finished.items)));
  }

  get #isLive(): boolean {
    return this.#widgets.length > 0 || this.#prompt !== undefined;
  }

  #write(text: Text): void {
    this.#port.writer.write(text);
    if (text.plain !== "") this.#isMidLine = !text.plain.endsWith("\n");
  }

  draw(between?: () => void): void {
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
    // Text that came through the sink may hold escapes.
    const begun = this.#unfinished.plain === ""
      ? []
      : [parseAnsi(this.#unfinished.toString({ level: 3 }))];
    const tasks = [...begun, ...this.#widgets.flatMap((widget) => widget(size).lines)];
    const prompt = this.#prompt?.({
      ...size,
      rows: Math.max(size.rows - tasks.length, Math.min(size.rows, 4)),
    });
    // Rows that scrolled off the top could not be erased.
    const own = prompt?.lines.slice(0, size.rows) ?? (tasks.length > 0 ? [concat()] : []);
    const above = tasks.slice(0, size.rows - own.length);
    const lines = [...above, ...own].map((line) =>
      truncate(splitLines(line)[0] ?? line, size.columns)
    );
    const showCursor = this.#showCursor;
    this.#showCursor = prompt && !prompt.cursor ? port.hideCursor() : undefined;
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
