import { RENDERER } from "./renderer_wasm.generated.ts";
import type { Backend, Batch, Drain } from "./backend.ts";
import { BatchLoader } from "./batch_loader.ts";
import { INPUT_BYTES, MEMORY_WORDS } from "./batch_format.ts";
import { loadQuantizer, type QuantizerExports } from "./wasm_quantizer.ts";
import { WasmModule } from "./wasm_module.ts";

interface RendererExports extends QuantizerExports {
  readonly WORDS: WebAssembly.Global;
  readonly INPUT: WebAssembly.Global;
  readonly OUTPUT: WebAssembly.Global;
  /** Runs the batch in memory, and gives the address at which its output ends. */
  render(wordCount: number, quantizes: boolean): number;
}

const module = new WasmModule(RENDERER);

/** The WebAssembly backend. Constructing it throws where WebAssembly or SIMD is not to be had. */
export class WasmBackend implements Backend {
  readonly name = "wasm";
  readonly #exports = module.instantiate<RendererExports>({
    drain: (start: number, end: number): void => this.#drain!(this.#memory.subarray(start, end)),
  });
  // The memory never grows, so these views stay valid.
  readonly #memory: Uint8Array = new Uint8Array(this.#exports.memory.buffer);
  readonly #input = new Uint8Array(this.#memory.buffer, this.#exports.INPUT.value, INPUT_BYTES);
  readonly #loader = new BatchLoader(
    new Int32Array(this.#memory.buffer, this.#exports.WORDS.value, MEMORY_WORDS),
    this.#input,
  );
  readonly #output: number = this.#exports.OUTPUT.value;
  #drain: Drain | undefined;

  render(batch: Batch, drain: Drain): Uint8Array {
    const { wordCount, target, quantizes } = batch;
    if (quantizes) loadQuantizer(this.#exports, target.quantizer);
    // A zero marks the end of the input, since an earlier batch's bytes may lie after it.
    this.#input[this.#loader.load(batch)] = 0;
    this.#drain = drain;
    const end = this.#exports.render(wordCount, quantizes);
    this.#drain = undefined;
    return this.#memory.subarray(this.#output, end);
  }
}
