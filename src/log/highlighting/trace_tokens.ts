/** What stands out in a stack trace: the exception, and the file and line of each call. */

import { endsIn, load8, spells } from "../../kernel/machine.ts";
import {
  Char,
  findInLine,
  isDigit,
  isLetter,
  isLineEnd,
  isUpper,
  skipDigits,
  skipVisible,
} from "../memory/characters.ts";
import { type Address, Role } from "../memory/codes.ts";

/** No line of a trace is longer. The limit keeps a line full of `at` from being read again and again. */
const MAX_CALL_BYTES = 1024;

/** A stretch of plain text that has a role. */
export class Token {
  start: Address = 0;
  end: Address = 0;
  role: Role = Role.Plain;
}

/** Makes a token the location from `start` to `end`, unless `end` is 0. */
function setLocation(token: Token, start: Address, end: Address): boolean {
  if (end === 0) return false;
  token.start = start;
  token.end = end;
  token.role = Role.Location;
  return true;
}

/** Whether a word starts its line or is indented, if only after a prefix such as Compose's. */
function isIndented(start: Address): boolean {
  const before = load8(start - 1);
  return before === Char.Lf || before === Char.Tab ||
    (before === Char.Space && load8(start - 2) <= Char.Space);
}

/** The end of `:42`, `:42:5` or .NET's `:line 42`, if a location can end there; or 0. */
function matchPosition(colon: Address): Address {
  const digits = spells(colon, ":line ") ? colon + 6 : colon + 1;
  let end = skipDigits(digits);
  if (end === digits) return 0;
  if (load8(end) === Char.Colon && isDigit(load8(end + 1))) end = skipDigits(end + 1);
  const next = load8(end), isLast = next <= Char.Space || next === Char.CloseParen;
  return isLast || (next === Char.Colon && load8(end + 1) <= Char.Space) ? end : 0;
}

/** Whether a parenthesis follows a function, and is not in a folder's name such as `(auth)` or `(x86)`. */
function opensLocation(at: Address): boolean {
  return load8(at - 1) !== Char.Slash && load8(at - 1) !== Char.Backslash && !spells(at, "(x86)");
}

/** Finds the location after the word `at` at `word`, as Java, Node, .NET and Rust write it. */
export function findAfterAt(token: Token, word: Address): boolean {
  if (load8(word + 2) !== Char.Space || !(isIndented(word) || endsIn(word - 1, "panicked"))) {
    return false;
  }
  let start = word + 3;
  // A time or an address has a colon and digits too, but a file has an extension or a folder.
  let isFile = false;
  for (let at = start; at < word + 2 + MAX_CALL_BYTES && load8(at) >= Char.Space; at++) {
    const byte = load8(at);
    if ((byte === Char.OpenParen && opensLocation(at)) || spells(at, ") in ")) {
      start = byte === Char.OpenParen ? at + 1 : at + 5;
      isFile = false;
    } else if (byte === Char.Colon) {
      if (isFile && setLocation(token, start, matchPosition(at))) return true;
      isFile = isFile || endsIn(at, "node");
    } else if ((byte === Char.Dot || byte === Char.Slash) && isLetter(load8(at + 1))) {
      isFile = true;
    }
  }
  return false;
}

/** Finds Python's `"shop.py", line 3` after the word `File` at `word`. */
export function findAfterFile(token: Token, word: Address): boolean {
  if (!spells(word + 4, ' "') || !isIndented(word)) return false;
  const quote = findInLine(word + 6, Char.Quote), digits = quote + 8;
  return spells(quote, '", line ') && isDigit(load8(digits)) &&
    setLocation(token, word + 5, skipDigits(digits));
}

/** Finds Go's `/app/ship.go:42` after a tab. */
export function findAfterTab(token: Token, tab: Address): boolean {
  const end = skipVisible(tab + 1, Char.Lf, Char.Lf, Char.Lf);
  let digits = end;
  while (isDigit(load8(digits - 1))) digits--;
  return digits < end && (endsIn(digits, ".go:") || endsIn(digits, ".s:")) &&
    setLocation(token, tab + 1, end);
}

/** Whether a name that ends in `rror` or `tion` is the class of an exception. */
export function isException(start: Address, end: Address): boolean {
  const isError = spells(end - 5, "Erro");
  if (!isError && !spells(end - 9, "Excep")) return false;
  let name = end - 1;
  while (name > start && load8(name - 1) !== Char.Dot) name--;
  if (!isUpper(load8(name))) return false;
  if (name > start) return load8(end) !== Char.OpenParen;
  // Alone, `Error` is a level or the first word of a sentence.
  if (isError && end - start === 5) return false;
  return load8(end) === Char.Colon || isLineEnd(end) || spells(end, " [");
}
