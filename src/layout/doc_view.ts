import type { Alignment } from "../style/fit.ts";
import type { Style } from "../style/style.ts";
import type { Text } from "../template/template.ts";
import type { BoxKind, Doc } from "./doc.ts";
import type { LayoutRole } from "./layout_theme.ts";

/**
 * The outermost level of a document. Most kinds are named for the function that makes them. Later
 * versions may add kinds, so show one that you do not know with `layout`.
 */
export type DocView = Readonly<
  | { kind: "text"; text: Text }
  | { kind: "break"; spaces: number }
  | { kind: "newline" }
  | { kind: "sequence" | "lines" | "blocks" | "columns"; items: readonly Doc[] }
  | { kind: "box"; box: BoxKind; body: Doc }
  | { kind: "indent"; by: number | "align"; body: Doc }
  | { kind: "styled"; style: Style | LayoutRole; body: Doc }
  | { kind: "paragraph"; body: Doc }
  | { kind: "section" | "indented" | "fold" | "panel"; title: Doc | undefined; body: Doc }
  | { kind: "preformatted"; text: Text; language: string | undefined }
  | { kind: "list"; items: readonly Doc[]; start: number | undefined }
  | { kind: "fields" | "alternatives"; entries: readonly (readonly [label: Doc, content: Doc])[] }
  | { kind: "hyperlink"; url: string; label: Doc | undefined }
  | { kind: "attributes"; attributes: Readonly<Record<string, string>>; body: Doc }
  | { kind: "tree"; rows: readonly { readonly label: Doc; readonly depth: number }[] }
  | {
    kind: "table";
    title: Doc | undefined;
    header: readonly Doc[] | undefined;
    rows: readonly (readonly Doc[])[];
    footer: readonly Doc[] | undefined;
    align: readonly Alignment[];
  }
  | { kind: "drawing" }
>;
