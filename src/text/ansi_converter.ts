import { ANSI } from "./ansi_wasm.generated.ts";
import type { Converter } from "../kernel/byte_converter.ts";
import { Kernel, Session } from "../kernel/session.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import { type RenderOptions, targetOf } from "../render/target.ts";
import { convert } from "./stream_kernel.ts";
import { CHUNK_BYTES, HELD, INPUT, STATE_END } from "./stream_memory.ts";

/** What an {@linkcode AnsiStream} renders for, and on which backend. */
export interface AnsiStreamOptions extends RenderOptions {
  /** The default is `"auto"`. Both backends give the same bytes. */
  readonly backend?: BackendChoice | undefined;
}

const ACTION = "create AnsiStream";
const KERNEL = new Kernel<{ convert: typeof convert }>(ANSI, STATE_END);

/** The work of an {@linkcode AnsiStream}, without the stream. */
export class AnsiConverter implements Converter {
  readonly #session: Session<{ convert: typeof convert }>;

  constructor(options: AnsiStreamOptions = {}) {
    this.#session = new Session(
      KERNEL,
      { convert },
      ACTION,
      targetOf(options, ACTION),
      options.backend,
    );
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
