import type { SharedStyle } from "../style/shared_style.ts";

/** The kinds of child, besides one that has a shape of its own and so that shape's id. */
export const VALUE = 0, EMPTY = 1;

let nextId = EMPTY + 1;

/**
 * The styles of a site's first few children, and how they nest. All texts of one shape differ only
 * in their values. It refers to no value, and to no shape of another site.
 */
export class Shape {
  readonly id: number = nextId++;
  /** Those of the last child. */
  readonly style: SharedStyle | undefined;
  readonly kind: number;
  /** How many values and levels it has. */
  readonly weight: number;
  /** The first of the shapes that have one more child. Each leads to the next. */
  longer: Shape | undefined;
  readonly sibling: Shape | undefined;
  /** Those that add a single value, by the end of its style's id. To look here takes no guess. */
  readonly likely = new Array<Shape | undefined>(8).fill(undefined);
  /** How many those are, and the highest id among their styles. */
  choices = 0;
  newest = -1;
  /** What has been worked out for it. */
  plan: unknown;

  constructor(weight: number, style?: SharedStyle, kind = VALUE, sibling?: Shape) {
    this.style = style;
    this.kind = kind;
    this.weight = weight;
    this.sibling = sibling;
  }
}
