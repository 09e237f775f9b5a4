// Writes numbers. `src/render/decimal.ts` is its twin.

const ZEROS = 0x30303030;

/** The four digits of a number below 10,000, one in each byte, with no branch. */
function digitsOf(value: u32): u32 {
  const hundreds = value * 5243 >> 19;
  const halves = hundreds | value - hundreds * 100 << 16;
  const tens = halves * 103 >> 10 & 0x000f000f;
  return tens | halves - tens * 10 << 8;
}

/** Writes a number below 10,000. */
export function writeSmall(at: usize, value: u32): usize {
  const digits = inline.always(digitsOf(value));
  const leadingZeros = ctz<u32>(digits | 1 << 24) >> 3;
  store<u32>(at, (digits | ZEROS) >> leadingZeros * 8);
  return at + 4 - leadingZeros;
}

function writeUnsigned(at: usize, value: u32): usize {
  if (value < 10000) return writeSmall(at, value);
  at = writeUnsigned(at, value / 10000);
  store<u32>(at, digitsOf(value % 10000) | ZEROS);
  return at + 4;
}

function writeSign(at: usize, value: i32): usize {
  store<u8>(at, 0x2d);
  return at + (value >>> 31);
}

export function writeInteger(at: usize, value: i32): usize {
  if (u32(value) < 10000) return inline.always(writeSmall(at, value));
  return writeUnsigned(writeSign(at, value), abs<i32>(value));
}

/** Writes `value / 1000`, which is not whole, without trailing zeros. */
export function writeThousandths(at: usize, value: i32): usize {
  const size = u32(abs<i32>(value));
  at = writeUnsigned(writeSign(at, value), size / 1000);
  const digits = digitsOf(size % 1000);
  // The first digit is a 0, which the point replaces.
  store<u32>(at, digits | 0x3030302e);
  return at + 4 - (clz<u32>(digits) >> 3);
}
