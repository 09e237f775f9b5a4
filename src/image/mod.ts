/**
 * Pictures in the terminal: PNG, JPEG and GIF, shrunk to fit and drawn in half blocks.
 *
 * @example
 * ```ts
 * import { createWriter } from "@tinct/tinct";
 * import { drawImage } from "@tinct/tinct/image";
 *
 * const data = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);
 * drawImage(createWriter(), { width: 1, height: 2, data });
 * ```
 *
 * @module
 */

export { decodeImage, type DecodeOptions } from "./decode.ts";
export { drawImage, type DrawOptions } from "./draw.ts";
export { type Image, ImageError } from "./image.ts";
export { shrinkImage } from "./shrink.ts";
