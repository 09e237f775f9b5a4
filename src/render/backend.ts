import type { Target } from "./target.ts";

/** Which implementation renders bytes. */
export type BackendName = "wasm" | "ts";

/** Work for a backend, in the format of `layout.ts`. */
export interface Batch {
  readonly words: Int32Array;
  readonly wordCount: number;
  readonly text: string;
  readonly target: Target;
  /** Whether any colour in the batch has to be quantized. */
  readonly quantizes: boolean;
}

/** Takes output, which is valid only during the call. It must not call back into the backend. */
export type Drain = (memory: Uint8Array, start: number, end: number) => void;

/** Turns batches into bytes. It keeps nothing between calls, so all writers share one. */
export interface Backend {
  readonly name: BackendName;
  render(batch: Batch, drain: Drain): void;
}
