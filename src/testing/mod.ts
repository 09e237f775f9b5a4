/**
 * A terminal in memory, to test prompts and tasks with: keys in, screen text out.
 *
 * @example
 * ```ts
 * import { select } from "@tinct/tinct/terminal";
 * import { createTestTerminal } from "@tinct/tinct/testing";
 * import assert from "node:assert/strict";
 *
 * using terminal = createTestTerminal();
 * const size = select({ message: "Size?", choices: ["small", "large"] });
 * await terminal.press("down", "enter");
 * assert.equal(await size, "large");
 * assert.equal(terminal.screen(), "✔ Size? large");
 * ```
 *
 * @module
 */

export {
  createTestTerminal,
  type TestTerminal,
  type TestTerminalOptions,
} from "./test_terminal.ts";
