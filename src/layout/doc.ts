import type { Text } from "../template/template.ts";

/** Something that can be laid out to fit a width. It is immutable. */
export interface Doc {
  /** Exists only in the type. */
  readonly "~doc": true;
  /** The document laid out for the terminal, as a string with escapes. */
  toString(): string;
}

/** What a document is made from. The items of an array follow one another, and a string is only text. */
export type Printable = Doc | Text | string | number | readonly Printable[];

/** How a box takes its breaks. Each is named for the function that makes it. */
export type BoxKind = "horizontal" | "hbox" | "vertical" | "group" | "fill" | "structural";
