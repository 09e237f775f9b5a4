import type { Image } from "./image.ts";

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/**
 * The orientation, 1 to 8, in EXIF's TIFF structure. If it is missing or damaged the result is 1,
 * which leaves the picture as it is.
 */
export function orientationOf(tiff: DataView): number {
  if (tiff.byteLength < 8) return 1;
  const isLittleEndian = tiff.getUint8(0) === 0x49;
  const directory = tiff.getUint32(4, isLittleEndian);
  if (directory + 2 > tiff.byteLength) return 1;
  const count = tiff.getUint16(directory, isLittleEndian);
  const end = Math.min(tiff.byteLength, directory + 2 + count * ENTRY_BYTES);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (tiff.getUint16(at, isLittleEndian) !== ORIENTATION_TAG) continue;
    const value = tiff.getUint16(at + 8, isLittleEndian);
    return value >= 1 && value <= 8 ? value : 1;
  }
  return 1;
}

/** Turns and mirrors a picture as its EXIF orientation asks. */
export function upright(image: Image, orientation: number): Image {
  if (orientation === 1) return image;
  const isTransposed = orientation >= 5;
  const mirrorsX = [2, 3, 7, 8].includes(orientation);
  const mirrorsY = [3, 4, 6, 7].includes(orientation);
  const { width, height, data: source } = image;
  const data = new Uint8Array(source.length);
  for (let y = 0, from = 0; y < height; y++) {
    const row = mirrorsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrorsX ? width - 1 - x : x;
      const to = 4 * (isTransposed ? column * height + row : row * width + column);
      for (let i = 0; i < 4; i++) data[to + i] = source[from++]!;
    }
  }
  return isTransposed ? { width: height, height: width, data } : { width, height, data };
}
