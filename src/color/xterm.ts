const BASIC = [
  [0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5],
  [0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff],
];

function cubeChannel(step: number): number {
  return step === 0 ? 0 : 55 + 40 * step;
}

/** The `0xRRGGBB` that xterm shows by default for an index from 0 to 255. */
export function xtermRgb(index: number): number {
  if (index < 16) return BASIC[index >> 3]![index & 7]!;
  if (index >= 232) return (8 + 10 * (index - 232)) * 0x010101;
  const cell = index - 16;
  return cubeChannel(cell / 36 | 0) << 16 | cubeChannel((cell / 6 | 0) % 6) << 8 |
    cubeChannel(cell % 6);
}
