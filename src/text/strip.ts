import { expectString } from "../errors/expect.ts";
import { StringScanner, withoutCsi } from "./string_scanner.ts";

/**
 * Removes every escape sequence from a string. Other control characters stay.
 *
 * @example
 * ```ts
 * import { strip } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * assert.equal(strip("\x1b]8;;https://a.test/c++\x07\x1b[4:3mdoc\x1b[0m\x1b]8;;\x07"), "doc");
 * ```
 */
export function strip(text: string): string {
  return withoutCsi(expectString("strip escapes", "the text", text)) ?? withoutSequences(text);
}

function withoutSequences(text: string): string {
  const scanner = new StringScanner(text);
  let done = "";
  let recent = "";
  let from = 0;
  for (let count = 0; scanner.next(); from = scanner.end) {
    if (scanner.start === from) continue;
    const piece = text.slice(from, scanner.start);
    // `+` only links its pieces, and millions of links swamp the garbage collector. `join` copies.
    if (++count % 4096 !== 0) recent += piece;
    else [done, recent] = [done + [recent, piece].join(""), ""];
  }
  return done + recent + text.slice(from);
}
