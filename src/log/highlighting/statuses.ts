/** HTTP statuses, and the places where a number is one. */

import { load8, skipRange, skipWord, spells, spellsInAnyCase } from "../../kernel/machine.ts";
import { Char, isDigit, skipVisible } from "../memory/characters.ts";
import { type Address, Role } from "../memory/codes.ts";

/**
 * The role of the status from `start` to `end`, or `Role.Plain` if that is none.
 * @inline
 */
export function roleOfStatus(start: Address, end: Address): Role {
  const hundreds = load8(start) - Char.Zero;
  const isStatus = end === start + 3 && hundreds >= 1 && hundreds <= 5 &&
    isDigit(load8(start + 1)) &&
    isDigit(load8(start + 2));
  return isStatus ? Role.Status1xx + hundreds - 1 : Role.Plain;
}

/** Whether a key, or its part after a dot, is `status`, `statusCode` or `status_code`. */
export function isStatusKey(start: Address, end: Address): boolean {
  if (end - start >= 10 && spellsInAnyCase(end - 4, "code")) {
    end -= load8(end - 5) === Char.Underscore ? 5 : 4;
  }
  const word = end - 6;
  return spellsInAnyCase(word, "status") &&
    (word === start || (word > start && load8(word - 1) === Char.Dot));
}

/** Where the status stands after a request that ends at `at`, or 0. OpenStack labels it. */
export function statusAfterRequest(at: Address): Address {
  if (load8(at) !== Char.Space) return 0;
  at = skipRange(at, Char.Space, Char.Space);
  return spellsInAnyCase(at, "status") && spells(at + 6, ": ") ? at + 8 : at;
}

function skipPart(at: Address): Address {
  return skipVisible(at, Char.Quote, Char.Quote, Char.Quote);
}

/** Where the status stands if the method that ends at `at` starts a request, or 0. */
export function statusAfterMethod(at: Address): Address {
  if (load8(at) !== Char.Space) return 0;
  const target = skipRange(at, Char.Space, Char.Space);
  at = skipPart(target);
  if (spells(at, " HTTP/")) at = skipPart(at + 1);
  else if (load8(target) !== Char.Slash && !spells(skipWord(target), "://")) return 0;
  return statusAfterRequest(load8(at) === Char.Quote ? at + 1 : at);
}
