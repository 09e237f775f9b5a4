import { ANSI } from "../../wasm/ansi.generated.ts";
import { type Converter, transformerOf } from "../kernel/converter.ts";
import { Kernel, Session } from "../kernel/session.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import { type RenderOptions, targetOf } from "../render/target.ts";
import { convert } from "./stream_kernel.ts";
import { CHUNK_BYTES, HELD, INPUT, STATE_END } from "./stream_layout.ts";

/** What an {@linkcode AnsiStream} renders for, and on which backend. */
export interface AnsiStreamOptions extends RenderOptions {
  /** The default is `"auto"`. Both backends give the same bytes. */
  readonly backend?: BackendChoice | undefined;
}

const ACTION = "create AnsiStream";
const KERNEL = new Kernel(ANSI, { convert }, STATE_END);

/** The work of an {@linkcode AnsiStream}, without the stream. */
export class AnsiConverter implements Converter {
  readonly #session: Session<{ convert: typeof convert }>;

  constructor(options: AnsiStreamOptions = {}) {
    this.#session = new Session(KERNEL, ACTION, targetOf(options, ACTION), options.backend);
  }

  get backend(): BackendName {
    return this.#session.backend;
  }

  write(bytes: Uint8Array, drain: Drain): void {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      const chunk = bytes.subarray(start, start + CHUNK_BYTES);
      const { memory } = this.#session;
      memory.set(chunk, INPUT + new DataView(memory.buffer).getInt32(HELD, true));
      this.#session.run((kernel) => kernel.convert(chunk.length, false), drain);
    }
  }

  end(drain: Drain): void {
    this.#session.run((kernel) => kernel.convert(0, true), drain);
    this.#session.close();
  }
}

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
