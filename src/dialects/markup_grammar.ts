import { describeCause } from "../errors/describe.ts";
import { wrongType } from "../errors/expect.ts";
import { MarkupError } from "../errors/markup_error.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { isTagCall } from "../template/literals.ts";

/** What stands for an interpolated value when a position is counted. */
const PLACEHOLDER = "${}";

/** Text, or the position of a value among the arguments. */
export interface Piece {
  content: string | number;
  readonly style: PackedStyle;
}

/** A parse in progress. A dialect reads each literal in turn; the values fall between them. */
export class Parse {
  /** The style of whatever is added next. */
  style: PackedStyle = PLAIN;
  readonly pieces: Piece[] = [];
  readonly #literals: readonly string[];
  /** Where the literal that is being read starts in the whole source. */
  #base = 0;

  constructor(literals: readonly string[]) {
    this.#literals = literals;
  }

  /** Calls `read` with each token of each literal, and its offset in the whole source. */
  forEachToken(tokens: RegExp, read: (token: RegExpExecArray, offset: number) => void): void {
    this.#literals.forEach((literal, position) => {
      if (position > 0) this.pieces.push({ content: position - 1, style: this.style });
      for (const token of literal.matchAll(tokens)) read(token, this.#base + token.index);
      this.#base += literal.length + PLACEHOLDER.length;
    });
  }

  /**
   * Adds text in the current style. It is joined to the text before it, and made safe only later,
   * since the CR and LF of a line ending may come from separate escapes.
   */
  addText(text: string): void {
    const last = this.pieces.at(-1);
    if (typeof last?.content === "string" && last.style === this.style) last.content += text;
    else this.pieces.push({ content: text, style: this.style });
  }

  error(problem: string, offset: number): MarkupError {
    return new MarkupError(problem, this.#literals.join(PLACEHOLDER), offset);
  }

  /** Runs `read`, and gives a position to what it throws. */
  located<T>(offset: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw this.error(describeCause(error), offset);
    }
  }
}

/** A markup language that takes a template literal, or a plain string. */
export class Grammar {
  readonly #literalsOf: (strings: TemplateStringsArray) => readonly string[];
  readonly #read: (parse: Parse) => void;
  /**
   * The pieces of each template literal. A call site passes the same array each time, and so is
   * parsed once.
   */
  readonly #parsed = new WeakMap<TemplateStringsArray, readonly Piece[]>();

  constructor(
    literalsOf: (strings: TemplateStringsArray) => readonly string[],
    read: (parse: Parse) => void,
  ) {
    this.#literalsOf = literalsOf;
    this.#read = read;
  }

  piecesOf(source: TemplateStringsArray | string): readonly Piece[] {
    if (typeof source === "string") return this.parse([source]);
    if (!isTagCall(source)) {
      throw wrongType("parse markup", "it", "a string or template literal", source);
    }
    let pieces = this.#parsed.get(source);
    if (!pieces) this.#parsed.set(source, pieces = this.parse(this.#literalsOf(source)));
    return pieces;
  }

  parse(literals: readonly string[]): readonly Piece[] {
    const parse = new Parse(literals);
    this.#read(parse);
    return parse.pieces;
  }
}
