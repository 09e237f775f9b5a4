import { graphemesOf } from "../unicode/graphemes.ts";

/** Looks back through earlier answers for one that holds what is typed, as Ctrl-R does in a shell. */
export class HistorySearch {
  query = "";
  isFailing = false;
  readonly #history: readonly string[];
  /** The match's index in the history; past the end until something is found. */
  #index: number;

  constructor(history: readonly string[]) {
    this.#history = history;
    this.#index = history.length;
  }

  /** The last answer that was found. */
  get match(): string | undefined {
    return this.#history[this.#index];
  }

  type(text: string): void {
    this.query += text.replace(/[\0-\x1f\x7f-\x9f]/g, "");
    this.#findFrom(this.#index);
  }

  erase(): void {
    this.query = graphemesOf(this.query).slice(0, -1).join("");
    this.#findFrom(this.#history.length);
  }

  older(): void {
    this.#findFrom(this.#index - 1, this.match);
  }

  #findFrom(last: number, passed?: string): void {
    const query = this.query.toLowerCase();
    const found = this.#history.findLastIndex((entry, index) =>
      index <= last && entry !== passed && entry.toLowerCase().includes(query)
    );
    this.isFailing = found === -1;
    if (found !== -1) this.#index = found;
  }
}
