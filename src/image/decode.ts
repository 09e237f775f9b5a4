import omggif from "npm:omggif@^1.0.10";
import { expectInteger, wrongType } from "../errors/expect.ts";
import { type Image, ImageError } from "./image.ts";
import { decodeJpeg, jpegSize } from "./jpeg.ts";
import { decodePng } from "./png.ts";

/** Options for {@linkcode decodeImage}. */
export interface DecodeOptions {
  /** The most pixels to decode; a larger picture is refused first. The default is 50 million. */
  readonly maxPixels?: number | undefined;
}

interface Format {
  readonly name: string;
  readonly signature: string;
  /** Reads the picture's size from the header alone. */
  size(view: DataView): [width: number, height: number];
  decode(bytes: Uint8Array, pixels: number): Image;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function decodeGif(bytes: Uint8Array): Image {
  const reader = new omggif.GifReader(bytes);
  const [{ width, height }, frame] = [reader, reader.frameInfo(0)];
  if (frame.x + frame.width > width || frame.y + frame.height > height) {
    throw new Error("a frame lies outside it");
  }
  const data = new Uint8Array(4 * width * height);
  // omggif tells of a damaged frame only by printing a warning, and then goes on.
  const { log } = console;
  console.log = (): never => {
    throw new Error("its frame has the wrong length");
  };
  try {
    reader.decodeAndBlitFrameRGBA(0, data);
  } finally {
    console.log = log;
  }
  return { width, height, data };
}

const FORMATS: readonly Format[] = [
  {
    name: "PNG",
    signature: "\x89PNG",
    size: (view) => [view.getUint32(16), view.getUint32(20)],
    decode: decodePng,
  },
  {
    name: "GIF",
    signature: "GIF8",
    size: (view) => [view.getUint16(6, true), view.getUint16(8, true)],
    decode: decodeGif,
  },
  {
    name: "JPEG",
    signature: "\xff\xd8\xff",
    size: jpegSize,
    decode: decodeJpeg,
  },
];

/** The format that a file's first bytes name. It throws an {@linkcode ImageError} if there is none. */
export function formatOf(head: Uint8Array): Format {
  const start = String.fromCharCode(...head.subarray(0, 4));
  const format = FORMATS.find(({ signature }) => start.startsWith(signature));
  if (format) return format;
  throw new ImageError("Cannot decode image: it is not a PNG, a JPEG or a GIF");
}

/** Decodes a PNG, a JPEG or the first frame of a GIF. It throws an {@linkcode ImageError}. */
export function decodeImage(bytes: Uint8Array, options: DecodeOptions = {}): Image {
  if (!(bytes instanceof Uint8Array)) {
    throw wrongType("decode an image", "it", "a Uint8Array", bytes);
  }
  const maxPixels = expectInteger("decode an image", "maxPixels", options.maxPixels ?? 50e6, 1);
  const format = formatOf(bytes);
  let width, height;
  try {
    [width, height] = format.size(viewOf(bytes));
    if (width * height === 0) throw new Error("it has no pixels");
    if (width * height <= maxPixels) {
      const image = format.decode(bytes, width * height);
      return { width: image.width, height: image.height, data: image.data };
    }
  } catch (cause) {
    if (cause instanceof ImageError) throw cause;
    const reason = cause instanceof RangeError ? "it ends too early" : (cause as Error).message;
    throw new ImageError(`Cannot decode image: the ${format.name} is damaged: ${reason}`, {
      cause,
    });
  }
  throw new ImageError(
    `Cannot decode image: ${width} by ${height} is more than ${maxPixels} pixels`,
  );
}
