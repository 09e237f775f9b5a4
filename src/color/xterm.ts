/**
 * The colours of those indexes below 16 that are not a corner of the RGB cube, scaled to 205 or
 * 255.
 */
const IRREGULAR: Readonly<Record<number, number>> = {
  4: 0xee,
  7: 0xe5e5e5,
  8: 0x7f7f7f,
  12: 0x5c5cff,
};

/** A channel's value at a step, 0 to 5, of xterm's 6×6×6 colour cube. */
function cubeChannel(step: number): number {
  return step === 0 ? 0 : 55 + 40 * step;
}

/** The `0xRRGGBB` that xterm shows by default for an index from 0 to 255. */
export function xtermRgb(index: number): number {
  if (index < 16) {
    const corner = (index & 1) << 16 | (index & 2) << 7 | index >> 2 & 1;
    return IRREGULAR[index] ?? corner * (index < 8 ? 205 : 255);
  }
  if (index >= 232) return (8 + 10 * (index - 232)) * 0x010101;
  const cell = index - 16;
  return cubeChannel(cell / 36 | 0) << 16 | cubeChannel((cell / 6 | 0) % 6) << 8 |
    cubeChannel(cell % 6);
}
