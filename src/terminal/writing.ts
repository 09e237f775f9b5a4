import { expectInteger, expectNumber } from "../errors/expect.ts";
import { concat } from "../template/compose.ts";
import { templateOf } from "../template/node.ts";
import type { Text } from "../template/template.ts";
import { splitLines } from "../text/cut.ts";
import { spansOf } from "../text/styled.ts";
import { wrap } from "../text/wrap.ts";
import { graphemesOf } from "../unicode/graphemes.ts";
import { moveTo } from "./sequences.ts";
import { internalsOf, type WidgetOptions } from "./terminal.ts";

/** Options for {@linkcode typeSlowly}. */
export interface TypingOptions extends WidgetOptions {
  /** The milliseconds between characters. The default is 40. */
  readonly delay?: number | undefined;
  /** Has the rest written at once. */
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

/** Options for {@linkcode writeColumn}. */
export interface ColumnOptions extends WidgetOptions {
  /** Where the column starts. The default is 0. */
  readonly x?: number | undefined;
  /** Its width. By default it reaches the edge. */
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
