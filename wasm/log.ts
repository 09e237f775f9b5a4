export { define, styleFragment, styleLines } from "../src/log/pipeline.ts";
export { setQuantizes } from "./machine.ts";
export { FACTORS, SWATCHES, useSwatches } from "./quantizer.ts";
