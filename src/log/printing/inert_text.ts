/** Writes input as UTF-8 in which no control acts. */

import { copy, type int, load8, makeRoom, store8, writeWord } from "../../kernel/machine.ts";
import { Char } from "../memory/characters.ts";
import type { Address, Flags } from "../memory/codes.ts";
import { endOfParameters } from "../parsing/color_sequences.ts";
import {
  type Character,
  decoder,
  endOfPlainRun,
  isSurrogate,
  STRAY,
  writeUtf8,
} from "../parsing/unescaping.ts";
import { obeySequence, useInputStyleOr } from "./input_style.ts";
import { currentRole, setRole } from "./role_changes.ts";

/** How text is written. With none of these, bytes are text and a newline is shown as `\n`. */
export enum Mode {
  /** Backslash escapes are decoded. */
  Decodes = 1,
  /** The text stands between quotes, so quotes, backslashes and tabs are escaped. */
  Quoted = 2,
  /** Writing stops after the first line. */
  OneLine = 4,
  /** An ESC is written as it is. */
  Trusted = 8,
  /** The text's own colours are obeyed, and not spelled out. */
  Colored = 16,
}

/** The first character after the controls of Latin-1. */
const NO_BREAK_SPACE = 0xa0;

function writeHex(at: Address, value: int, digits: int): Address {
  for (let i = digits - 1; i >= 0; i--, value >>= 4) {
    const digit = value & 15;
    store8(at + i, digit < 10 ? Char.Zero + digit : Char.LowerA + digit - 10);
  }
  return at + digits;
}

function writeCharacter(at: Address, character: Character, mode: Flags): Address {
  if (character === Char.Lf) return writeWord(at, "\\n");
  if ((mode & Mode.Quoted) !== 0) {
    if (character === Char.Tab) return writeWord(at, "\\t");
    if (character === Char.Quote || character === Char.Backslash) store8(at++, Char.Backslash);
  }
  const isKept = character === Char.Tab ||
    (character === Char.Escape && (mode & Mode.Trusted) !== 0);
  if (isKept || (character >= Char.Space && character < Char.Delete)) {
    store8(at, character);
    return at + 1;
  }
  if (character < NO_BREAK_SPACE || character >= STRAY) {
    return writeHex(writeWord(at, "\\x"), character, 2);
  }
  // Half of a surrogate pair has no UTF-8, so it stays an escape.
  return isSurrogate(character)
    ? writeHex(writeWord(at, "\\u"), character, 4)
    : writeUtf8(at, character);
}

/** Whether the character that was just read ends a line. If so, all of the ending is read. */
function endsLine(character: Character, end: Address, decodes: boolean): boolean {
  const next = decoder.next;
  if (character === Char.Lf) return true;
  if (character === Char.Cr && next < end && decoder.read(next, end, decodes) === Char.Lf) {
    return true;
  }
  decoder.next = next;
  return false;
}

/**
 * Writes the input from `start` to `end`, with controls and stray bytes spelled out. Afterwards
 * `decoder.next` is where it stopped.
 */
export function writeText(at: Address, start: Address, end: Address, mode: Flags): Address {
  const role = currentRole(),
    decodes = (mode & Mode.Decodes) !== 0,
    isColored = (mode & Mode.Colored) !== 0;
  if (isColored) at = useInputStyleOr(at, role);
  while (start < end) {
    const stop = endOfPlainRun(start, end);
    at = copy(makeRoom(at), start, stop - start);
    start = stop;
    // Characters beyond ASCII tend to come in runs.
    for (
      let isFirst = true;
      start < end && (isFirst || load8(start) >= Char.BeyondAscii);
      isFirst = false
    ) {
      const character = decoder.read(start, end, decodes);
      const final = character === Char.Escape && isColored ? endOfParameters(decoder.next) : 0;
      if ((mode & Mode.OneLine) !== 0 && endsLine(character, end, decodes)) {
        end = decoder.next;
      } else if (final !== 0 && final < end) {
        obeySequence(decoder.next - 1, final);
        at = useInputStyleOr(makeRoom(at), role);
        decoder.next = final + 1;
      } else {
        at = writeCharacter(makeRoom(at), character, mode);
      }
      start = decoder.next;
    }
  }
  decoder.next = end;
  return isColored ? setRole(at, role) : at;
}
