/** Hash tables of short words, whatever their case. The host fills them, never more than half. */

import { type int, load32, load8, store32 } from "../../kernel/machine.ts";
import { CASE_BIT } from "./characters.ts";
import { type Address, DICTIONARY_PLACES, MAX_WORD_LENGTH } from "./codes.ts";
import { Definition, Dictionary } from "./schema.ts";

const FOUR_CASE_BITS = CASE_BIT * 0x01010101;

/**
 * Up to four bytes of a word in lower case, with spaces past its end. Setting the case bit also
 * changes a few signs, but only into ones that no known word has.
 * @inline
 */
function fourOf(start: Address, left: int): int {
  return load32(start) & (left >= 4 ? -1 : (1 << left * 8) - 1) | FOUR_CASE_BITS;
}

/**
 * Whether a place holds a word, given that their lengths and their first four bytes agree.
 * @inline
 */
function holdsRest(place: Definition, start: Address, length: int): boolean {
  for (let i = 4; i < length; i += 4) {
    if (fourOf(start + i, length - i) !== load32(Definition.letters(place) + i)) return false;
  }
  return true;
}

/**
 * The place that holds a word, or the empty one where it would go.
 * @inline
 */
function placeOf(dictionary: Dictionary, start: Address, length: int): Definition {
  const first = fourOf(start, length);
  let hash = (first ^ first >> 5 ^ first >> 14 ^ first >> 21) + length * 37;
  while (true) {
    const place = Dictionary.definitions(dictionary, hash++ & DICTIONARY_PLACES - 1);
    if (Definition.length(place) === 0) return place;
    const startsAlike = Definition.length(place) === length &&
      load32(Definition.letters(place)) === first;
    if (startsAlike && holdsRest(place, start, length)) return place;
  }
}

function search(dictionary: Dictionary, start: Address, length: int): int {
  return length > MAX_WORD_LENGTH ? 0 : Definition.value(placeOf(dictionary, start, length));
}

/** @inline */
function hashOfEnding(start: Address, length: int): int {
  return length * 33 + (load8(start + length - 1) & 31) & 255;
}

/**
 * The value of the word from `start` to `end`, or 0. Its length and two ends rule most words out.
 * @inline
 */
export function lookUp(dictionary: Dictionary, start: Address, end: Address): int {
  const initials = Dictionary.initials(dictionary, hashOfEnding(start, end - start));
  return (initials >> (load8(start) & 31) & 1) === 0 ? 0 : search(dictionary, start, end - start);
}

/** Adds a word, or gives it another value. Only the host calls this. */
export function define(dictionary: Dictionary, start: Address, length: int, value: int): void {
  const place = placeOf(dictionary, start, length), hash = hashOfEnding(start, length);
  const initials = Dictionary.initials(dictionary, hash) | 1 << (load8(start) & 31);
  Dictionary.setInitials(dictionary, hash, initials);
  Definition.setLength(place, length);
  Definition.setValue(place, value);
  for (let i = 0; i < length; i += 4) {
    store32(Definition.letters(place) + i, fourOf(start + i, length - i));
  }
}
