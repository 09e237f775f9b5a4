import { describe } from "../errors/describe.ts";
import type { Target } from "../render/target.ts";
import type { Fit } from "../style/fit.ts";
import { type SharedStyle, UNSTYLED } from "../style/shared_style.ts";
import { type PackedSpan, pushAll, SpanList, type SpanSink } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";
import type { Shape } from "./shape.ts";

/** A value after formatting and fitting. A string's controls may not be spelled out yet. */
export type Shown = string | number | Tree;

/** The values given to a template, as it reads them at run time. */
export type Values = Readonly<Record<string, unknown>>;

/** What a slot does with its value. */
export interface Slot {
  readonly name: string;
  readonly type: "string" | "number" | undefined;
  readonly format: ((value: unknown) => unknown) | undefined;
  readonly fit: Fit | undefined;
  readonly styles: ReadonlyMap<unknown, PackedStyle> | undefined;
  readonly trusted: boolean;
  /** The methods of a template that has slots; see `filling.ts`. */
  readonly filling: {
    render(tree: Tree, values: unknown, target: Target): string;
    compile(tree: Tree, target: Target): (values: never) => string;
    fill(tree: Tree, values: unknown): Tree[];
  };
  /** Whether `values` supplies this slot, given what reading its name gave. */
  isSupplied(value: unknown, values: Values): boolean;
  /** Checks, formats and fits the value that was read from `values`. */
  show(value: unknown, values: Values): Shown;
  /** Adds a shown value to a list of spans. `inherited` is the style around the slot. */
  push<Other>(list: SpanList<Other>, inherited: PackedStyle, value: unknown, shown: Shown): void;
  /** The style around the slot, with any style that `value` picks laid over it. */
  styleFor(inherited: PackedStyle, value: unknown): PackedStyle;
  /** Spells out a value's controls, unless the slot is trusted. */
  makeSafe(text: string): string;
}

/** A slot in its place, with the style that it inherits there. */
export interface PlacedSlot {
  readonly slot: Slot;
  readonly style: PackedStyle;
}

/** A piece of a flattened template. */
export type Part = PackedSpan | PlacedSlot;

/**
 * One item of a branch. A string is still as the user gave it: whatever shows it must make it safe.
 */
export type Child = string | number | Tree;

/**
 * What lies under a tree's style, where that is not just one value. It is a class because an engine
 * that has seen some objects from one literal live long allocates all the rest the slow way.
 */
export class Branch {
  declare readonly children: readonly Child[];
  /** The fixed text before each child and after the last, if the branch came from a tag. */
  declare readonly literals: readonly string[] | undefined;
  /** The content of a branch that `Tree.of` made from parts, which has no children. */
  declare parts?: readonly Part[];
  readonly #shape: Shape | undefined;
  #details: Details | undefined;

  constructor(
    children: readonly Child[],
    literals?: readonly string[],
    shape?: Shape,
    details?: Details,
  ) {
    this.children = children;
    this.literals = literals;
    this.#shape = shape;
    this.#details = details;
  }

  static shapeOf(branch: Branch): Shape | undefined {
    return branch.#shape;
  }

  /**
   * A branch's details. They are `undefined` until it has been shown, unless it has slots or was
   * made of parts.
   */
  static detailsOf(branch: Branch): Details | undefined {
    return branch.#details;
  }

  static addDetails(branch: Branch): Details {
    return branch.#details ??= { firstSlot: undefined, parts: undefined };
  }
}

/** The members of a branch that most trees never need, kept apart so that a branch stays small. */
export interface Details {
  /** The first slot anywhere below. */
  readonly firstSlot: Slot | undefined;
  /**
   * The flattened tree. Unless `Tree.of` made the branch from these parts, they are only a cache.
   */
  parts: readonly Part[] | undefined;
}

/** What lies under a tree's style: one value, or a branch of children. */
export type Body = string | number | Branch;

/** Takes a tree's content as the tree is walked: safe spans, unchecked values and slots. */
export interface ValueSink extends SpanSink {
  /** Takes a string that has not been made safe. */
  pushValue(text: string, style: PackedStyle): void;
  pushOther?(placed: PlacedSlot): void;
}

class PartList extends SpanList<PlacedSlot> implements ValueSink {
  pushValue(text: string, style: PackedStyle): void {
    this.push(showControls(text), style);
  }
}

/** How far the flattening of one branch has come. */
interface Level {
  readonly children: readonly Child[];
  readonly literals: readonly string[] | undefined;
  readonly style: PackedStyle;
  next: number;
}

/** A value longer than this is made safe once, and not each time that its spans are asked for. */
const LONG_VALUE = 256;
const longValues = new WeakMap<Tree, readonly Part[]>();

const NO_CHILDREN: readonly Child[] = [];
const { detailsOf, shapeOf } = Branch;

export function isSlot(part: Part): part is PlacedSlot {
  return "slot" in part;
}

