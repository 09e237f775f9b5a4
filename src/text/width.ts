import { plainOf } from "../style/span.ts";
import { widenAmbiguous } from "../unicode/ambiguous.ts";
import { countColumns, endOfAscii } from "../unicode/column_counts.ts";
import { forEachLine } from "../unicode/lines.ts";
import { ESC } from "./grammar.ts";
import { endOfCsi } from "./string_scanner.ts";
import { strip } from "./strip.ts";
import { spansOf, type Styled } from "./styled.ts";

/** How the text tools measure. */
export interface WidthOptions {
  /**
   * Whether East Asian Ambiguous characters, such as `±`, `○` and `…`, take two columns, as they
   * do in some Chinese, Japanese and Korean terminals. By default they take one.
   */
  readonly ambiguousIsWide?: boolean | undefined;
}

/**
 * A stand-in for text that has no escapes, with the same offsets, whose columns are those that
 * `options` ask for.
 */
export function measured(plain: string, options: WidthOptions | undefined): string {
  return options?.ambiguousIsWide ? widenAmbiguous(plain) : plain;
}

/** The columns of the widest line of text that has no escapes. */
function widestLine(plain: string): number {
  let widest = 0;
  forEachLine(plain, (start, end) => {
    widest = Math.max(widest, countColumns(plain.slice(start, end)));
  });
  return widest;
}

/**
 * The terminal columns that text takes; for several lines, the widest. Escapes and other control
 * characters take none, and a tab advances to the next multiple of 8.
 *
 * @example
 * ```ts
 * import { width } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.equal(width("\x1b[1m日本\x1b[0m 👩‍💻"), 7);
 * ```
 */
export function width(text: Styled, options: WidthOptions | undefined): number;
/** The terminal columns that text takes, with no options. */
export function width(text: Styled): number;
// The overloads keep `lines.map(width)` well typed. `Parameters` and `call` read the last.
export function width(text: Styled, options?: WidthOptions): number {
  if (typeof text !== "string") {
    return widestLine(measured(plainOf(spansOf("measure", text)), options));
  }
  // Printable ASCII among CSI sequences is counted in one pass, with no string built.
  let columns = 0;
  for (let at = 0; at < text.length;) {
    const end = text.charCodeAt(at) === ESC ? at : endOfAscii(text, at);
    columns += end - at;
    if (end === text.length) break;
    at = text.charCodeAt(end) === ESC ? endOfCsi(text, end) : -1;
    if (at === -1) return widestLine(measured(strip(text), options));
  }
  return columns;
}
