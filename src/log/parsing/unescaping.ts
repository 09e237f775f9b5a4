/** Reading characters from UTF-8 that may hold the escapes of JSON and logfmt. */

import { copy, findSpecial, type int, load8, spells, store8 } from "../../kernel/machine.ts";
import { Char, readHex } from "../memory/characters.ts";
import type { Address } from "../memory/codes.ts";

/** A code point, or `STRAY` with a byte. */
export type Character = int;

/** Marks a byte that is not part of any character. */
export const STRAY = 1 << 21;

export function isSurrogate(character: Character): boolean {
  return character >= 0xd800 && character <= 0xdfff;
}

/** The character that the letter after a backslash stands for in JSON, or -1. */
export function simpleEscape(letter: Address): Character {
  const byte = load8(letter);
  if (byte === Char.Quote || byte === Char.Backslash || byte === Char.Slash) return byte;
  if (spells(letter, "n")) return Char.Lf;
  if (spells(letter, "r")) return Char.Cr;
  if (spells(letter, "t")) return Char.Tab;
  return spells(letter, "b") ? Char.Backspace : spells(letter, "f") ? Char.FormFeed : -1;
}

/** The UTF-16 unit that `\u` and four digits stand for, or -1. */
function readUnit(start: Address, end: Address): int {
  return start + 6 <= end && spells(start, "\\u") ? readHex(start + 2, 4) : -1;
}

/** Writes a character beyond ASCII, and gives the address after it. */
export function writeUtf8(at: Address, character: Character): Address {
  const length = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (let i = length - 1; i > 0; i--) {
    store8(at + i, 0x80 | character & 0x3f);
    character >>= 6;
  }
  store8(at, 0xf00 >> length & 0xff | character);
  return at + length;
}

/** The end of the printable ASCII from `start` on that has no quote or backslash; at most `end`. */
export function endOfPlainRun(start: Address, end: Address): Address {
  const saved = load8(end);
  store8(end, 0);
  const stop = findSpecial(start, Char.Space, Char.Backslash, Char.Quote, Char.Quote);
  store8(end, saved);
  return stop;
}

export class Decoder {
  /** The address after the character that was last read. */
  next: Address = 0;

  /** Reads the character at `start`, of a text that goes on to `end`. */
  read(start: Address, end: Address, isEscaped: boolean): Character {
    const isEscape = isEscaped && load8(start) === Char.Backslash;
    return isEscape ? this.readEscape(start, end) : this.readUtf8(start, end);
  }

  /**
   * Copies text with its escapes decoded, and gives the end of the copy. Text never grows by this.
   */
  decode(to: Address, start: Address, end: Address): Address {
    while (start < end) {
      const stop = endOfPlainRun(start, end);
      to = copy(to, start, stop - start);
      if (stop === end) break;
      this.next = stop + 1;
      const isEscape = load8(stop) === Char.Backslash;
      const character = isEscape ? this.readEscape(stop, end) : STRAY | load8(stop);
      if (character < Char.BeyondAscii || character >= STRAY) store8(to++, character & 255);
      else to = isSurrogate(character) ? copy(to, stop, 6) : writeUtf8(to, character);
      start = this.next;
    }
    return to;
  }

  /** Where the second line of a text starts, or its end if it has only one. */
  skipLine(start: Address, end: Address, isEscaped: boolean): Address {
    this.next = start;
    while (this.next < end && this.read(this.next, end, isEscaped) !== Char.Lf);
    return this.next;
  }

  private readUtf8(start: Address, end: Address): Character {
    const first = load8(start);
    this.next = start + 1;
    if (first < Char.BeyondAscii) return first;
    const length = first < 0xc2 || first > 0xf4 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    if (length === 0 || start + length > end) return STRAY | first;
    let character = first & 0x7f >> length;
    for (let i = 1; i < length; i++) {
      if (load8(start + i) >> 6 !== 2) return STRAY | first;
      character = character << 6 | load8(start + i) & 0x3f;
    }
    const smallest = length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000;
    if (character < smallest || character > 0x10ffff || isSurrogate(character)) {
      return STRAY | first;
    }
    this.next = start + length;
    return character;
  }

  /** Reads an escape of JSON, or the `\x` of logfmt. Any other backslash stands for itself. */
  private readEscape(start: Address, end: Address): Character {
    const simple = start + 1 < end ? simpleEscape(start + 1) : -1;
    this.next = start + 2;
    if (simple >= 0) return simple;
    const byte = start + 4 <= end && spells(start, "\\x") ? readHex(start + 2, 2) : -1;
    this.next = start + 4;
    if (byte >= 0) return byte < Char.BeyondAscii ? byte : STRAY | byte;
    const unit = readUnit(start, end);
    this.next = unit < 0 ? start + 1 : start + 6;
    if (unit < 0) return Char.Backslash;
    const low = unit >= 0xd800 && unit < 0xdc00 ? readUnit(start + 6, end) : -1;
    if (low < 0xdc00 || low > 0xdfff) return unit;
    this.next = start + 12;
    return 0x10000 + ((unit & 0x3ff) << 10 | low & 0x3ff);
  }
}

export const decoder: Decoder = new Decoder();
