import type { Text } from "../template/template.ts";

/** Something that can be laid out to fit a width. It is immutable. */
export interface Doc {
  /** Tells a document from other objects for the compiler. It does not exist at run time. */
  readonly "~doc": true;
  /** The document laid out for the terminal, as a string with escapes. */
  toString(): string;
}

/** What a document is made from. The items of an array follow one another, and a string is only text. */
export type Printable = Doc | Text | string | number | readonly Printable[];

/** How a box takes its breaks. Each kind is named for the function that makes such a box. */
export type BoxKind = "horizontal" | "hbox" | "vertical" | "group" | "fill" | "structural";
