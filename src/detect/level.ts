/** How much colour to use: 0 is no escapes at all, 1 is 16 colours, 2 is 256, 3 is true colour. */
export type ColorLevel = 0 | 1 | 2 | 3;

/** A colour level and why it was chosen. */
export interface ColorSupport {
  /** The level to render at. */
  readonly level: ColorLevel;
  /** What decided it, in words for a person. The wording may change. */
  readonly reason: string;
}

/** Gives a variable's value, `undefined` when it is unset, or `null` when it may not be read. */
export type VariableLookup = (name: string) => string | undefined | null;
