import type { RenderOptions } from "../render/target.ts";
import type { Span } from "../style/span.ts";

/** The values of a template with no slots. */
export type NoValues = Record<never, never>;

/** What every template is to the type checker: something that needs `Values`. */
export interface Needs<in Values> {
  /** Exists only in the type. */
  readonly "~needs": (values: Values) => void;
}

/**
 * `Filled` for a template with no slots; for any other, nothing that can be used.
 * @internal
 */
export type IfFilled<Self, Filled> = [Self] extends [Needs<NoValues>] ? Filled : unknown;

/** Styled text with named slots. It is immutable, and `Values` says what fills the slots. */
export interface Template<in Values> extends Needs<Values> {
  /** The text with every slot filled, as a string with escapes. */
  render(values: Values, options?: RenderOptions): string;
  /** Does ahead of time all of `render` that does not depend on the values. */
  compile(options?: RenderOptions): (values: Values) => string;
  /** Fills some slots and gives a template with the rest. */
  fill<All, Name extends keyof All = never>(
    this: Needs<All>,
    values: Pick<All, Name>,
  ): Template<Flatten<Omit<All, Name>>>;
  /** The text as a string with escapes. Only a template with no slots has it. */
  toString(this: Needs<NoValues>, options?: RenderOptions): string;
  /** The text without styles. Only a template with no slots has it. */
  readonly plain: IfFilled<this, string>;
  /** The runs of text and their styles. Only a template with no slots has them. */
  readonly spans: IfFilled<this, readonly Span[]>;
}

/** Styled text: a template with no slots. */
export type Text = Template<NoValues>;

/** What a slot takes unless it is narrowed. */
export type SlotValue = string | number | Text;

/** What can be joined or styled: a string, a number or any template. */
export type Content = string | number | Needs<never>;

/**
 * An intersection of object types as one object type, which reads better in messages.
 * @internal
 */
export type Flatten<T> = { [Key in keyof T]: T[Key] } & NoValues;

/** The values that a template needs; for a union of contents, that all of them need. */
export type ValuesOf<Part> = (Part extends Needs<infer Values> ? (values: Values) => void
  : never) extends (values: infer All) => void ? Flatten<All>
  : never;
