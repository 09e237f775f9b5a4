/** The directives of `spectrum.ts` once more, for the type checker. */

import type { IsLiteral } from "../template/markup_types.ts";
import type { Flatten, NoValues, SlotValue } from "../template/template.ts";

/** Each character of a string. */
type Characters<S extends string> = S extends `${infer First}${infer Rest}`
  ? First | Characters<Rest>
  : never;

/** `S` after any flags, width, precision and size. */
type SkipModifiers<S extends string> = S extends `${Characters<"-+ #.0123456789lnL">}${infer Rest}`
  ? SkipModifiers<Rest>
  : S;

/** The type of value that a conversion letter takes; `never` if it takes none. */
type ValueOf<Conversion> = Conversion extends "s" ? SlotValue
  : Conversion extends "S" | "c" ? string
  : Conversion extends "b" | "B" ? boolean
  : Conversion extends Characters<"diuxXo"> ? number | bigint
  : Conversion extends Characters<"fFeEgG"> ? number
  : never;

/**
 * Walks the directives, counting the slots in a tuple.
 * @internal
 */
type Directives<S extends string, Values = NoValues, Count extends 0[] = []> = S extends
  `${string}%${infer After}`
  ? SkipModifiers<After> extends `${infer Conversion}${infer Rest}`
    ? [ValueOf<Conversion>] extends [never] ? Directives<Rest, Values, Count>
    : Directives<Rest, Values & { [Key in Count["length"]]: ValueOf<Conversion> }, [...Count, 0]>
  : Values
  : Values;

/**
 * The values that a format string needs, by position. A string that is not a literal takes any
 * values.
 */
export type SpectrumValues<Source extends string> = IsLiteral<Source> extends true
  ? Flatten<Directives<Source>>
  : Readonly<Record<number, unknown>>;
