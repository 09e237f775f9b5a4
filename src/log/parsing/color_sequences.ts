/** The escape sequences that a log may hold: those that set a style, and those that erase in a line. */

import { load8, move, skipRange, spells, store8 } from "../../kernel/machine.ts";
import { Char, findByte, findInLine } from "../memory/characters.ts";
import type { Address } from "../memory/codes.ts";

/** Longer parameters are not those of any real style. */
const MAX_SEQUENCE_BYTES = 256;

/** The last byte of the sequence whose `[` is at `bracket`, or 0 if it is none of the two kinds. */
export function endOfParameters(bracket: Address): Address {
  if (load8(bracket) !== Char.OpenBracket) return 0;
  const final = skipRange(bracket + 1, Char.Zero, Char.Semicolon);
  if (spells(final, "K")) return final <= bracket + 2 ? final : 0;
  return load8(final) === Char.LowerM && final - bracket < MAX_SEQUENCE_BYTES ? final : 0;
}

/** The last byte of the sequence that starts at `start`, or 0 if none does. */
export function endOfSequence(start: Address): Address {
  return load8(start) === Char.Escape ? endOfParameters(start + 1) : 0;
}

/** The start of the next sequence, or the line's LF. */
export function findSequence(at: Address): Address {
  at = findInLine(at, Char.Escape);
  while (load8(at) === Char.Escape && endOfSequence(at) === 0) at = findInLine(at + 1, Char.Escape);
  return at;
}

/** Copies text without its sequences, and gives the end. If the two overlap, `to` comes first. */
export function copyWithoutSequences(to: Address, start: Address, end: Address): Address {
  while (start < end) {
    const escape = findByte(start, end, Char.Escape);
    const final = escape < end ? endOfSequence(escape) : 0, isWhole = final !== 0 && final < end;
    const stop = escape >= end ? end : isWhole ? escape : escape + 1;
    move(to, start, stop - start);
    to += stop - start;
    start = isWhole ? final + 1 : stop;
  }
  store8(to, Char.Lf);
  return to;
}
