/** The parts of a stack trace that stand out: the exception, and each frame's file and line. */

import {
  findEither,
  findSpecial,
  type int,
  load32,
  load8,
  skipRange,
} from "../../kernel/machine.ts";
import {
  CLOSE_PARENTHESIS,
  COLON,
  DOT,
  isDigit,
  isLetter,
  isLineEnd,
  isUpper,
  LF,
  OPEN_BRACKET,
  OPEN_PARENTHESIS,
  QUOTE,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from "./ascii.ts";

/** No frame is longer. The limit keeps a line full of `at` from being read again and again. */
const MAX_FRAME_BYTES = 1024;

/** Where the location that was last matched starts. */
export let locationStart = 0;

function skipDigits(at: int): int {
  return skipRange(at, ZERO, 0x39);
}

/** Whether a word starts its line or is indented, if only after a prefix such as Compose's. */
function isIndented(start: int): boolean {
  const before = load8(start - 1);
  return before === LF || before === TAB || (before === SPACE && load8(start - 2) <= SPACE);
}

/** The end of `:42`, `:42:5` or .NET's `:line 42`, if the frame's location can end there, or 0. */
function matchPosition(colon: int): int {
  const isSpelled = load32(colon + 1) === 0x656e696c && load8(colon + 5) === SPACE; // line
  const digits = isSpelled ? colon + 6 : colon + 1;
  let end = skipDigits(digits);
  if (end === digits) return 0;
  if (load8(end) === COLON && isDigit(load8(end + 1))) end = skipDigits(end + 1);
  const next = load8(end);
  const isLast = next <= SPACE || next === CLOSE_PARENTHESIS;
  return isLast || (next === COLON && load8(end + 1) <= SPACE) ? end : 0;
}

/**
 * After the `at` from `start` to `end`: the end of the location in a frame of Java, Node, .NET or
 * Rust, or 0.
 */
export function matchAfterAt(start: int, end: int): int {
  const isPanic = load32(start - 5) === 0x64656b63 && load32(start - 9) === 0x696e6170; // panicked
  if (load8(end) !== SPACE || !(isIndented(start) || isPanic)) return 0;
  locationStart = end + 1;
  // A time or an address has a colon and digits too, but a file has an extension or a folder.
  let isFile = false;
  for (let at = end + 1; at < end + MAX_FRAME_BYTES && load8(at) >= SPACE; at++) {
    const byte = load8(at);
    if (byte === OPEN_PARENTHESIS && opensLocation(at)) {
      locationStart = at + 1;
      isFile = false;
    } else if (byte === CLOSE_PARENTHESIS && load32(at + 1) === 0x206e6920) { // " in "
      locationStart = at + 5;
      isFile = false;
    } else if (byte === COLON) {
      if (isFile && matchPosition(at) !== 0) return matchPosition(at);
      isFile = isFile || load32(at - 4) === 0x65646f6e; // node:
    } else if ((byte === DOT || byte === SLASH) && isLetter(load8(at + 1))) {
      isFile = true;
    }
  }
  return 0;
}

/** Whether a parenthesis follows a function, and is not in a folder's name such as `(auth)` or `(x86)`. */
function opensLocation(at: int): boolean {
  if (load8(at - 1) === SLASH || load8(at - 1) === 0x5c) return false;
  return load32(at + 1) !== 0x29363878; // x86)
}

/** After Python's `File`: the end of `"shop.py", line 3`, or 0. */
export function matchAfterFile(start: int, end: int): int {
  if (load8(end) !== SPACE || load8(end + 1) !== QUOTE || !isIndented(start)) return 0;
  const quote = findEither(end + 2, QUOTE, LF);
  const hasLine = load32(quote) === 0x6c202c22 && load32(quote + 4) === 0x20656e69; // ", line
  locationStart = end + 1;
  return hasLine && isDigit(load8(quote + 8)) ? skipDigits(quote + 8) : 0;
}

/** After a tab: the end of Go's `/app/ship.go:42`, or 0. */
export function matchAfterTab(tab: int): int {
  let end = findSpecial(tab + 1, SPACE + 1, LF, LF, LF);
  while (load8(end) >= 0x80) end = findSpecial(end + 1, SPACE + 1, LF, LF, LF);
  let digits = end;
  while (isDigit(load8(digits - 1))) digits--;
  const isSource = load32(digits - 4) === 0x3a6f672e || load32(digits - 4) >> 8 === 0x3a732e; // .go: .s:
  locationStart = tab + 1;
  return digits < end && isSource ? end : 0;
}

/** Whether a name that ends in `rror` or `tion` is the class of an exception. */
export function isException(start: int, end: int): boolean {
  const isError = load32(end - 5) === 0x6f727245; // Erro
  if (!isError && !(load32(end - 9) === 0x65637845 && load8(end - 5) === 0x70)) return false; // Excep
  let name = end - 1;
  while (name > start && load8(name - 1) !== DOT) name--;
  if (!isUpper(load8(name))) return false;
  const next = load8(end);
  if (name > start) return next !== OPEN_PARENTHESIS;
  // Alone, `Error` is a level or the first word of a sentence.
  if (isError && end - start === 5) return false;
  return next === COLON || isLineEnd(end) || (next === SPACE && load8(end + 1) === OPEN_BRACKET);
}
