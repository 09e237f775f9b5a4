/** Looking for text in the input, as it would read. */

import {
  ask,
  findEnds,
  type int,
  isSame,
  load32,
  load8,
  move,
  store8,
} from "../../kernel/machine.ts";
import { ESC } from "../../text/grammar.ts";
import { BACKSLASH, LF } from "./ascii.ts";
import { endOfSequence } from "./input_style.ts";
import { ASK_MATCH, SEARCHED, STRING_BYTES, STRING_LENGTH } from "./log_memory.ts";
import { decodeText } from "./text.ts";

/** The text that `readable` gave last ends here. */
export let readableEnd = 0;

/** Where a string first stands between two addresses; or else `end`. */
export function findText(at: int, end: int, string: int): int {
  const text = string + STRING_BYTES, last = load32(string + STRING_LENGTH) - 1;
  if (last < 0) return at;
  for (; at < end - last; at++) {
    at = findEnds(at, end - last, load8(text), load8(text + last), last, 0);
    if (at < end - last && isSame(at, text, last)) return at;
  }
  return end;
}

export function contains(start: int, end: int, string: int): boolean {
  return load32(string + STRING_LENGTH) === 0 || findText(start, end, string) < end;
}

export function findByte(start: int, end: int, byte: int): int {
  return findEnds(start, end, byte, byte, 0, 0);
}

/** Copies text without its colours, to no later a place if the two overlap, and gives the end. */
export function copyWithoutColors(to: int, start: int, end: int): int {
  while (start < end) {
    const escape = findByte(start, end, ESC), final = escape < end ? endOfSequence(escape) : 0;
    const stop = escape >= end ? end : final === 0 || final >= end ? escape + 1 : escape;
    move(to, start, stop - start);
    to += stop - start;
    start = stop === escape && escape < end ? final + 1 : stop;
  }
  store8(to, LF);
  return to;
}

/** Gives where text starts once it is without its colours and, if it may have any, its escapes. */
export function readable(start: int, end: int, mayHaveEscapes: boolean): int {
  if (mayHaveEscapes && findByte(start, end, BACKSLASH) < end) {
    end = decodeText(SEARCHED, start, end);
    start = SEARCHED;
  }
  const hasColors = findByte(start, end, ESC) < end;
  readableEnd = hasColors ? copyWithoutColors(SEARCHED, start, end) : end;
  return hasColors ? SEARCHED : start;
}

/** Whether any of a list of patterns matches. */
export function matchesAny(list: int, start: int, end: int, mayHaveEscapes: boolean): boolean {
  start = readable(start, end, mayHaveEscapes);
  for (; load32(list) !== 0; list += 4) {
    const expression = load32(load32(list));
    const matches = expression === 0
      ? contains(start, readableEnd, load32(list))
      : ask(ASK_MATCH, expression, start, readableEnd) !== 0;
    if (matches) return true;
  }
  return false;
}
