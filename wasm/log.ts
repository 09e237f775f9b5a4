export { define } from "../src/log/kernel/dictionary.ts";
export { styleFragment, styleLines } from "../src/log/kernel/entries.ts";
export { setQuantizes } from "./machine.ts";
export { FACTORS, SWATCHES, useSwatches } from "./quantizer.ts";
