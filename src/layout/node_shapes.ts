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
  /** How many sections lie around it. */
  readonly depth: number;
  /** Unique in the page. */
  readonly serial: number;
  readonly setting: Setting;
}

/** Nodes among markup. The strings are written as they are, so none may hold a user's text. */
export type HtmlForm<Node> = (place: HtmlPlace) => readonly (string | Node)[];

/** Draws on the lines from its column on, or gives what to show where that cannot be done. */
export type Draw<Node> = (
  output: LineBuilder,
  setting: Setting,
  style: PackedStyle,
) => Node | undefined;

/** An inline element may be written in its terminal form, and a span may not. The others have lines of their own. */
export type ElementKind = "inline" | "span" | "block" | "section";

/**
 * All that decides how a node shows, in a terminal or a page, as data that never changes. `kind` names
 * what made it. It holds no function and no cache, and each document in it once.
 */
export interface Recipe {
  readonly kind: string;
  readonly [part: string]: unknown;
}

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
  | { readonly kind: "clinging"; readonly body: Node }
  | { readonly kind: "drawing"; readonly draw: Draw<Node> }
  | {
    readonly kind: ElementKind;
    readonly body: Node;
    readonly html: HtmlForm<Node>;
    /** What it means, for a renderer of the user's own. */
    readonly view: (() => DocView) | undefined;
  };

/** As much of a node as it takes to lay it out. */
export interface Arrangeable {
  readonly shape: Shape<Arrangeable>;
  readonly extent: Extent;
}
