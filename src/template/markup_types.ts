/** The grammar of `markup.ts` and `tag.ts` once more, for the type checker. */

import type { CssColorName } from "../color/css_names.generated.ts";
import type { Palette } from "../color/palette.ts";
import type { ColorName, StyleName } from "../style/names.ts";
import type { Needs, NoValues, SlotValue, ValuesOf } from "./template.ts";

type Blank = " " | "\t" | "\n";

type Trim<S extends string> = S extends `${Blank}${infer Rest}` | `${infer Rest}${Blank}`
  ? Trim<Rest>
  : S;

/** A name without case or separators, which is how a palette compares names. */
type Key<S extends string> = S extends `${infer A}-${infer B}` ? Key<`${A}${B}`>
  : S extends `${infer A}_${infer B}` ? Key<`${A}${B}`>
  : S extends `${infer A} ${infer B}` ? Key<`${A}${B}`>
  : Lowercase<S>;

type IsThemed<Word extends string, Theme> = Theme extends Palette<infer Name>
  ? (Key<Word> extends Key<Name> ? true : false)
  : (Word extends keyof Theme ? true : false);

type ColorFunction =
  | "rgb"
  | "rgba"
  | "hsl"
  | "hsla"
  | "hwb"
  | "lab"
  | "lch"
  | "oklab"
  | "oklch"
  | "color";

/**
 * A word that names a colour. Hex digits and a function's arguments are checked only at run time.
 */
type ColorWord =
  | ColorName
  | CssColorName
  | `${bigint}`
  | `#${string}`
  | `${ColorFunction}(${string})`;

// Each `…Problem` is a message, or `never` when all is well.

type ItemProblem<Item extends string, Theme> = Item extends StyleName | ColorWord ? never
  : IsThemed<Item, Theme> extends true ? never
  : Item extends `${"fg" | "bg" | "underline"}:${infer Word}`
    ? (Trim<Word> extends ColorWord ? never
      : IsThemed<Trim<Word>, Theme> extends true ? never
      : `unknown color '${Word}'`)
  : `unknown style '${Item}'`;

type TagProblem<Tag extends string, Theme> = Trim<Tag> extends `link:${infer Url}`
  ? (Url extends `${string}{${string}` ? "a link cannot hold a slot" : never)
  : Tag extends `/${string}` ? "a tag is closed by </> alone"
  : Tag extends `${infer Item},${infer Rest}`
    ? (Item extends `${string}(${string})${string}` | WithoutParenthesis<Item>
      ? ItemProblem<Trim<Item>, Theme> | TagProblem<Rest, Theme>
      // The comma is inside a colour function.
      : TagProblem<`${Item} ${Rest}`, Theme>)
  : ItemProblem<Trim<Tag>, Theme>;

type WithoutParenthesis<S extends string> = S extends `${string}(${string}` ? never : S;

type Modifiers<List extends string> = List extends `${infer First}:${infer Rest}`
  ? First | Modifiers<Rest>
  : List;

type Modifier = "number" | "string" | "truncate" | `${"" | "<" | "^" | ">"}${bigint}`;

type NameProblem<Name extends string> = Name extends
  "" | `${string}${Blank | '"' | "'" | "<" | ">" | "{"}${string}`
  ? `bad slot name '${Name}'; write {{ for a literal {`
  : never;

type SlotProblem<Body extends string> = Body extends `${infer Name}:${infer List}`
  ? NameProblem<Name> | `unknown slot option '${Exclude<Modifiers<List>, Modifier>}'`
  : NameProblem<Body>;

type SlotValues<Body extends string> = Body extends `${infer Name}:${infer List}` ? {
    [Key in Name]: "number" extends Modifiers<List> ? number
      : "string" extends Modifiers<List> ? string
      : SlotValue;
  }
  : { [Key in Body]: SlotValue };

/** The first `<` or `{` of `S`, and what follows it. */
type NextOpener<S extends string> = S extends `${infer Before}<${infer After}`
  ? (Before extends `${string}{${infer Between}` ? ["{", `${Between}<${After}`] : ["<", After])
  : S extends `${string}{${infer After}` ? ["{", After]
  : [];

/** Past this many tags and slots the checker would give up, so the rest is left to run time. */
type MaxSteps = 400;

/**
 * Walks the markup, with the open tags as a stack.
 * @internal
 */
type Parse<
  S extends string,
  Theme,
  Open extends string[] = [],
  Values = NoValues,
  Problem = never,
  Steps extends unknown[] = [],
> = Steps["length"] extends MaxSteps
  ? { values: Values & Record<string, SlotValue>; problem: Problem }
  : NextOpener<S> extends [infer Opener extends string, infer After extends string]
    ? After extends `${Opener}${infer Rest}`
      ? Parse<Rest, Theme, Open, Values, Problem, [...Steps, 0]>
    : `${Opener}${After}` extends `{${infer Body}}${infer Rest}` ? Parse<
        Rest,
        Theme,
        Open,
        Values & SlotValues<Body>,
        Problem | SlotProblem<Body>,
        [...Steps, 0]
      >
    : `${Opener}${After}` extends `</>${infer Rest}`
      ? Open extends [string, ...infer Outer extends string[]]
        ? Parse<Rest, Theme, Outer, Values, Problem, [...Steps, 0]>
      : { values: Values; problem: "</> has no tag to close" }
    : `${Opener}${After}` extends `<${infer Tag}>${infer Rest}`
      ? Parse<Rest, Theme, [Tag, ...Open], Values, Problem | TagProblem<Tag, Theme>, [...Steps, 0]>
    : { values: Values; problem: `${Opener} is never closed; write it twice for a literal one` }
  : {
    values: Values;
    problem: [Problem] extends [never]
      ? (Open extends [infer Tag extends string, ...string[]] ? `<${Tag}> is never closed` : never)
      : Problem;
  };

/**
 * Whether `S` is a literal, and not `string` or a pattern such as `` `<b>${string}` ``.
 * @internal
 */
export type IsLiteral<S extends string> = NoValues extends Record<S, 0> ? false : true;

/**
 * The parse of each literal in a union.
 * @internal
 */
type ParseEach<Source extends string, Theme> = Source extends unknown ? Parse<Source, Theme>
  : never;

/**
 * The values that a markup string needs. A string that is known only at run time takes any names.
 */
export type MarkupValues<Source extends string> = IsLiteral<Source> extends true
  ? ValuesOf<Source extends unknown ? Needs<Parse<Source, unknown>["values"]> : never>
  : Record<string, SlotValue>;

/** `Source` if it is valid markup, otherwise a message that no markup can be assigned to. */
export type CheckedMarkup<Source extends string, Theme> = IsLiteral<Source> extends false ? Source
  : ParseEach<Source, Theme>["problem"] extends infer Problem
    ? ([Problem] extends [never] ? Source : `Markup error: ${Problem & string}`)
  : never;
