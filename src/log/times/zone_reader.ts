/** Reads the zone that follows the clock in a plain line. */

import {
  ask,
  type int,
  isWordByte,
  load8,
  skipRange,
  skipWord,
  spells,
} from "../../kernel/machine.ts";
import { Char, isDigit, readDigits, skipDigits, skipVisible } from "../memory/characters.ts";
import { type Address, NO_ZONE, Question, ZoneWord } from "../memory/codes.ts";
import { lookUp } from "../memory/dictionary.ts";
import { instant, reading, witness } from "../memory/schema.ts";
import { readOffset } from "./record_times.ts";

const MAX_HOURS = 14;

/** The end of an offset such as `+1`, `-0500` or `+05:30`, or `at` if none starts there. */
function skipOffset(at: Address): Address {
  if ((load8(at) !== Char.Plus && load8(at) !== Char.Minus) || !isDigit(load8(at + 1))) return at;
  const end = skipDigits(at + 1);
  return load8(end) === Char.Colon && isDigit(load8(end + 1)) ? end + 3 : end;
}

/** Whether an offset after a space is likelier to be a zone than some other number. */
function isZoneOffset(start: Address, end: Address): boolean {
  if (readOffset(start, end) === NO_ZONE) return false;
  const next = load8(end);
  return end > start + 3 ||
    (readDigits(start + 1, 2) <= MAX_HOURS && (next <= Char.Space || next === Char.CloseBracket));
}

/** What the dictionary knows of the word at `start`, if that is written as a zone's name is; or 0. */
function zoneNamed(start: Address): int {
  const end = skipWord(start), known = end > start ? lookUp(reading.zones, start, end) : 0;
  if (known === ZoneWord.Area) return load8(end) === Char.Slash ? known : 0;
  return skipRange(start, Char.UpperA, Char.UpperZ) === end ? known : 0;
}

/** The end of the zone that a space sets apart from the clock that ends at `at`, or else `at`. */
export function skipZone(at: Address): Address {
  if (load8(at) !== Char.Space) return at;
  const start = at + 1, known = zoneNamed(start);
  if (known === 0) return isZoneOffset(start, skipOffset(start)) ? skipOffset(start) : at;
  if (known === ZoneWord.Fixed) return skipOffset(skipWord(start));
  if (known !== ZoneWord.Area) return skipWord(start);
  let end = skipVisible(start, Char.CloseBracket, Char.Quote, Char.Comma);
  while (!isWordByte(load8(end - 1))) end--;
  return end;
}

/** Asks the host for the offset of a named zone, or with no name of the user's, at `instant`. */
function askOffset(start: Address, end: Address): int {
  return ask(Question.Zone, instant.days * 96 + (instant.seconds / 900 | 0), start, end);
}

function offsetOfZone(start: Address, end: Address): int {
  const known = zoneNamed(start), nameEnd = skipWord(start);
  if (known === 0) return readOffset(start, end);
  // A name with an offset, as in `GMT+1`, is rare enough to be left to the host.
  if (known === ZoneWord.Area || end > nameEnd) return askOffset(start, end);
  if (known !== ZoneWord.Ambiguous) return known - ZoneWord.Fixed;
  if (witness.wantsZone) ask(Question.Ambiguous, 0, start, end);
  witness.wantsZone = false;
  return NO_ZONE;
}

/**
 * The offset of the zone after a clock that ends at `at`, or else that of the user's `zone`, or else
 * `NO_ZONE`. `instant` must hold the date and the clock.
 */
export function readZone(at: Address): int {
  let offset = spells(at, "Z") ? 0 : NO_ZONE;
  if (skipOffset(at) > at) offset = readOffset(at, skipOffset(at));
  else if (skipZone(at) > at) offset = offsetOfZone(at + 1, skipZone(at));
  return offset === NO_ZONE && reading.hasZone ? askOffset(at, at) : offset;
}
