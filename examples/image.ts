/** Draws the picture that is named or, with none, a colour wheel. */

import { Color, createWriter } from "@tinct/tinct";
import { decodeImage, drawImage, type Image } from "@tinct/tinct/image";

function wheel(radius: number): Image {
  const data = new Uint8Array(16 * radius * radius);
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    const [x, y] = [pixel % (2 * radius) - radius, Math.floor(pixel / (2 * radius)) - radius];
    const reach = Math.hypot(x, y) / radius;
    if (reach > 1) continue;
    data.set(
      [...Color.hsv(Math.atan2(y, x) * 180 / Math.PI, 100 * reach, 100).toRgb(), 255],
      4 * pixel,
    );
  }
  return { width: 2 * radius, height: 2 * radius, data };
}

const [path] = Deno.args;
using out = createWriter();
drawImage(out, path ? decodeImage(await Deno.readFile(path)) : wheel(64), { rows: 16 });
