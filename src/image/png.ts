import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import pngjs from "npm:pngjs@^7.0.0";
import type { Image } from "./image.ts";

const CHANNELS_BY_TYPE = [1, 0, 3, 1, 2, 0, 4];
/**
 * The one pass of a PNG that is not interlaced: its first column and row, then its steps across and
 * down.
 */
const ONE_PASS = [[0, 0, 1, 1]] as const;
/** The seven passes of an interlaced PNG, each in the form of `ONE_PASS`. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

/** How many bytes the header says that the pixels inflate to. */
function promisedSize(file: Buffer): number {
  const bits = file.readUInt8(24) * (CHANNELS_BY_TYPE[file.readUInt8(25)] ?? 0);
  let size = 0;
  for (const [x, y, across, down] of file.readUInt8(28) ? ADAM7 : ONE_PASS) {
    const columns = Math.ceil((file.readUInt32BE(16) - x) / across);
    const rows = Math.ceil((file.readUInt32BE(20) - y) / down);
    if (columns > 0) size += rows * (1 + Math.ceil(columns * bits / 8));
  }
  return size;
}

/** The compressed pixels, and the offset at which the last chunk ends. */
function readChunks(file: Buffer): { pieces: Buffer[]; length: number } {
  const pieces = [];
  for (let at = 8, end; at < file.length; at = end + 4) {
    end = at + 8 + file.readUInt32BE(at);
    const type = file.toString("latin1", at + 4, at + 8);
    if (type === "IEND") return { pieces, length: end + 4 };
    if (type === "IDAT") pieces.push(file.subarray(at + 8, end));
  }
  return { pieces, length: file.length };
}

/**
 * Throws unless the pixels inflate to the size that the header gives. pngjs may inflate without
 * limit, and makes up pixels that are missing.
 */
function checkPixelData(file: Buffer, pieces: readonly Buffer[]): void {
  const size = promisedSize(file);
  try {
    if (inflateSync(Buffer.concat(pieces), { maxOutputLength: size }).length === size) return;
  } catch {
    // Too much data and bad data are the same fault as too little.
  }
  throw new Error("its pixels do not match its header");
}

export function decodePng(bytes: Uint8Array): Image {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { pieces, length } = readChunks(file);
  checkPixelData(file, pieces);
  return pngjs.PNG.sync.read(file.subarray(0, length));
}