/**
 * A style over a value or a branch. Building one takes constant time however large its children are;
 * it is flattened only if need be, and without recursion.
 *
 * Deep equality compares the public members of trees and branches. So those hold all that decides
 * how a tree shows and never change, and whatever depends on earlier use is private.
 */
export class Tree {
  // Every style call makes a tree, so each field shows in the benchmarks. A private method that is
  // not static would be one more.
  readonly #style: SharedStyle;
  /** The label of the style. */
  declare readonly style: string;
  declare readonly body: Body;

  constructor(style: SharedStyle, body: Body) {
    this.#style = style;
    this.style = style.label;
    this.body = body;
  }

  static of(parts: readonly Part[]): Tree {
    const firstSlot = parts.find(isSlot)?.slot;
    const branch = new Branch(NO_CHILDREN, undefined, undefined, { firstSlot, parts });
    branch.parts = parts;
    return new Tree(UNSTYLED, branch);
  }

  static is(value: unknown): value is Tree {
    return typeof value === "object" && value !== null && #style in value;
  }

  static styleOf(tree: Tree): SharedStyle {
    return tree.#style;
  }

  static firstSlotOf({ body }: Tree): Slot | undefined {
    return typeof body === "object" ? detailsOf(body)?.firstSlot : undefined;
  }

  static hasSlots(tree: Tree): boolean {
    return Tree.firstSlotOf(tree) !== undefined;
  }

  /** The spans and slots of a tree, in order. */
  static partsOf(tree: Tree): readonly Part[] {
    const { body } = tree;
    if (typeof body === "object") {
      return Branch.addDetails(body).parts ??= Tree.#flatten(tree, body);
    }
    if (body === "") return [];
    const isLong = typeof body === "string" && body.length > LONG_VALUE;
    const parts = (isLong && longValues.get(tree)) ||
      [{ text: showControls(`${body}`), style: tree.#style.style }];
    if (isLong) longValues.set(tree, parts);
    return parts;
  }

  static expectNoSlots(tree: Tree): void {
    const slot = Tree.firstSlotOf(tree);
    if (!slot) return;
    const name = describe(slot.name);
    throw new TypeError(`Cannot use a template as text: slot ${name} has no value; fill it first`);
  }

  /** The spans of a tree that has no slots. */
  static spansOf(tree: Tree): readonly PackedSpan[] {
    Tree.expectNoSlots(tree);
    return Tree.partsOf(tree) as readonly PackedSpan[];
  }

  /**
   * Gives a sink all the content of a tree that has no slots. The tree is flattened to spans only
   * the second time, since most text is shown once.
   */
  static pour(tree: Tree, sink: ValueSink): void {
    const { body } = tree;
    if (typeof body !== "object") return sink.pushValue(`${body}`, tree.#style.style);
    if (detailsOf(body)) return pushAll(sink, Tree.spansOf(tree));
    Branch.addDetails(body);
    Tree.#walk(tree, body, sink);
  }

  static #flatten(tree: Tree, branch: Branch): readonly Part[] {
    const list = new PartList(), flattened: Branch[] = [];
    Tree.#walk(tree, branch, list, flattened);
    // Text that grows by a piece and is read each time would otherwise keep every stage's parts.
    for (const inner of flattened) {
      if (!inner.parts && !shapeOf(inner)) detailsOf(inner)!.parts = undefined;
    }
    return list.items;
  }

  /**
   * Gives a sink all the content of a branch, in its tree's style. Inner branches whose cached
   * parts were used are added to `flattened`.
   */
  static #walk(
    tree: Tree,
    { children, literals }: Branch,
    sink: ValueSink,
    flattened?: Branch[],
  ): void {
    const suspended: Level[] = [];
    let level: Level | undefined = { children, literals, style: tree.#style.style, next: 0 };
    while (level) {
      const { children, literals, style }: Level = level;
      if (literals) sink.push(literals[level.next]!, style);
      if (level.next === children.length) {
        level = suspended.pop();
        continue;
      }
      const child: Child = children[level.next++]!;
      const body: Body = typeof child === "object" ? child.body : child;
      const parts = typeof body === "object" && detailsOf(body)?.parts;
      if (parts) {
        pushParts(sink, parts, style);
        flattened?.push(body as Branch);
        continue;
      }
      const merged = typeof child === "object" ? style.merge(child.#style.style) : style;
      if (typeof body !== "object") {
        sink.pushValue(`${body}`, merged);
      } else {
        if (literals || level.next < children.length) suspended.push(level);
        level = { children: body.children, literals: body.literals, style: merged, next: 0 };
      }
    }
  }
}

function pushParts(sink: ValueSink, parts: readonly Part[], outer: PackedStyle): void {
  for (const part of parts) {
    const style = outer.merge(part.style);
    if (!isSlot(part)) sink.push(part.text, style);
    else sink.pushOther!(outer === PLAIN ? part : { slot: part.slot, style });
  }
}
