import { expectInteger, expectNumber } from "../errors/expect.ts";
import { expandTabs } from "../style/fit.ts";
import { SpanList, SpanReader } from "../style/span.ts";
import { concat } from "../template/compose.ts";
import { templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { splitLines } from "../text/cut.ts";
import { spansOf } from "../text/styled.ts";
import { width } from "../text/width.ts";
import { wrap } from "../text/wrap.ts";
import { graphemesOf } from "../unicode/graphemes.ts";
import { moveTo } from "./sequences.ts";
import { internalsOf, type WidgetOptions } from "./terminal.ts";

/** Options for {@linkcode typeSlowly}. */
export interface TypingOptions extends WidgetOptions {
  /** The milliseconds between characters. The default is 40. */
  readonly delay?: number | undefined;
  /** When this aborts, the rest of the text is written at once. */
  readonly signal?: AbortSignal | undefined;
}

/** Writes text a character at a time; in a pipe, at once. */
export async function typeSlowly(text: Text | string, options: TypingOptions = {}): Promise<void> {
  const { port, live } = internalsOf(options);
  const delay = expectNumber("type", "delay", options.delay ?? 40, 0);
  for (const span of spansOf("type", concat(text))) {
    for (const grapheme of graphemesOf(span.text)) {
      live.write(templateOf([{ text: grapheme, style: span.style }]), port);
      if (port.canDraw && !options.signal?.aborted) {
        await new Promise((resolve) => setTimeout(resolve, delay));
      }
    }
  }
  port.writer.flush();
}

/** Options for {@linkcode writeColumn} and {@linkcode openColumn}. */
export interface ColumnOptions extends WidgetOptions {
  /** Where the column starts. The default is 0. */
  readonly x?: number | undefined;
  /** The column's width. By default it reaches the edge. */
  readonly width?: number | undefined;
}

/** Writes text wrapped in a column, from the cursor's row down. What is beside it stays. */
export function writeColumn(text: Text | string, options: ColumnOptions = {}): void {
  const { port } = internalsOf(options);
  const x = expectInteger("write a column", "x", options.x ?? 0, 0);
  const room = Math.min(options.width ?? Infinity, Math.max(1, port.device.size().columns - x));
  for (const line of splitLines(wrap(concat(text), room))) {
    port.control(moveTo(x));
    port.writer.write(concat(port.canDraw ? "" : " ".repeat(x), line, "\n"));
  }
}

/** A column of wrapped text, in which each write goes on where the last one ended. */
export interface TextColumn extends Disposable {
  /** Adds text. A word is kept on one row only if it comes in one piece. */
  write(text: Text | string): void;
  /** Ends the row that is open, as disposing does. */
  end(): void;
}

/** Starts a {@linkcode TextColumn} on the cursor's row, for text that comes a piece at a time. */
export function openColumn(options: ColumnOptions = {}): TextColumn {
  const { port } = internalsOf(options), { x = 0, width: most = Infinity } = options;
  expectInteger("open a column", "x", x, 0);
  if (most !== Infinity) expectInteger("open a column", "width", most, 1);
  /** The columns of the open row that are taken, and the blanks that wait for a word. */
  let used = 0, gap = concat();
  function endRow(): void {
    port.writer.write("\n");
    [used, gap] = [0, concat()];
  }
  function addWord(word: Text): void {
    const room = Math.min(most, Math.max(1, port.device.size().columns - x));
    const pieces = width(word) > room ? splitLines(wrap(word, room)) : [word];
    for (const piece of pieces) {
      if (used + width(gap) + width(piece) > room && used > 0) endRow();
      if (width(gap) + width(piece) > room) gap = concat();
      if (used === 0) port.control(moveTo(x));
      port.writer.write(concat(used === 0 && !port.canDraw ? " ".repeat(x) : "", gap, piece));
      [used, gap] = [used + width(gap) + width(piece), concat()];
    }
  }
  const end = (): void => void (used > 0 && endRow());
  return {
    write(text): void {
      const reader = new SpanReader(expandTabs(spansOf("write a column", concat(text))));
      for (const { 0: token, index } of reader.plain.matchAll(/\r?\n| +|[^ \r\n]+/g)) {
        const list = new SpanList();
        reader.copy(index, index + token.length, list);
        if (token.endsWith("\n")) endRow();
        else if (token[0] === " ") gap = concat(gap, templateOf(list.items) as Text);
        else addWord(templateOf(list.items));
      }
    },
    end,
    [Symbol.dispose]: end,
  };
}
