import { describe } from "../errors/describe.ts";
import { expectInteger, expectString } from "../errors/expect.ts";
import type { Converter } from "../kernel/byte_converter.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import { ENDED, MORE_FOLLOWS, PAUSED } from "./kernel/log_memory.ts";
import { LineEndings } from "./line_endings.ts";
import { LineFramer, type TakeLines } from "./line_framer.ts";
import type { LogStreamOptions } from "./log_options.ts";
import { type Extras, LineStyler } from "./line_styler.ts";
import { Tail } from "./tail.ts";

const EMPTY = new Uint8Array(0);

function decoderOf(action: string, encoding: string | undefined): TextDecoder | undefined {
  if (encoding === undefined) return undefined;
  expectString(action, "encoding", encoding);
  try {
    return new TextDecoder(encoding);
  } catch {
    const examples = "expected a name such as shift_jis, gbk, windows-1251 or latin1";
    throw new RangeError(`Cannot ${action}: unknown encoding ${describe(encoding)}; ${examples}`);
  }
}

/** Decodes a log's bytes, and cuts them into lines for a styler. It brings none of the `parts` itself. */
export class LeanConverter implements Converter {
  readonly styler: LineStyler;
  readonly #transcoder: Transcoder;
  readonly #endings = new LineEndings();
  readonly #framer = new LineFramer();
  readonly #tail: Tail | undefined;

  /** `action` completes "Cannot …". */
  constructor(action: string, options: LogStreamOptions, extras: Extras = {}) {
    if (options.tail !== undefined && !extras.isOwn) {
      this.#tail = new Tail(expectInteger(action, "tail", options.tail, 0));
      extras = { ...extras, onEntry: () => this.#tail?.beginEntry() };
    }
    this.#transcoder = new Transcoder(
      extras.isOwn ? undefined : decoderOf(action, options.encoding),
    );
    this.styler = new LineStyler(action, options, extras);
  }

  get backend(): BackendName {
    return this.styler.backend;
  }

  get isWaiting(): boolean {
    if (this.#tail) return false;
    return this.#endings.isWaiting || (this.styler.isWaiting && this.#framer.isEmpty);
  }

  /** Whether the bytes go to the styler as they are, so that reading could start at any line. */
  get changesNothing(): boolean {
    return this.#transcoder.changesNothing && this.#endings.changesNothing;
  }

  /** Whether the styler could also be given the next bytes directly. */
  get isAtLineStart(): boolean {
    return this.changesNothing && this.#framer.isEmpty;
  }

  write(bytes: Uint8Array, drain: Drain): void {
    const style = this.#styling(drain);
    this.#endings.write(
      this.#transcoder.convert(bytes),
      (lines) => this.#framer.write(lines, style),
    );
  }

  pause(drain: Drain): void {
    this.#endings.settle((lines) => this.#framer.write(lines, this.#styling(drain)));
    if (this.styler.isWaiting) {
      this.styler.styleLines(EMPTY, EMPTY, PAUSED, this.#tail?.add ?? drain);
    }
  }

  end(drain: Drain): void {
    const style = this.#styling(drain);
    const frame = (lines: Uint8Array): void => this.#framer.write(lines, style);
    this.#endings.write(this.#transcoder.convert(EMPTY, true), frame);
    this.#endings.settle(frame);
    this.#framer.end(style);
    this.styler.styleLines(EMPTY, EMPTY, ENDED, this.#tail?.add ?? drain);
    this.styler.close();
    this.#tail?.release(drain);
  }

  #styling(drain: Drain): TakeLines {
    drain = this.#tail?.add ?? drain;
    return (held, more, isWhole) => {
      if (isWhole) this.styler.styleLines(held, more, MORE_FOLLOWS, drain);
      else this.styler.styleFragment(held, drain);
    };
  }
}
