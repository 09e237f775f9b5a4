import { expectInteger, wrongType } from "../errors/expect.ts";
import { countCodePoints } from "../unicode/pieces.ts";

const ACTION = "write cells";

/** Checks that `plane` has a colour for each code point of `text`. */
export function expectPlane(name: string, plane: unknown, text: string): void {
  if (!(plane instanceof Uint32Array)) throw wrongType(ACTION, name, "a Uint32Array", plane);
  const count = countCodePoints(text);
  if (plane.length < count) {
    throw new RangeError(
      `Cannot ${ACTION}: expected ${name} to hold ${count} colors, one for each code point, ` +
        `got ${plane.length}`,
    );
  }
  let bits = 0;
  for (let i = 0; i < count; i++) bits |= plane[i]!;
  if (bits >>> 24 === 0) return;
  const bad = plane.findIndex((color) => color > 0xffffff);
  expectInteger(ACTION, `${name}[${bad}]`, plane[bad], 0, 0xffffff);
}
