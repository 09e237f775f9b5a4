import { expectInteger, wrongType } from "../errors/expect.ts";

/** A picture, in the form of a canvas's `ImageData`. */
export interface Image {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** Red, green, blue and opacity for each pixel, row after row. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** A file that is not a picture, is damaged, is too large or is of a kind that is not supported. */
export class ImageError extends Error {
  /** The class's name. */
  override readonly name: string = "ImageError";
}

/** Checks that an image has a size, and data of that size. `action` completes "Cannot …". */
export function expectImage(action: string, image: Image): Image {
  const width = expectInteger(action, "its width", image?.width, 1);
  const bytes = 4 * width * expectInteger(action, "its height", image.height, 1);
  if (image.data?.length === bytes) return image;
  throw wrongType(action, "its data", `${bytes} bytes`, image.data?.length);
}
