import { describe } from "../errors/describe.ts";
import { expectOneOf } from "../errors/expect.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Size } from "../runtime/tty.ts";
import { concat, t } from "../template/compose.ts";
import { cyan, dim } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { pad, splitLines } from "../text/cut.ts";
import { width } from "../text/width.ts";
import type { TerminalEvent } from "./events.ts";
import type { View } from "./frame.ts";
import { type Answer, ask, type Prompt, type PromptOptions, wrapped } from "./prompt.ts";

/** A choice with a label of its own. */
export interface Choice<Value> {
  /** What is shown. */
  readonly label: Text | string;
  /** What choosing it gives. */
  readonly value: Value;
}

/** What choosing a choice gives: a string itself, or an object's value. */
export type Chosen<Given> = Given extends Choice<infer Value> ? Value : Given;

/** Options for {@linkcode select}. */
export interface SelectOptions<Given> extends PromptOptions {
  /** What there is to choose from. */
  readonly choices: readonly Given[];
  /** The value to start on. */
  readonly default?: NoInfer<Chosen<Given>> | undefined;
  /** One choice to a row, as by default; all in one row; or as many as fit in each. */
  readonly layout?: "column" | "line" | "grid" | undefined;
  /** Whether it takes clicks and the wheel, which keeps them from selecting and scrolling text. */
  readonly mouse?: boolean | undefined;
}

/** The columns of a choice's marker and of the gap after its label. */
const MARGIN = 4;

class SelectPrompt implements Prompt<unknown> {
  readonly lineHint: string;
  readonly usesMouse: boolean | undefined;
  readonly #choices: readonly { label: Text; columns: number; value: unknown }[];
  readonly #layout: "column" | "line" | "grid";
  readonly #hasDefault: boolean;
  readonly #widest: number;
  #index: number;
  /** The first row that is shown or, in a line, the first choice. */
  #first = 0;
  #perRow = 1;
  #perPage = 1;
  /** Where each choice that is shown starts and ends. */
  #places: { index: number; y: number; from: number; to: number }[] = [];

