import { expectString } from "../errors/expect.ts";
import { withoutEscapes } from "./string_scanner.ts";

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
  return withoutEscapes(expectString("strip escapes", "the text", text));
}
