/** Breaks, the boxes that decide them, indentation and styles. */

import { expectInteger, expectOneOf } from "../errors/expect.ts";
import { MAX_WIDTH } from "../style/fit.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import type { BoxKind, Doc, Printable } from "./doc.ts";
import { boxExtent, breakExtent, eitherOf } from "./extent.ts";
import { NEWLINE, Node, nodeOf } from "./doc_node.ts";
import { type LayoutRole, ROLES } from "./layout_theme.ts";

/** A break that is `count` spaces when it is not taken. */
export function spaces(count: number): Doc {
  expectInteger("make a break", "count", count, 0, MAX_WIDTH);
  return new Node({ kind: "break", spaces: count }, breakExtent(count));
}

/** A break that is one space when it is not taken. */
export const space: Doc = spaces(1);

/** A break that is nothing when it is not taken. */
export const cut: Doc = spaces(0);

/** A new line, at the indentation in force. Every group around it breaks. */
export const newline: Doc = NEWLINE;

function box(kind: BoxKind, parts: Printable): Doc {
  const body = nodeOf(parts);
  return new Node({ kind: "box", box: kind, body }, boxExtent(kind, body.extent));
}

/** A box that takes no break, not even those of the boxes inside it. */
export function horizontal(...parts: Printable[]): Doc {
  return box("horizontal", parts);
}

/** A box that takes none of its own breaks, and lets the boxes inside it take theirs. */
export function hbox(...parts: Printable[]): Doc {
  return box("hbox", parts);
}

/** A box that takes all of its breaks. */
export function vertical(...parts: Printable[]): Doc {
  return box("vertical", parts);
}

/** A box that takes none of its breaks if it fits on the line, and otherwise all. */
export function group(...parts: Printable[]): Doc {
  return box("group", parts);
}

/** A box that takes a break only where what follows it would not fit. */
export function fill(...parts: Printable[]): Doc {
  return box("fill", parts);
}

/** A {@linkcode fill} that also takes a break in a line that is indented further than the break would be. */
export function structural(...parts: Printable[]): Doc {
  return box("structural", parts);
}

/** Starts each new line of its parts `columns` further in or, if that is negative, further out. */
export function indent(columns: number, ...parts: Printable[]): Doc {
  const by = expectInteger("indent", "columns", columns, -MAX_WIDTH, MAX_WIDTH);
  const body = nodeOf(parts);
  return new Node({ kind: "indent", by, body }, body.extent);
}

/** Starts each new line of its parts at the column where the first part starts. */
export function align(...parts: Printable[]): Doc {
  const body = nodeOf(parts);
  return new Node({ kind: "indent", by: "align", body }, body.extent);
}

/** Gives its parts a style, or the style that the theme has for a role. */
export function styled(look: Styler | LayoutRole, ...parts: Printable[]): Doc {
  const style = typeof look === "string"
    ? expectOneOf("style a document", "the role", look, ROLES)
    : styleOf("style a document", "the style", look);
  const body = nodeOf(parts);
  return new Node({ kind: "style", style, body }, body.extent);
}

/** The first document, or the second where only ASCII is wanted. Room is kept for the wider. */
export function asciiFallback(unicode: Printable, ascii: Printable): Doc {
  const [body, other] = [nodeOf(unicode), nodeOf(ascii)];
  return new Node({ kind: "fallback", body, ascii: other }, eitherOf(body.extent, other.extent));
}

/** The items with a separator between each two. */
export function join(items: Iterable<Printable>, separator: Printable = space): Doc {
  const between = nodeOf(separator);
  return nodeOf(Array.from(items, (item, index) => index === 0 ? item : [between, item]));
}

/** What {@linkcode bracketed} puts around and between its items. */
export interface Brackets {
  /** The opening bracket. The default is `[`. */
  readonly open?: string | undefined;
  /** The closing bracket. The default is `]`. */
  readonly close?: string | undefined;
  /** What stands between two items, followed by a break. The default is a comma. */
  readonly separator?: string | undefined;
  /** Whether, on one line, a space lies inside each bracket. */
  readonly padded?: boolean | undefined;
  /** Whether items that do not fit on one line fill several, in place of taking one each. */
  readonly filled?: boolean | undefined;
}

/** Items between brackets: on one line if they fit, and otherwise indented between them. */
export function bracketed(items: Iterable<Printable>, brackets: Brackets = {}): Doc {
  const { open = "[", close = "]", separator = ",", padded = false, filled = false } = brackets;
  const all = [...items];
  if (all.length === 0) return styled("punctuation", open, close);
  const edge = padded ? space : cut;
  const mark = nodeOf(styled("punctuation", separator));
  const list = join(all, [new Node({ kind: "clinging", body: mark }, mark.extent), space]);
  const body = filled ? fill(list) : list;
  if (open === "" && close === "") return group(align(body));
  return group(
    styled("punctuation", open),
    indent(2, edge, body),
    edge,
    styled("punctuation", close),
  );
}
