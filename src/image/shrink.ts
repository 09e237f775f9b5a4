import { fromLinear, toLinear } from "../color/spaces.ts";
import { expectLimit } from "../errors/expect.ts";
import { expectImage, type Image } from "./image.ts";

const LINEAR = Float32Array.from({ length: 256 }, (_, value) => toLinear(value / 255));

/**
 * A picture of the same shape that fits `maxWidth` by `maxHeight` pixels; it is never enlarged.
 * Each new pixel is the average light of those it stands for, weighted by their opacity.
 */
export function shrinkImage(image: Image, maxWidth: number, maxHeight: number = Infinity): Image {
  const { width, height, data } = expectImage("shrink an image", image);
  const scale = Math.min(
    expectLimit("shrink an image", "maxWidth", maxWidth, 1) / width,
    expectLimit("shrink an image", "maxHeight", maxHeight, 1) / height,
  );
  if (scale >= 1) return image;
  const [toWidth, toHeight] = [width, height].map((side) =>
    Math.max(1, Math.round(side * scale))
  ) as [number, number];
  const sums = new Float64Array(5 * toWidth * toHeight);
  for (let y = 0, from = 0; y < height; y++) {
    const row = Math.floor(y * toHeight / height) * toWidth;
    for (let x = 0; x < width; x++, from += 4) {
      const at = 5 * (row + Math.floor(x * toWidth / width));
      const alpha = data[from + 3]!;
      for (let channel = 0; channel < 3; channel++) {
        sums[at + channel]! += LINEAR[data[from + channel]!]! * alpha;
      }
      sums[at + 3]! += alpha;
      sums[at + 4]!++;
    }
  }
  const shrunk = Uint8ClampedArray.from({ length: 4 * toWidth * toHeight }, (_, i) => {
    const [at, channel] = [5 * (i >> 2), i & 3];
    return channel === 3
      ? sums[at + 3]! / sums[at + 4]!
      : 255 * fromLinear(sums[at + channel]! / sums[at + 3]!);
  });
  return { width: toWidth, height: toHeight, data: shrunk };
}
