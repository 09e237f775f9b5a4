/** HTTP statuses, and the places where a number is one. */

import { findSpecial, type int, load32, load8, skipWord } from "../../kernel/machine.ts";
import { COLON, DOT, isDigit, QUOTE, SLASH, SPACE, ZERO } from "./ascii.ts";
import { ROLE_STATUS } from "./log_memory.ts";

const LOWER_CASE = 0x20202020;

/**
 * The role of the status from `start` to `end`, or 0 if that is none.
 * @inline
 */
export function roleOfStatus(start: int, end: int): int {
  const kind = load8(start) - ZERO;
  const isStatus = end === start + 3 && kind >= 1 && kind <= 5 && isDigit(load8(start + 1)) &&
    isDigit(load8(start + 2));
  return isStatus ? ROLE_STATUS + kind - 1 : 0;
}

function spellsStatus(at: int): boolean {
  return (load32(at) | LOWER_CASE) === 0x74617473 && (load32(at + 2) | LOWER_CASE) === 0x73757461;
}

/**
 * Whether a key, or its part after a dot, is `status`, `statusCode` or `status_code`.
 * @inline
 */
export function isStatusKey(start: int, end: int): boolean {
  const last = load32(end - 4) | LOWER_CASE;
  return (last === 0x73757461 || last === 0x65646f63) && spellsStatusKey(start, end); // atus, code
}

function spellsStatusKey(start: int, end: int): boolean {
  if (end - start >= 10 && (load32(end - 4) | LOWER_CASE) === 0x65646f63) { // code
    end -= load8(end - 5) === 0x5f ? 5 : 4;
  }
  const word = end - 6;
  return word >= start && spellsStatus(word) && (word === start || load8(word - 1) === DOT);
}

/** @inline */
export function isProtocol(at: int): boolean {
  return load32(at) === 0x50545448 && load8(at + 4) === SLASH; // HTTP/
}

function skipPart(at: int): int {
  at = findSpecial(at, SPACE + 1, QUOTE, QUOTE, QUOTE);
  while (load8(at) >= 0x80) at = findSpecial(at + 1, SPACE + 1, QUOTE, QUOTE, QUOTE);
  return at;
}

/** Where the status stands after a request that ends at `at`, or 0. OpenStack labels it. */
export function statusAfterRequest(at: int): int {
  if (load8(at) !== SPACE) return 0;
  while (load8(at) === SPACE) at++;
  return spellsStatus(at) && load8(at + 6) === COLON && load8(at + 7) === SPACE ? at + 8 : at;
}

/** Where the status stands if the method that ends at `at` starts a request, or 0. */
export function statusAfterMethod(at: int): int {
  if (load8(at) !== SPACE) return 0;
  while (load8(at) === SPACE) at++;
  const isLocation = load8(at) === SLASH || (load32(skipWord(at)) & 0xffffff) === 0x2f2f3a; // ://
  at = skipPart(at);
  if (load8(at) === SPACE && isProtocol(at + 1)) at = skipPart(at + 1);
  else if (!isLocation) return 0;
  return statusAfterRequest(load8(at) === QUOTE ? at + 1 : at);
}
