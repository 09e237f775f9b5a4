import { placementFactors, type Quantizer } from "../color/quantizer.ts";

/** What WebAssembly is told of a quantizer, beside the swatches and factors in its memory. */
export type SwatchOptions = readonly [
  count: number,
  greyCount: number,
  keepsHue: boolean,
  discountsChroma: boolean,
];

export function swatchOptionsOf(
  { swatches, greyCount, keepsHue, metric }: Quantizer,
): SwatchOptions {
  return [swatches.length, greyCount, keepsHue, metric.discountsChroma];
}

/** What a module exports from `wasm/quantizer.ts`. */
export interface QuantizerExports {
  readonly memory: WebAssembly.Memory;
  readonly FACTORS: WebAssembly.Global;
  readonly SWATCHES: WebAssembly.Global;
  useSwatches(...options: SwatchOptions): void;
}

const loaded = new WeakMap<QuantizerExports, Quantizer>();

/** Makes a WebAssembly instance give the answers of `quantizer`, unless it does already. */
export function loadQuantizer(instance: QuantizerExports, quantizer: Quantizer): void {
  if (loaded.get(instance) === quantizer) return;
  const { buffer } = instance.memory;
  const { swatches, metric } = quantizer;
  new Float64Array(buffer, instance.FACTORS.value).set(placementFactors(metric));
  new Int32Array(buffer, instance.SWATCHES.value).set(
    swatches.map(({ index, rgb }) => index << 24 | rgb),
  );
  instance.useSwatches(...swatchOptionsOf(quantizer));
  loaded.set(instance, quantizer);
}
