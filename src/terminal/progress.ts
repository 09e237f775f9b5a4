/** Spinners and progress bars. They share a terminal's live region, and without one print plain lines. */

import { noteAbandoned } from "../errors/abandoned.ts";
import { expectInteger, expectNumber } from "../errors/expect.ts";
import { afterThisTurn, repeatInBackground, type Size } from "../runtime/tty.ts";
import { concat, t } from "../template/compose.ts";
import type { Text } from "../template/template.ts";
import { fractionOf, Meter } from "./figures.ts";
import type { View } from "./frame.ts";
import type { Loose } from "./loose_members.ts";
import { expectLabel, expectState } from "./slips.ts";
import {
  barRow,
  type Columns,
  columnsOf,
  figuresOf,
  spinnerRows,
  type TaskRow,
} from "./task_rows.ts";
import { type Internals, internalsOf, type WidgetOptions } from "./terminal.ts";
import { FRAME_MS } from "./widget_theme.ts";

/**
 * A spinner or a progress bar. Disposing of one that has not ended removes it, and marks it as failed
 * if the cause was an error that then ends a command or the program.
 */
export interface Task extends Disposable {
  /** Changes what the task shows. */
  update(changes: TaskState): void;
  /** Adds to the task's value, by default 1. */
  advance(amount?: number): void;
  /** Ends the task with a line that says it worked. */
  done(label?: Text | string): void;
  /** Ends the task with a line that says it failed. */
  fail(label?: Text | string): void;
}

/** What a task shows. */
export interface TaskState {
  /** What is being done. */
  readonly label?: Text | string | undefined;
  /** How much is done. */
  readonly value?: number | undefined;
  /** How much there is to do. With none, a bar only moves to and fro. */
  readonly total?: number | undefined;
  /** What is being worked on just now. */
  readonly item?: Text | string | undefined;
  /** What is counted, such as `files`. With `bytes`, amounts are shown as in `0.1/0.9 MB`. */
  readonly unit?: Loose<string>;
}

const PIPE_MS = 5000;
const EIGHTHS = ["", ..."▏▎▍▌▋▊▉"];

/** A bar of so many columns, filled to a fraction in eighths of a cell. */
export function bar(fraction: number, columns = 10): Text {
  expectInteger("draw a bar", "columns", columns, 0);
  const eighths = Math.round(
    8 * columns * Math.max(0, Math.min(1, expectNumber("draw a bar", "the fraction", fraction))),
  );
  return concat(("█".repeat(eighths >> 3) + EIGHTHS[eighths & 7]).padEnd(columns));
}

/** What the tasks of one terminal share. */
interface Board {
  /** When the tasks were last drawn, so that many cost no more frames than one. */
  drawnAt: number;
  readonly bars: Set<LiveTask>;
  /** The last frame: what its widgets were given, and the bars' rows and columns. */
  frame?: {
    readonly size: Size;
    readonly rows: ReadonlyMap<LiveTask, TaskRow>;
    readonly columns: Columns;
  } | undefined;
}

const boards = new WeakMap<Internals, Board>();

class LiveTask implements Task {
  readonly #internals: Internals;
  readonly #board: Board;
  readonly #meter: Meter;
  readonly #start = performance.now();
  #state: TaskState = {};
  #lastLine = this.#start;
  #stop: (() => void) | undefined;

