/** What a tagged template's place in the source remembers from one call to the next. */

import type { SharedStyle } from "../style/shared_style.ts";
import { showControls } from "../unicode/controls.ts";
import { isTagCall, literalAt } from "./literals.ts";
import { Shape, VALUE } from "./shape.ts";

// Past any of these limits, text has no shape and takes the general route.
const MAX_WEIGHT = 64;
const MAX_CHOICES = 32;
const MAX_SHAPES = 512;
/** A site that is full starts afresh after so many misses, since the program has moved on. */
const MAX_MISSES = 4096;

export class CallSite {
  /** Safe to print, and one more than there are values. A plain call has none. */
  readonly literals: readonly string[] | undefined;
  /** The shape of no children. */
  root: Shape = new Shape(1);
  #shapes = 0;
  #misses = 0;

  constructor(literals?: readonly string[]) {
    this.literals = literals;
  }

  /** The shape of one child more. `weight` is that child's. */
  extend(shape: Shape, style: SharedStyle, kind: number, weight: number): Shape | undefined {
    // A colour that was made for this call is newer than any here.
    for (
      let known = style.id > shape.newest ? undefined : shape.longer;
      known;
      known = known.sibling
    ) {
      if (known.style === style && known.kind === kind) return known;
    }
    if (!style.mayBeKept || shape.weight + weight > MAX_WEIGHT) return undefined;
    if (shape.choices < MAX_CHOICES && this.#shapes++ < MAX_SHAPES) {
      shape.choices++;
      shape.newest = Math.max(shape.newest, style.id);
      shape.longer = new Shape(shape.weight + weight, style, kind, shape.longer);
      if (kind === VALUE) shape.likely[style.id & 7] ??= shape.longer;
      return shape.longer;
    }
    if (++this.#misses === MAX_MISSES) {
      [this.root, this.#shapes, this.#misses] = [new Shape(1), 0, 0];
    }
    return undefined;
  }
}

/** The one site of everything that is joined with no literals. */
export const PLAIN_CALLS: CallSite = new CallSite();

const sites = new WeakMap<object, CallSite>();
let lastStrings: unknown = sites;
let lastSite = PLAIN_CALLS;

/** The site of a tag's first argument; `undefined` if it is anything else. */
export function siteOf(strings: unknown): CallSite | undefined {
  return strings === lastStrings ? lastSite : findSite(strings);
}

function findSite(strings: unknown): CallSite | undefined {
  let site = sites.get(strings as object);
  if (!site) {
    if (!isTagCall(strings)) return undefined;
    site = new CallSite(strings.map((_, index) => showControls(literalAt(strings, index))));
    // The language passes one frozen array for each site. Any other could change.
    if (!Object.isFrozen(strings)) return site;
    sites.set(strings, site);
  }
  lastStrings = strings;
  return lastSite = site;
}
