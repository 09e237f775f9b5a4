/** Spinners and progress bars. They share a terminal's live region, and without one print plain lines. */

import { expectInteger, expectNumber } from "../errors/expect.ts";
import { duration } from "../layout/magnitudes.ts";
import { layout } from "../layout/node.ts";
import { repeatInBackground, type Size } from "../runtime/tty.ts";
import { concat, t } from "../template/compose.ts";
import { cyan, dim, green, red } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { pad, truncate } from "../text/cut.ts";
import { width } from "../text/width.ts";
import type { View } from "./frame.ts";
import { type Internals, internalsOf, type WidgetOptions } from "./terminal.ts";

/** A spinner or a progress bar. Disposing of one that has not ended removes it. */
export interface Task extends Disposable {
  /** Changes what it shows. */
  update(changes: TaskState): void;
  /** Adds to its value, by default 1. */
  advance(amount?: number): void;
  /** Ends it with a line that says it worked. */
  done(label?: Text | string): void;
  /** Ends it with a line that says it failed. */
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
}

const FRAME_MS = 80;
const PIPE_MS = 5000;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const EIGHTHS = ["", ..."▏▎▍▌▋▊▉"];
const WIDEST_BAR = 30;

/** A bar of so many columns, filled to a fraction in eighths of a cell. */
export function bar(fraction: number, columns = 10): Text {
  expectInteger("draw a bar", "columns", columns, 0);
  const eighths = Math.round(
    8 * columns * Math.max(0, Math.min(1, expectNumber("draw a bar", "the fraction", fraction))),
  );
  return concat(("█".repeat(eighths >> 3) + EIGHTHS[eighths & 7]).padEnd(columns));
}

/** When each live region was last drawn, so that many tasks cost no more frames than one. */
const lastFrames = new WeakMap<Internals, number>();

class LiveTask implements Task {
  readonly #internals: Internals;
  readonly #isBar: boolean;
  readonly #start = performance.now();
  #state: TaskState = {};
  #lastLine = this.#start;
  #stop: (() => void) | undefined;

  constructor(options: TaskState & WidgetOptions, isBar: boolean) {
    this.#internals = internalsOf(options);
    this.#isBar = isBar;
    this.update(options);
    const { port, live } = this.#internals;
    if (port.canDraw) live.add(this.#widget, port);
    else this.#printLine();
    this.#stop = port.canDraw ? repeatInBackground(() => this.#refresh(), FRAME_MS) : () => {};
  }

  update(changes: TaskState): void {
    for (const name of ["value", "total"] as const) {
      expectNumber("show progress", name, changes[name] ?? 0, 0);
    }
    for (const text of [changes.label, changes.item]) concat(text ?? "");
    this.#state = { ...this.#state, ...changes };
    if (this.#stop) this.#refresh();
  }

  advance(amount = 1): void {
    this.update({ value: (this.#state.value ?? 0) + amount });
  }

  done(label: Text | string = this.#state.label ?? ""): void {
    this.#end(t`${green("✔")} ${label}\n`);
  }

  fail(label: Text | string = this.#state.label ?? ""): void {
    this.#end(t`${red("✖")} ${label}\n`);
  }

  [Symbol.dispose](): void {
    this.#end();
  }

  get #fraction(): number | undefined {
    const { value = 0, total } = this.#state;
    return total === undefined ? undefined : value >= total ? 1 : value / total;
  }

  /** It is called by updates too, since a busy loop gives timers no turn. */
  #refresh(): void {
    const now = performance.now();
    if (!this.#internals.port.canDraw) {
      if (now - this.#lastLine >= PIPE_MS) this.#printLine();
    } else if (now - (lastFrames.get(this.#internals) ?? -Infinity) >= FRAME_MS * 0.9) {
      lastFrames.set(this.#internals, now);
      this.#internals.live.draw();
    }
  }

  #printLine(): void {
    this.#lastLine = performance.now();
    this.#internals.port.report(t`${this.#state.label ?? ""}${this.#figures()}\n`);
  }

  #end(record?: Text): void {
    if (!this.#stop) return;
    this.#stop();
    this.#stop = undefined;
    const { port, live } = this.#internals;
    if (port.canDraw) live.remove(this.#widget, record);
    else if (record) port.report(record);
  }

  #figures(): string {
    const [{ total }, fraction] = [this.#state, this.#fraction];
    const value = Number((this.#state.value ?? 0).toFixed(2));
    if (fraction === undefined) return value > 0 ? ` ${value}` : "";
    const elapsed = performance.now() - this.#start;
    const seconds = Math.ceil(elapsed * (1 - fraction) / fraction / 1000);
    const hasEta = elapsed > 1000 && fraction > 0 && fraction < 1;
    const eta = hasEta
      ? `, ${layout(duration(seconds * 1000), { width: Infinity }).plain} left`
      : "";
    return ` ${`${Math.floor(fraction * 100)}`.padStart(3)}% ${value}/${total}${eta}`;
  }

  readonly #widget = ({ columns }: Size): View => {
    const { label = "", item = "" } = this.#state;
    const frame = Math.floor((performance.now() - this.#start) / FRAME_MS);
    const tail = t`${this.#figures()} ${dim(item)}`;
    if (!this.#isBar) {
      return { lines: [t`${cyan(SPINNER[frame % SPINNER.length]!)} ${label}${tail}`] };
    }
    const name = label === "" ? concat() : t`${truncate(concat(label), Math.floor(columns / 3))} `;
    const room = Math.max(4, Math.min(WIDEST_BAR, (columns - width(name)) >> 1) - 2);
    const swing = Math.abs(frame % (2 * (room - 3)) - (room - 3));
    const filled = this.#fraction === undefined
      ? pad(concat(" ".repeat(swing), "███"), room)
      : bar(this.#fraction, room);
    return { lines: [t`${name}${dim("▕")}${cyan(filled)}${dim("▏")}${tail}`] };
  };
}

/** Starts a spinner. */
export function spinner(label: Text | string, options: WidgetOptions = {}): Task {
  return new LiveTask({ ...options, label }, false);
}

/** Starts a progress bar, with its percentage, count and time left. */
export function progress(options: TaskState & WidgetOptions = {}): Task {
  return new LiveTask(options, true);
}
