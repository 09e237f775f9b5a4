import type { Target } from "./target.ts";

/** Which implementation renders bytes. */
export type BackendName = "wasm" | "ts";

/**
 * The pens of bound templates and call sites. A shelf only grows, and serves every Writer's
 * batches.
 */
export interface Shelf {
  readonly id: number;
  /** The words of each template's or shape's pens, in the order in which they lie on the shelf. */
  readonly programs: Int32Array[];
  /** How many words the programs take together. */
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

/**
 * Turns batches into bytes. What a backend keeps between calls only saves time, so all Writers
 * share one.
 */
export interface Backend {
  readonly name: BackendName;
  /**
   * Renders a batch and gives a view of the output, which the next call overwrites. Where the
   * output is too long for the backend's buffer, its earlier parts go to `drain`.
   */
  render(batch: Batch, drain: Drain): Uint8Array;
}
