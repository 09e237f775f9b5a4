import type { Sink, StreamName } from "../runtime/streams.ts";
import type { Outlet, Producer } from "../writer/outlet.ts";
import { levelOfSink, outletOf } from "../writer/sinks.ts";
import { type Target, targetOf } from "../render/target.ts";
import { LogConverter } from "./converter.ts";
import type { LogStreamOptions } from "./options.ts";

/** Where log lines go. */
export interface LogSinkOptions {
  /** The default is `"stdout"`. */
  readonly sink?: StreamName | Sink | undefined;
}

const BATCH_UNITS = 1 << 15;

let encoder: TextEncoder | undefined;
let encoded: Uint8Array | undefined;

/** The UTF-8 of a batch, which is valid until the next call. */
function encode(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (text.length > 2 * BATCH_UNITS) return encoder.encode(text);
  encoded ??= new Uint8Array(6 * BATCH_UNITS);
  return encoded.subarray(0, encoder.encodeInto(text, encoded).written);
}

/** What the lines are: the logger's own records, to be styled or left as JSON, or another's. */
export type LineKind = "own" | "json" | "foreign";

/** Takes lines of JSON to a sink in batches, with a Writer's promises on flushing and errors. */
export class LineOutput implements Producer {
  /** What styled messages are rendered for. */
  readonly target: Target;
  readonly #outlet: Outlet;
  readonly #converter: LogConverter | undefined;
  #text = "";

  /** `action` completes "Cannot …". */
  constructor(action: string, options: LogStreamOptions & LogSinkOptions, kind: LineKind) {
    const { sink = "stdout", palette } = options;
    this.#outlet = outletOf(action, sink);
    const { color = levelOfSink(sink) } = options;
    this.target = targetOf({ level: kind === "json" ? 0 : color, palette }, action, "color");
    if (kind !== "json") {
      this.#converter = new LogConverter(action, { ...options, color }, kind === "own");
    }
  }

  get closed(): boolean {
    return this.#outlet.closed;
  }

  /** Adds whole lines. */
  add(lines: string): void {
    const isFirst = this.#text.length === 0;
    if (isFirst && !this.#outlet.admit(this)) return;
    this.#text += lines;
    if (this.#text.length > BATCH_UNITS || (isFirst && !this.#outlet.mayWait())) this.flush();
  }

  flush(): void {
    this.#outlet.flush();
  }

  render(): undefined {
    const bytes = encode(this.#text);
    this.#text = "";
    if (this.#converter) this.#converter.write(bytes, this.#outlet.accept);
    else this.#outlet.accept(bytes);
  }
}
