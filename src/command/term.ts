/** A part of a command line, which gives a value. One term may serve many commands. */
export interface Term<out Value> {
  /**
   * A term whose value is what `transform` makes of this one's. `transform` may throw a
   * `UsageError`.
   */
  map<Next>(transform: (value: Value) => Next): Term<Next>;
}

/** Terms by name. */
export type Terms = Readonly<Record<string, Term<unknown>>>;

/** The values of some terms, by the same names. */
export type ArgsOf<Given extends Terms> = {
  -readonly [Name in keyof Given]: Given[Name] extends Term<infer Value> ? Value : never;
};

/** How an option or a positional is documented. */
export interface Described {
  /** The help text, in documentation markup. */
  readonly about?: string | undefined;
  /** The section of the manual that lists the option or the positional. */
  readonly section?: string | undefined;
  /** Whether help and completion leave the option or the positional out. */
  readonly hidden?: boolean | undefined;
}
