import jpeg from "npm:jpeg-js@^0.4.4";
import { type Image, ImageError } from "./image.ts";
import { orientationOf, upright } from "./orientation.ts";

/** JPEG's markers, each as the byte that follows 0xff. */
const START = 0xd8, END = 0xd9, SCAN = 0xda, APP0 = 0xe0, APP1 = 0xe1, APP14 = 0xee;

interface Segment {
  readonly marker: number;
  /** What follows the marker and the length. */
  readonly body: DataView;
  /**
   * The whole segment from its marker on, including the coded data that follows a scan's header.
   */
  readonly bytes: Uint8Array;
}

/**
 * The offset of the next marker that starts a segment or ends the picture, or else the file's
 * length.
 */
function nextMarker(file: Uint8Array, from: number): number {
  for (let at = file.indexOf(0xff, from); at !== -1; at = file.indexOf(0xff, at + 1)) {
    const marker = file[at + 1] ?? 0;
    const isRestart = marker >= 0xd0 && marker <= START;
    if (marker >= 0xc0 && marker < 0xff && !isRestart) return at;
  }
  return file.length;
}

/** The segments of a file. Stray bytes between them are skipped, as libjpeg does. */
function* segmentsOf(file: Uint8Array): Generator<Segment> {
  for (let at = nextMarker(file, 2); at < file.length && file[at + 1] !== END;) {
    const marker = file[at + 1]!;
    const length = Math.max(2, file[at + 2]! << 8 | file[at + 3]!);
    const end = at + 2 + length;
    if (end > file.length) throw new RangeError("A segment runs past the end");
    const next = nextMarker(file, end);
    const body = new DataView(file.buffer, file.byteOffset + at + 4, length - 2);
    yield { marker, body, bytes: file.subarray(at, marker === SCAN ? next : end) };
    at = next;
  }
}

function unsupportedKind({ marker, body }: Segment): string | undefined {
  if ((marker & 3) === 3) return "lossless";
  if (marker & 4) return "hierarchical";
  if (marker & 8) return "arithmetic-coded";
  return body.getUint8(0) === 12 ? "12-bit" : undefined;
}

/** The body of the frame header. Throws for a kind of JPEG that is not supported. */
function frameOf(segments: Iterable<Segment>): DataView {
  for (const segment of segments) {
    if (segment.marker >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(segment.marker)) continue;
    const kind = unsupportedKind(segment);
    if (kind) throw new ImageError(`Cannot decode image: ${kind} JPEGs are not supported`);
    return segment.body;
  }
  throw new RangeError("There is no frame header");
}

/**
 * The data after `name`, in the first segment that has the marker `app` and starts with that name.
 */
function extension(segments: readonly Segment[], app: number, name: string): DataView | undefined {
  const body = segments.find(({ marker, bytes }) =>
    marker === app && String.fromCharCode(...bytes.subarray(4, 4 + name.length)) === name
  )?.body;
  return body &&
    new DataView(body.buffer, body.byteOffset + name.length, body.byteLength - name.length);
}

/** Whether the components are stored as they are, and not in the usual YCbCr. */
function isUntransformed(segments: readonly Segment[]): boolean {
  const isFirstRed = frameOf(segments).getUint8(6) === 0x52;
  const adobe = extension(segments, APP14, "Adobe");
  // JFIF means YCbCr, whatever Adobe's segment says.
  if (!adobe || adobe.byteLength < 7 || extension(segments, APP0, "JFIF\0")) return isFirstRed;
  return adobe.getUint8(6) === 0;
}

/**
 * Whether a file ends too early. Without an end marker, it is whole only if its scans give each
 * coefficient's last bit.
 */
function isCutShort(file: Uint8Array, segments: readonly Segment[]): boolean {
  const scans = segments.filter(({ marker }) => marker === SCAN);
  if (scans.length === 0) return true;
  const last = segments.at(-1)!.bytes;
  if (nextMarker(file, last.byteOffset - file.byteOffset + last.length) < file.length) return false;
  let coefficients = 0;
  for (const { body } of scans) {
    const components = body.getUint8(0);
    const at = 1 + 2 * components;
    const isLastBit = (body.getUint8(at + 2) & 15) === 0;
    if (isLastBit) coefficients += components * (body.getUint8(at + 1) - body.getUint8(at) + 1);
  }
  return coefficients < 64 * frameOf(segments).getUint8(5);
}

/** The segments as the file that jpeg-js expects: nothing between them, and an end marker. */
function joined(segments: readonly Segment[]): Uint8Array {
  const file = new Uint8Array(segments.reduce((sum, { bytes }) => sum + bytes.length, 4));
  file.set([0xff, START]);
  let at = 2;
  for (const { bytes } of segments) {
    file.set(bytes, at);
    at += bytes.length;
  }
  file.set([0xff, END], at);
  return file;
}

/** A JPEG's size as it is stored, before any turn that its EXIF orientation asks for. */
export function jpegSize(view: DataView): [width: number, height: number] {
  const frame = frameOf(segmentsOf(new Uint8Array(view.buffer, view.byteOffset, view.byteLength)));
  return [frame.getUint16(3), frame.getUint16(1)];
}

export function decodeJpeg(bytes: Uint8Array, pixels: number): Image {
  const segments = [...segmentsOf(bytes)];
  if (isCutShort(bytes, segments)) throw new RangeError("A scan is missing");
  const image = jpeg.decode(joined(segments), {
    useTArray: true,
    ...isUntransformed(segments) ? { colorTransform: false } : {},
    maxResolutionInMP: pixels / 1e6 + 1,
    maxMemoryUsageInMB: pixels / 2e4 + 64,
  });
  const exif = extension(segments, APP1, "Exif\0\0");
  return exif ? upright(image, orientationOf(exif)) : image;
}
