import { type PackedSpan, pushAll, SpanList } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";

/** Whether a style colours the cell behind a blank. */
export function fillsBlanks(style: PackedStyle): boolean {
  return style.background !== undefined || style.has("inverse");
}

/**
 * Collects the lines of a layout. Blanks wait for text to follow them, so that no line ends in any.
 */
export class LineBuilder {
  column = 0;
  lineIndent = 0;
  /** Whether the current line has more than blanks. */
  hasText = false;
  /** Whether a block has just ended, so that what follows needs a new line. */
  isAfterBlock = false;
  /** Whether an `align` has just begun here, so that a block may start beside what came before. */
  isAtAnchor = false;
  readonly #list = new SpanList();
  #indent = 0;
  #spaces = 0;
  #spaceStyle = PLAIN;

  get spans(): readonly PackedSpan[] {
    return this.#list.items;
  }

  newline(indent: number): void {
    this.#list.push("\n", PLAIN);
    this.column = this.lineIndent = this.#indent = indent;
    this.#spaces = 0;
    this.hasText = this.isAfterBlock = this.isAtAnchor = false;
  }

  /** Moves to where a block with this indentation starts. */
  startBlock(indent: number): void {
    const isClear = !this.hasText || (this.isAtAnchor && this.column <= indent);
    if (this.isAfterBlock || !isClear) this.newline(indent);
    else if (this.column < indent) this.space(indent - this.column, PLAIN);
  }

  /**
   * Adds spaces, which are written only if text follows. They have a style, as those between the
   * words of a link need.
   */
  space(count: number, style: PackedStyle): void {
    this.#spaces += count;
    this.#spaceStyle = style;
    this.column += count;
  }

  write(spans: readonly PackedSpan[], columns: number, style: PackedStyle): void {
    this.#flush();
    pushAll(this.#list, spans, style);
    this.column += columns;
  }

  /** Writes text of which every unit is one column wide. */
  writeNarrow(text: string, style: PackedStyle): void {
    this.#flush();
    this.#list.push(text, style);
    this.column += text.length;
  }

  #flush(): void {
    if (this.#indent > 0) this.#list.push(" ".repeat(this.#indent), PLAIN);
    if (this.#spaces > 0) this.#list.push(" ".repeat(this.#spaces), this.#spaceStyle);
    this.#indent = this.#spaces = 0;
    this.hasText = true;
    this.isAtAnchor = false;
  }
}
