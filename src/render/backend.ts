import type { Target } from "./target.ts";

/** Which implementation renders bytes. */
export type BackendName = "wasm" | "ts";

/** The pens of bound templates and call sites. It only grows, and serves every writer's batches. */
export interface Shelf {
  readonly id: number;
  readonly programs: Int32Array[];
  /** In words. */
  size: number;
}

/** Work for a backend, in the format of `batch_format.ts`. */
export interface Batch {
  readonly words: Int32Array;
  wordCount: number;
  text: string;
  readonly shelf: Shelf;
  readonly target: Target;
  /** Whether any colour in the batch has to be quantized. */
  quantizes: boolean;
}

/** Takes output, which is valid only during the call. It must not call back into the backend. */
export type Drain = (bytes: Uint8Array) => void;

/** Turns batches into bytes. What it keeps between calls only saves time, so all writers share one. */
export interface Backend {
  readonly name: BackendName;
  /**
   * Gives a view of the output, which the next call overwrites. Where the output is too long for
   * that, its earlier parts go to `drain`.
   */
  render(batch: Batch, drain: Drain): Uint8Array;
}
