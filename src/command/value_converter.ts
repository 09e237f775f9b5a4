import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { UsageError } from "./errors.ts";
import type { Term } from "./term.ts";

/** A word that the shell may offer, alone or with a description. */
export type Candidate = string | { readonly value: string; readonly about?: string | undefined };

/** The command line before the word that is being completed. */
export interface TypedSoFar {
  /** The value that one of the command's terms has so far; `undefined` if it is missing or wrong. */
  peek<Value>(term: Term<Value>): Value | undefined;
}

/** What completes a value: the shell's own paths, or a function of what has been typed so far. */
export type Completer =
  | "files"
  | "directories"
  | ((prefix: string) => Iterable<Candidate> | Promise<Iterable<Candidate>>);

/** Turns a word of the command line into a value. Any object of this shape is one. */
export interface Converter<Value> {
  /** What help calls the value, such as `N`. */
  readonly label: string;
  /** Completes "expected --size to be …". */
  readonly expected: string;
  /**
   * The value of a word. For a wrong word it gives `undefined`, or throws an error that says why.
   */
  parse(text: string): Value | undefined;
  /** How help shows a default. */
  show?(value: Value): string;
  /**
   * Every word that the converter takes, if they are few. They are listed, suggested and completed.
   */
  readonly choices?: readonly string[] | undefined;
  /** What the shell offers to complete a value. */
  readonly complete?: Completer | undefined;
  /** Candidates that depend on the options typed so far, in place of those of `complete`. */
  readonly completeWith?:
    | ((prefix: string, typed: TypedSoFar) => Iterable<Candidate> | Promise<Iterable<Candidate>>)
    | undefined;
}

/**
 * Parses a word, or throws a `UsageError`. `source` names where the word came from, such as an
 * option or a variable.
 */
export function convert<Value>(converter: Converter<Value>, source: string, text: string): Value {
  let reason: string;
  try {
    const value = converter.parse(text);
    if (value !== undefined) return value;
    reason = didYouMean(text, converter.choices ?? []);
  } catch (error) {
    reason = `: ${error instanceof Error ? error.message : error}`;
  }
  throw new UsageError(
    `expected ${source} to be ${converter.expected}, got ${describe(text)}${reason}`,
  );
}

/** A value as it would be typed; `undefined` if there is no telling. */
export function showValue<Value>(converter: Converter<Value>, value: Value): string | undefined {
  if (value === undefined || value === null) return undefined;
  return converter.show?.(value) ??
    (typeof value === "object" || typeof value === "function" ? undefined : String(value));
}
