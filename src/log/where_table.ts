/** Lays the expressions of `where` out as tests that each name the next. */

import { describe, describeCause } from "../errors/describe.ts";
import * as layout from "./kernel/log_memory.ts";
import { type Calendar, MOMENT_FORMS, parseMoment } from "./moments.ts";
import { expectPath, lowerSteps } from "./selectors.ts";
import type { Tables } from "./tables.ts";
import { HEAD_NAMES } from "./vocabulary.ts";
import {
  type Expression,
  mistakeIn,
  type Operator,
  parseWhere,
  type Test,
} from "./where_syntax.ts";

const { IS_EQUAL, IS_GREATER, IS_LESS, IS_UNLIKE } = layout;
const OPERATORS: Readonly<Record<Operator, number>> = {
  "=": IS_EQUAL,
  "!=": IS_LESS | IS_GREATER | IS_UNLIKE,
  "<": IS_LESS,
  "<=": IS_LESS | IS_EQUAL,
  ">": IS_GREATER,
  ">=": IS_GREATER | IS_EQUAL,
  "~": layout.CONTAINS,
};
const NUMBER = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)$/;
const STEP = new RegExp(`[.${String.fromCharCode(layout.NESTING, layout.ANY_DOT)}]`);

/** What the values of tests mean. */
export interface Meanings extends Calendar {
  /** Throws on a level that is not known. */
  rankOf(level: string): number;
}

/** The tests of some expressions, of which all must hold. */
export class WhereLayout {
  readonly first: number;
  /** A test of a field that has to hold, and the last key of its path. */
  required: { readonly test: number; readonly key: string } | undefined;
  readsTimes = false;
  readonly #tables: Tables;
  readonly #meanings: Meanings;
  #source = "";

  constructor(sources: readonly string[], tables: Tables, meanings: Meanings) {
    this.#tables = tables;
    this.#meanings = meanings;
    const expressions = sources.map(parseWhere);
    this.first = expressions.reduceRight((next, expression, index) => {
      this.#source = sources[index]!;
      return this.#layOut(expression, next, layout.REJECT, true);
    }, layout.ACCEPT);
  }

  #layOut(expression: Expression, ifTrue: number, ifFalse: number, isRequired: boolean): number {
    if ("not" in expression) return this.#layOut(expression.not, ifFalse, ifTrue, false);
    if ("path" in expression) return this.#layOutTest(expression, ifTrue, ifFalse, isRequired);
    const { join, parts } = expression;
    return join === "and"
      ? parts.reduceRight((next, part) => this.#layOut(part, next, ifFalse, isRequired), ifTrue)
      : parts.reduceRight((next, part) => this.#layOut(part, ifTrue, next, false), ifFalse);
  }

  #layOutTest(test: Test, ifTrue: number, ifFalse: number, isRequired: boolean): number {
    const { path, pathOffset, comparison } = test, tables = this.#tables;
    const steps = lowerSteps(this.#attempt(pathOffset, () => expectPath("read it", path)));
    const head = HEAD_NAMES.get(path.toLowerCase()) ?? 0;
    const value = comparison?.value ?? "", isBare = comparison?.isQuoted === false;
    const number = value.replace(/^\+?(-?)(?=\.\d)/, (_, sign) => `${sign}0`);
    const isNumber = isBare && comparison.operator !== "~" && NUMBER.test(number);
    const address = tables.words([
      comparison ? OPERATORS[comparison.operator] : layout.EXISTS,
      head,
      tables.string(steps),
      tables.string(isNumber ? number : value),
      Number(isNumber),
      this.#meaningOf(head, test),
      ifTrue,
      ifFalse,
    ]);
    if (head === layout.HEAD_TIME) this.readsTimes = true;
    const key = steps.split(STEP).at(-1)!;
    // Of several, the first is laid out last, and a comparison rules out more than a path alone.
    if (isRequired && head === 0 && key !== "" && (comparison || !this.required)) {
      this.required = { test: address, key };
    }
    return address;
  }

  #meaningOf(head: number, { comparison }: Test): number {
    if (!comparison || comparison.operator === "~") return 0;
    const { value, offset } = comparison;
    if (head === layout.HEAD_LEVEL) {
      return this.#attempt(offset, () => this.#meanings.rankOf(value));
    }
    if (head !== layout.HEAD_TIME) return 0;
    const instant = parseMoment(value, this.#meanings);
    if (instant) return this.#tables.words(instant);
    // An epoch time is compared with the field as it is written.
    if (NUMBER.test(value)) return 0;
    throw mistakeIn(this.#source, offset, `expected ${MOMENT_FORMS}, got ${describe(value)}`);
  }

  #attempt<T>(offset: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw mistakeIn(this.#source, offset, describeCause(error).replace(/^cannot [^:]*: /i, ""));
    }
  }
}
