import { placementFactors, type Quantizer } from "../color/quantizer.ts";

/** What a module exports from `wasm/quantizer.ts`. */
export interface QuantizerExports {
  readonly memory: WebAssembly.Memory;
  readonly FACTORS: WebAssembly.Global;
  readonly SWATCHES: WebAssembly.Global;
  useSwatches(count: number, greyCount: number, keepsHue: boolean, discountsChroma: boolean): void;
}

const loaded = new WeakMap<QuantizerExports, Quantizer>();

/** Makes a WebAssembly instance give the answers of `quantizer`, unless it does already. */
export function loadQuantizer(instance: QuantizerExports, quantizer: Quantizer): void {
  if (loaded.get(instance) === quantizer) return;
  const { buffer } = instance.memory;
  const { swatches, greyCount, keepsHue, metric } = quantizer;
  new Float64Array(buffer, instance.FACTORS.value).set(placementFactors(metric));
  new Int32Array(buffer, instance.SWATCHES.value).set(
    swatches.map(({ index, rgb }) => index << 24 | rgb),
  );
  instance.useSwatches(swatches.length, greyCount, keepsHue, metric.discountsChroma);
  loaded.set(instance, quantizer);
}
