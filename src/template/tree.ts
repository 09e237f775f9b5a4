import { describe } from "../errors/describe.ts";
import { type PackedSpan, SpanList } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import type { Field } from "./field.ts";

/** A slot in its place, with the style that it inherits there. */
export interface Hole {
  readonly field: Field;
  readonly style: PackedStyle;
}

/** A piece of a flattened template. */
export type Part = PackedSpan | Hole;

/** A string here is already safe to print. */
export type Child = string | Tree;

export function isHole(part: Part): part is Hole {
  return "field" in part;
}

/**
 * A style over some children. Building one takes constant time however large they are; it is
 * flattened only when it is used, and without recursion.
 */
export class Tree {
  readonly #style: PackedStyle;
  #children: readonly Child[] | undefined;
  #parts: readonly Part[] | undefined;
  /** The first slot anywhere below. */
  readonly #firstField: Field | undefined;

  /** Takes either `children` or, with the plain style, ready `parts`. */
  constructor(style: PackedStyle, children?: readonly Child[], parts?: readonly Part[]) {
    this.#style = style;
    this.#children = children;
    this.#parts = parts;
    let field = parts?.find(isHole)?.field;
    if (children) {
      for (const child of children) if (typeof child !== "string") field ??= child.#firstField;
    }
    this.#firstField = field;
  }

  static hasSlots(tree: Tree): boolean {
    return tree.#firstField !== undefined;
  }

  /** The spans and holes of a tree, in order. */
  static partsOf(tree: Tree): readonly Part[] {
    if (!tree.#parts) {
      tree.#parts = tree.#flatten();
      tree.#children = undefined;
    }
    return tree.#parts;
  }

  static expectNoSlots(tree: Tree): void {
    if (!tree.#firstField) return;
    const name = describe(tree.#firstField.name);
    throw new TypeError(`Cannot use a template as text: slot ${name} has no value; fill it first`);
  }

  /** The spans of a tree that has no slots. */
  static spansOf(tree: Tree): readonly PackedSpan[] {
    Tree.expectNoSlots(tree);
    return Tree.partsOf(tree) as readonly PackedSpan[];
  }

  #flatten(): Part[] {
    const list = new SpanList<Hole>();
    const suspended: { children: readonly Child[]; next: number; style: PackedStyle }[] = [];
    let children = this.#children!;
    let next = 0;
    let style = this.#style;
    for (;;) {
      if (next === children.length) {
        if (suspended.length === 0) return list.items;
        ({ children, next, style } = suspended.pop()!);
        continue;
      }
      const child = children[next++]!;
      if (typeof child === "string") {
        list.push(child, style);
      } else if (child.#parts) {
        for (const part of child.#parts) {
          const merged = style.merge(part.style);
          if (!isHole(part)) list.push(part.text, merged);
          else list.pushOther(style === PLAIN ? part : { field: part.field, style: merged });
        }
      } else {
        if (next < children.length) suspended.push({ children, next, style });
        children = child.#children!;
        next = 0;
        style = style.merge(child.#style);
      }
    }
  }
}
