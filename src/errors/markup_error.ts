/** A mistake in a markup string, with its position. */
export class MarkupError extends SyntaxError {
  /** UTF-16 units from the start of the markup, counted from 0. */
  readonly offset: number;
  /** The line, counted from 1. */
  readonly line: number;
  /** UTF-16 units from the start of the line, counted from 1. */
  readonly column: number;

  /** Reports `problem` at `offset` in `source`. */
  constructor(problem: string, source: string, offset: number) {
    const lines = source.slice(0, offset).split("\n");
    const column = lines.at(-1)!.length + 1;
    super(`Cannot parse markup at line ${lines.length}, column ${column}: ${problem}`);
    this.offset = offset;
    this.line = lines.length;
    this.column = column;
  }
}
