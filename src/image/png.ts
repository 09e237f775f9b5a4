import { decode } from "fast-png";
import type { Image } from "./image.ts";

/** The library gives samples as the file has them, in any of PNG's depths and colour types. */
export function decodePng(bytes: Uint8Array): Image {
  const { width, height, data, depth, channels, palette, transparency } = decode(bytes, {
    checkCrc: true,
  });
  const max = 2 ** depth - 1;
  const rowLength = depth < 8 ? Math.ceil(width * depth / 8) : width * channels;
  const sampleAt = (y: number, i: number): number =>
    depth >= 8
      ? data[y * rowLength + i]!
      : data[y * rowLength + (i * depth >> 3)]! >> 8 - depth - (i * depth & 7) & max;
  // A palette in a true-colour file is only advice.
  const colors = channels === 1 ? palette : undefined;
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const first = x * channels;
      const entry = colors?.[sampleAt(y, first)];
      let isKeyed = !colors && transparency !== undefined;
      for (let channel = 0; channel < 3; channel++) {
        const offset = channels < 3 ? 0 : channel;
        const sample = sampleAt(y, first + offset);
        isKeyed &&= sample === transparency![offset];
        rgba[at + channel] = entry ? entry[channel]! : sample * 255 / max;
      }
      rgba[at + 3] = channels % 2 === 0
        ? sampleAt(y, first + channels - 1) * 255 / max
        : isKeyed
        ? 0
        : entry?.[3] ?? 255;
    }
  }
  return { width, height, data: rgba };
}