  constructor(
    { choices, layout = "column", mouse, default: initial }: SelectOptions<
      string | Choice<unknown>
    >,
  ) {
    if (!Array.isArray(choices) || choices.length === 0) {
      throw new RangeError("Cannot ask: there are no choices");
    }
    this.#choices = choices.map((choice) => {
      const { label, value } = typeof choice === "object"
        ? choice
        : { label: choice, value: choice };
      const line = splitLines(concat(label)).reduce((all, next) => t`${all} ${next}`);
      return { label: line, columns: width(line), value };
    });
    this.#widest = this.#choices.reduce((most, { columns }) => Math.max(most, columns), 0);
    this.#layout = expectOneOf("ask", "layout", layout, ["column", "line", "grid"]);
    this.#hasDefault = initial !== undefined;
    this.#index = this.#hasDefault ? this.#choices.findIndex(({ value }) => value === initial) : 0;
    if (this.#index === -1) {
      throw new RangeError(`Cannot ask: the default, ${describe(initial)}, is no choice`);
    }
    this.usesMouse = mouse;
    this.lineHint = ` (${this.#choices.map(({ label }) => label.plain).join(", ")})`;
  }

  view(question: Text, size: Size): View {
    const lines = wrapped(question, size, size.rows >> 1);
    const rows = this.#layout === "line"
      ? [this.#lineOf(size.columns)]
      : this.#gridOf(size.columns, size.rows - lines.length);
    const cell = this.#layout === "grid" ? Math.floor(size.columns / this.#perRow) - MARGIN : 0;
    this.#places = [];
    for (const row of rows) {
      let x = 0;
      lines.push(concat(...row.map((index) => {
        const { label, columns } = this.#choices[index]!;
        const to = x + Math.max(columns, Math.min(cell, this.#widest)) + MARGIN;
        this.#places.push({ index, y: lines.length, from: x, to });
        const shown = index === this.#index ? cyan`❯ ${label}` : t`  ${label}`;
        const padded = index === row.at(-1) ? shown : pad(shown, to - x);
        x = to;
        return padded;
      })));
    }
    const isPartial = this.#places.length < this.#choices.length;
    if (isPartial && lines.length < size.rows) {
      lines.push(dim`  ${this.#index + 1} of ${this.#choices.length}`);
    }
    return { lines };
  }

  handle(event: TerminalEvent): Answer<unknown> | undefined {
    if (event.type === "mouse" && event.action === "press" && event.button === "left") {
      const place = this.#places.find(({ y, from, to }) =>
        y === event.y && from <= event.x && event.x < to
      );
      return place && this.#answer(place.index);
    }
    const key = event.type === "key" ? event.key : event.type === "mouse" ? event.button : "";
    if (key === "enter") return this.#answer(this.#index);
    const count = this.#choices.length;
    const [row, page] = [this.#perRow, this.#perPage];
    const around = new Map(
      Object.entries({
        left: -1,
        right: 1,
        "shift+tab": -1,
        tab: 1,
        ...row === 1 ? { up: -1, down: 1 } : {},
      }),
    );
    const within = new Map(
      Object.entries({
        up: -row,
        down: row,
        wheelUp: -row,
        wheelDown: row,
        pageUp: -page,
        pageDown: page,
        home: -count,
        end: count,
      }),
    );
    if (event.type === "key" && around.has(key)) {
      this.#index = (this.#index + around.get(key)! + count) % count;
    } else if (within.has(key)) {
      this.#index = Math.max(0, Math.min(count - 1, this.#index + within.get(key)!));
    } else if (event.type === "key" && event.text !== "") this.#jumpTo(event.text.toLowerCase());
    return undefined;
  }

  fromLine(line: string): Answer<unknown> | string {
    const word = line.trim();
    if (word === "" && this.#hasDefault) return this.#answer(this.#index);
    const labels = this.#choices.map(({ label }) => label.plain);
    const index = labels.includes(word)
      ? labels.indexOf(word)
      : /^\d+$/.test(word)
      ? Number(word) - 1
      : -1;
    if (index in labels) return this.#answer(index);
    return `expected a choice or its number, got ${describe(line)}${didYouMean(word, labels)}`;
  }

  #answer(index: number): Answer<unknown> {
    return { value: this.#choices[index]!.value, shown: this.#choices[index]!.label };
  }

  #jumpTo(initial: string): void {
    const starts = this.#choices.map(({ label }) => label.plain.toLowerCase().startsWith(initial));
    const found = starts.includes(true, this.#index + 1)
      ? starts.indexOf(true, this.#index + 1)
      : starts.indexOf(true);
    if (found !== -1) this.#index = found;
  }

  #lineOf(columns: number): number[] {
    const from = (first: number): number[] => {
      const row = [first];
      let used = this.#choices[first]!.columns + MARGIN / 2;
      for (
        let i = first + 1;
        i < this.#choices.length && (used += this.#choices[i]!.columns + MARGIN) <= columns;
        i++
      ) row.push(i);
      return row;
    };
    this.#first = Math.min(this.#first, this.#index);
    while (!from(this.#first).includes(this.#index)) this.#first++;
    this.#perPage = from(this.#first).length;
    return from(this.#first);
  }

  #gridOf(columns: number, room: number): number[][] {
    const count = this.#choices.length;
    const perRow = this.#perRow = this.#layout === "grid"
      ? Math.max(1, Math.floor(columns / (this.#widest + MARGIN)))
      : 1;
    const [total, row] = [Math.ceil(count / perRow), Math.floor(this.#index / perRow)];
    const shown = total <= room ? total : Math.max(1, room - 1);
    this.#perPage = shown * perRow;
    this.#first = Math.min(row, total - shown, Math.max(this.#first, row - shown + 1));
    return Array.from(
      { length: shown },
      (_, y) =>
        Array.from({ length: perRow }, (_, x) => (this.#first + y) * perRow + x).filter((index) =>
          index < count
        ),
    );
  }
}

/** Asks for one of some choices. On Ctrl-C it restores the terminal and rejects with `Interrupted`. */
export async function select<const Given extends string | Choice<unknown>>(
  options: SelectOptions<Given>,
): Promise<Chosen<Given>> {
  return await ask(new SelectPrompt(options), options) as Chosen<Given>;
}
