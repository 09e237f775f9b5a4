import { transformerOf } from "../kernel/byte_converter.ts";
import type { BackendName } from "../render/backend.ts";
import { AnsiConverter, type AnsiStreamOptions } from "./ansi_converter.ts";

/**
 * Re-renders UTF-8 with escapes in it at another colour level, with the shortest escapes. Level 0
 * strips them all; the others keep styles, links, and sequences that move the cursor or erase. Text
 * passes unchanged, and how the input is cut into chunks makes no difference.
 *
 * @example
 * ```ts
 * import { AnsiStream } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * const input = new Blob(["\x1b[38;2;255;0;0mred\x1b[39m"]).stream();
 * const output = await new Response(input.pipeThrough(new AnsiStream({ level: 1 }))).text();
 * assert.equal(output, "\x1b[91mred\x1b[0m");
 * ```
 */
export class AnsiStream extends TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  /** The backend that renders. */
  readonly backend: BackendName;

  /** Creates a stream. The default level is stdout's. */
  constructor(options?: AnsiStreamOptions) {
    const converter = new AnsiConverter(options);
    super(transformerOf(converter));
    this.backend = converter.backend;
  }
}
