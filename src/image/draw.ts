import { type Color, colorOf, toColor } from "../color/color.ts";
import { DEFAULT_WIDTH, terminalColumns } from "../runtime/streams.ts";
import type { Writer } from "../writer/writer.ts";
import type { Image } from "./image.ts";
import { shrinkImage } from "./shrink.ts";

/** Options for {@linkcode drawImage}. */
export interface DrawOptions {
  /** The most columns to take. The default is the terminal's, or 80. */
  readonly columns?: number | undefined;
  /** The most rows to take. */
  readonly rows?: number | undefined;
  /**
   * The colour behind the picture. With none, a pixel that is under half opaque shows the terminal.
   */
  readonly background?: Color | string | undefined;
}

/** Stands in place of `0xRRGGBB` for a pixel through which the terminal shows. */
const CLEAR = -1;
/** The glyphs that draw a picture where there is no colour, from dark to light. */
const SHADES = " ░▒▓█";

function shadeOf(top: number, bottom: number): string {
  const light = (rgb: number): number => rgb === CLEAR ? 0 : colorOf(rgb).toLab()[0];
  return SHADES[Math.round((light(top) + light(bottom)) / 200 * (SHADES.length - 1))]!;
}

/** Draws a picture, shrunk to fit, with two pixels in each cell. */
export function drawImage(writer: Writer, image: Image, options: DrawOptions = {}): void {
  const { columns = terminalColumns() ?? DEFAULT_WIDTH, rows = Infinity, background } = options;
  const { width, height, data } = shrinkImage(image, columns, 2 * rows);
  const behind = background === undefined ? undefined : toColor(background).toRgb();
  function pixel(x: number, y: number): number {
    const at = 4 * (y * width + x);
    if (y === height || (!behind && data[at + 3]! < 128)) return CLEAR;
    const opacity = behind ? data[at + 3]! / 255 : 1;
    return [0, 1, 2].reduce(
      (rgb, i) =>
        rgb << 8 | Math.round(data[at + i]! * opacity + (behind?.[i] ?? 0) * (1 - opacity)),
      0,
    );
  }

  const [ink, paper] = [new Uint32Array(width), new Uint32Array(width)];
  for (let y = 0; y < height; y += 2) {
    const glyphs = Array.from({ length: width }, (_, x) => {
      const [top, bottom] = [pixel(x, y), pixel(x, y + 1)];
      if (writer.level === 0) return shadeOf(top, bottom);
      [ink[x], paper[x]] = [Math.max(0, top === CLEAR ? bottom : top), Math.max(0, bottom)];
      // "█" stands for a cell with both pixels.
      return top === CLEAR ? (bottom === CLEAR ? " " : "▄") : bottom === CLEAR ? "▀" : "█";
    }).join("");
    for (const { 0: run, index } of glyphs.matchAll(/█+|[▀▄]+|[^█▀▄]+/g)) {
      if (writer.level === 0 || run[0] === " ") writer.write(run);
      else if (run[0] === "█") {
        writer.cells("▀".repeat(run.length), ink.subarray(index), paper.subarray(index));
      } else writer.cells(run, ink.subarray(index));
    }
    writer.write("\n");
  }
}