  constructor(options: TaskState & WidgetOptions, isBar: boolean) {
    this.#internals = internalsOf(options);
    this.#board = boards.get(this.#internals) ?? { drawnAt: -Infinity, bars: new Set() };
    boards.set(this.#internals, this.#board);
    this.update(options);
    this.#meter = new Meter(this.#start, options.value ?? 0);
    if (isBar) this.#board.bars.add(this);
    const { port, live } = this.#internals;
    if (port.canDraw) live.add(this.#widget, port);
    else this.#printLine();
    this.#stop = port.canDraw ? repeatInBackground(() => this.#refresh(), FRAME_MS) : () => {};
  }

  update(changes: TaskState): void {
    expectState("update", changes, "value");
    for (const name of ["value", "total"] as const) {
      expectNumber("show progress", name, changes[name] ?? 0, 0);
    }
    for (const text of [changes.label, changes.item]) concat(text ?? "");
    const state = { ...this.#state, ...changes };
    if (typeof (state.unit ?? "") !== "string") state.unit = this.#state.unit;
    this.#state = state;
    if (this.#stop) this.#refresh();
  }

  advance(amount = 1): void {
    this.update({ value: (this.#state.value ?? 0) + amount });
  }

  done(label: Text | string = this.#state.label ?? ""): void {
    const { look } = this.#internals.port;
    this.#end(t`${look.success(look.symbols.done)} ${label}\n`);
  }

  fail(label: Text | string = this.#state.label ?? ""): void {
    this.#end(this.#failure(label));
  }

  [Symbol.dispose](): void {
    if (!this.#stop) return;
    this.#end();
    const { port, live } = this.#internals, record = this.#failure(this.#state.label ?? "");
    const fail = (): void => {
      forget();
      if (!port.canDraw) return port.report(record);
      live.write(record, port);
      port.writer.flush();
    };
    // An error that is on its way out arrives in this turn of the event loop.
    const stops = [
      noteAbandoned(fail),
      port.own?.onUncaught(fail),
      afterThisTurn(() => forget()),
    ];
    const forget = (): void => stops.forEach((stop) => stop?.());
  }

  #failure(label: Text | string): Text {
    const { look } = this.#internals.port;
    return t`${look.error(look.symbols.failed)} ${label}\n`;
  }

  #rowAt(now: number): TaskRow {
    const state = this.#state, { label = "", item = "" } = state;
    return {
      ...this.#meter.read(state, now),
      label,
      item,
      fraction: fractionOf(state),
      now,
    };
  }

  /** Shows the task anew, if that is due. Updates call this too: a busy loop gives timers no turn. */
  #refresh(): void {
    const now = performance.now();
    if (!this.#internals.port.canDraw) {
      if (now - this.#lastLine >= PIPE_MS) this.#printLine();
    } else if (now - this.#board.drawnAt >= FRAME_MS * 0.9) {
      this.#board.drawnAt = now;
      this.#internals.live.draw();
    }
  }

  #printLine(): void {
    this.#lastLine = performance.now();
    this.#internals.port.report(
      t`${this.#state.label ?? ""}${figuresOf(this.#rowAt(this.#lastLine))}\n`,
    );
  }

  #end(record?: Text): void {
    if (!this.#stop) return;
    this.#stop();
    this.#stop = undefined;
    this.#board.bars.delete(this);
    if (this.#board.bars.size === 0) this.#board.frame = undefined;
    const { port, live } = this.#internals;
    if (port.canDraw) live.remove(this.#widget, record);
    else if (record) port.report(record);
  }

  readonly #widget = (size: Size): View => {
    const board = this.#board, { look } = this.#internals.port, now = performance.now();
    if (!board.bars.has(this)) return { lines: spinnerRows(this.#rowAt(now), look) };
    if (board.frame?.size !== size) {
      const rows = new Map(Array.from(board.bars, (task) => [task, task.#rowAt(now)]));
      board.frame = {
        size,
        rows,
        columns: columnsOf([...rows.values()], size.columns, look, board.frame?.columns),
      };
    }
    return { lines: [barRow(board.frame.rows.get(this)!, board.frame.columns, look)] };
  };
}

/** Starts a spinner. */
export function spinner(label: Text | string, options: WidgetOptions = {}): Task {
  expectLabel(label);
  return new LiveTask({ ...options, label }, false);
}

/** Starts a progress bar, with its percentage, count, rate and time left. */
export function progress(options: TaskState & WidgetOptions = {}): Task {
  expectState("progress", options, "total");
  return new LiveTask(options, true);
}
