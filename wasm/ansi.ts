export { convert } from "../src/text/stream_kernel.ts";
export { setQuantizes } from "./machine.ts";
export { FACTORS, SWATCHES, useSwatches } from "./quantizer.ts";
