/** The kernel's uses of the strings that the host has stored. */

import { copy, findEnds, isSame, load8 } from "../../kernel/machine.ts";
import type { Address } from "./codes.ts";
import { Literal } from "./schema.ts";

/** @inline */
export function endOfLiteral(literal: Literal): Address {
  return Literal.start(literal) + Literal.length(literal);
}

/**
 * Copies a literal to the output at `at`, and gives the end of the copy.
 * @inline
 */
export function writeLiteral(at: Address, literal: Literal): Address {
  return copy(at, Literal.start(literal), Literal.length(literal));
}

/** Where a literal first stands between two addresses, or else `end`. */
export function findLiteral(at: Address, end: Address, literal: Literal): Address {
  const text = Literal.start(literal), last = Literal.length(literal) - 1;
  if (last < 0) return at;
  for (; at < end - last; at++) {
    at = findEnds(at, end - last, load8(text), load8(text + last), last, 0);
    if (at < end - last && isSame(at, text, last)) return at;
  }
  return end;
}

export function containsLiteral(start: Address, end: Address, literal: Literal): boolean {
  return Literal.length(literal) === 0 || findLiteral(start, end, literal) < end;
}
