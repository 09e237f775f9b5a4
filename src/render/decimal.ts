/** Writes numbers. `wasm/decimal.ts` is its twin. */

const ZEROS = 0x30303030;

/** The four digits of a number below 10,000, one in each byte, with no branch. */
function digitsOf(value: number): number {
  const hundreds = value * 5243 >> 19;
  const halves = hundreds | value - hundreds * 100 << 16;
  const tens = halves * 103 >> 10 & 0x000f000f;
  return tens | halves - tens * 10 << 8;
}

function writeUnsigned(out: DataView, at: number, value: number): number {
  if (value >= 10000) {
    at = writeUnsigned(out, at, value / 10000 | 0);
    out.setInt32(at, digitsOf(value % 10000 | 0) | ZEROS, true);
    return at + 4;
  }
  const digits = digitsOf(value);
  const significant = digits | 1 << 24;
  const leadingZeros = 31 - Math.clz32(significant & -significant) >> 3;
  out.setInt32(at, (digits | ZEROS) >> leadingZeros * 8, true);
  return at + 4 - leadingZeros;
}

function writeSign(out: DataView, at: number, value: number): number {
  out.setUint8(at, 0x2d);
  return at + (value >>> 31);
}

export function writeInteger(out: DataView, at: number, value: number): number {
  return writeUnsigned(out, writeSign(out, at, value), Math.abs(value));
}

/** Writes `value / 1000`, which is not whole, without trailing zeros. */
export function writeThousandths(out: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  at = writeUnsigned(out, writeSign(out, at, value), size / 1000 | 0);
  const digits = digitsOf(size % 1000 | 0);
  // The first digit is a 0, which the point replaces.
  out.setInt32(at, digits | 0x3030302e, true);
  return at + 4 - (Math.clz32(digits) >> 3);
}
