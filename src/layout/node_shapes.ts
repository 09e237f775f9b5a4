/** The kinds of node that a document is made of. */

import type { PackedSpan } from "../style/span.ts";
import type { PackedStyle } from "../style/style.ts";
import type { BoxKind } from "./doc.ts";
import type { DocView } from "./doc_view.ts";
import type { Extent } from "./extent.ts";
import type { Setting } from "./layout_options.ts";
import type { LineBuilder } from "./line_builder.ts";
import type { LayoutRole } from "./layout_theme.ts";

/** Where in a page an element is written. */
export interface HtmlPlace {
  /** How many sections lie around the element. */
  readonly depth: number;
  /** A number that no other element of the page has. */
  readonly serial: number;
  readonly setting: Setting;
}

/**
 * Gives an element's HTML, as markup with nodes in it. The strings are written as they are, so none
 * may hold a user's text.
 */
export type HtmlForm<Node> = (place: HtmlPlace) => readonly (string | Node)[];

/**
 * Draws a node on `output`, from the current column on, and returns `undefined`. It may instead
 * draw nothing and return a node to lay out in its place.
 */
export type Draw<Node> = (
  output: LineBuilder,
  setting: Setting,
  style: PackedStyle,
) => Node | undefined;

/**
 * The kinds of element, which is a node with an HTML form of its own. `inline` and `span` lie
 * within a line, and a page may use the terminal form of an `inline` but never of a `span`. `block`
 * and `section` have lines of their own.
 */
export type ElementKind = "inline" | "span" | "block" | "section";

/**
 * What deep equality compares for a node: all that decides how the node shows, in a terminal or a
 * page, as data that never changes. `kind` names what made the node. A recipe holds no function and
 * no cache, and holds each inner document only once.
 */
export interface Recipe {
  readonly kind: string;
  readonly [part: string]: unknown;
}

/** A node's kind, with the data that goes with it. This is unrelated to the shapes of templates. */
export type Shape<Node> =
  | { readonly kind: "text"; readonly spans: readonly PackedSpan[] }
  /** Blanks at one end of some text, which are left out where they do not fit. */
  | { readonly kind: "padding"; readonly spans: readonly PackedSpan[] }
  /** A break between two words has the `spans` of the blanks that it stands for. */
  | { readonly kind: "break"; readonly spaces: number; readonly spans?: readonly PackedSpan[] }
  | { readonly kind: "newline" }
  | { readonly kind: "list"; readonly children: readonly Node[] }
  | { readonly kind: "box"; readonly box: BoxKind; readonly body: Node }
  | { readonly kind: "indent"; readonly by: number | "align"; readonly body: Node }
  | { readonly kind: "style"; readonly style: PackedStyle | LayoutRole; readonly body: Node }
  | { readonly kind: "fallback"; readonly body: Node; readonly ascii: Node }
  /** A separator that stays on the last line of a block before it, and starts no new line. */
  | { readonly kind: "clinging"; readonly body: Node }
  | { readonly kind: "drawing"; readonly draw: Draw<Node> }
  | {
    readonly kind: ElementKind;
    readonly body: Node;
    readonly html: HtmlForm<Node>;
    /** What `viewOf` gives for the element, for a renderer of the user's own. */
    readonly view: (() => DocView) | undefined;
  };

/** As much of a node as it takes to lay it out. */
export interface Arrangeable {
  readonly shape: Shape<Arrangeable>;
  readonly extent: Extent;
}
