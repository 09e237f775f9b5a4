import { type SharedStyle, UNSTYLED } from "../style/shared_style.ts";
import { EMPTY, type Shape, VALUE } from "./shape.ts";
import { type Body, Tree } from "./tree.ts";

// Engines fold a module's own constants into its code, but load imported ones each time.
const { bodyOf, is: isTree, styleOf } = Tree, NO_STYLE = UNSTYLED;
const IS_VALUE = VALUE, IS_EMPTY = EMPTY;

/** Each child adds three bits to a key, which has to stay a small integer. */
const MAX_CHILDREN = 9;
const PLACES = 64;
const NO_KEY = 0;

function placeOf(key: number): number {
  return Math.imul(key, 0x9e3779b1) >>> 26;
}

/**
 * Finds the shapes that a site has met. Each position has room for eight sorts of child, and their
 * numbers make the key. So no step waits for the one before it, and none has to be guessed.
 */
export class ShapeIndex {
  readonly #styles = new Array<SharedStyle | undefined>(8 * MAX_CHILDREN).fill(undefined);
  readonly #kinds = new Array<number>(8 * MAX_CHILDREN).fill(VALUE);
  readonly #keys = new Array<number>(PLACES).fill(NO_KEY);
  readonly #shapes = new Array<Shape | undefined>(PLACES).fill(undefined);

  find(values: readonly unknown[]): Shape | undefined {
    const key = this.#keyOf(values, false);
    const place = placeOf(key);
    return this.#keys[place] === key ? this.#shapes[place] : undefined;
  }

  /** It takes only what it has room for. */
  add(values: readonly unknown[], shape: Shape): void {
    const key = this.#keyOf(values, true);
    if (key === NO_KEY) return;
    this.#keys[placeOf(key)] = key;
    this.#shapes[placeOf(key)] = shape;
  }

  #keyOf(values: readonly unknown[], mayAdd: boolean): number {
    if (values.length > MAX_CHILDREN) return NO_KEY;
    const styles = this.#styles, kinds = this.#kinds;
    let key = 1;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      let style = NO_STYLE, body: Body, kind = IS_VALUE;
      if (isTree(value)) {
        style = styleOf(value);
        body = bodyOf(value);
      } else if (typeof value === "string" || typeof value === "number") {
        body = value;
      } else {
        return NO_KEY;
      }
      if (typeof body === "string") {
        if (body.length === 0) kind = IS_EMPTY;
      } else if (typeof body !== "number") {
        if (body.shape === undefined) return NO_KEY;
        kind = body.shape.id;
      }
      const number = style.id + kind & 7, at = i << 3 | number;
      if (styles[at] !== style || kinds[at] !== kind) {
        if (!mayAdd || styles[at] !== undefined) return NO_KEY;
        styles[at] = style;
        kinds[at] = kind;
      }
      key = key << 3 | number;
    }
    return key;
  }
}
