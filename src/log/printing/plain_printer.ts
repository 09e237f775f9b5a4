/** Writes plain text: in its own colours where it has some, and elsewhere with its tokens highlighted. */

import { copy, findSpecial, load8, makeRoom, store8 } from "../../kernel/machine.ts";
import { scanner } from "../highlighting/scanner.ts";
import { Char } from "../memory/characters.ts";
import { type Address, Role } from "../memory/codes.ts";
import { endOfSequence, findSequence } from "../parsing/color_sequences.ts";
import { writeText } from "./inert_text.ts";
import { hasColor, hasInputStyle, obeySequence } from "./input_style.ts";
import { setRole, useInputStyle } from "./role_changes.ts";

/**
 * `isPrintable` says that the text is printable ASCII, and so can be copied.
 * @inline
 */
export function writePiece(
  at: Address,
  role: Role,
  start: Address,
  end: Address,
  isPrintable: boolean,
): Address {
  if (start === end) return at;
  at = setRole(makeRoom(at), role);
  return isPrintable ? copy(at, start, end - start) : writeText(at, start, end, 0);
}

/** @inline */
function skipPrintable(at: Address): Address {
  return findSpecial(at, Char.Space, Char.Lf, Char.Lf, Char.Lf);
}

/** Writes text that has no colours of its own, and an LF on each side. */
function writeHighlighted(
  at: Address,
  start: Address,
  end: Address,
  isPrintable: boolean,
): Address {
  const token = scanner.token;
  for (; hasColor() && scanner.findToken(start); start = token.end) {
    at = writePiece(at, Role.Plain, start, token.start, isPrintable);
    at = writePiece(at, token.role, token.start, token.end, isPrintable);
  }
  return writePiece(at, Role.Plain, start, end, isPrintable);
}

/** Writes the stretches between a text's colour sequences, and obeys those. */
function writeStretches(at: Address, start: Address, end: Address): Address {
  while (start < end) {
    // No token reaches past an LF, so one stands in for the byte on each side of a stretch.
    const before = load8(start - 1), last = load8(end);
    store8(end, Char.Lf);
    const stop = findSequence(start), final = endOfSequence(stop), after = load8(stop);
    store8(start - 1, Char.Lf);
    store8(stop, Char.Lf);
    if (start < stop) {
      at = hasInputStyle()
        ? writeText(useInputStyle(makeRoom(at)), start, stop, 0)
        : writeHighlighted(at, start, stop, skipPrintable(start) === stop);
    }
    store8(start - 1, before);
    store8(stop, after);
    store8(end, last);
    if (final === 0) break;
    obeySequence(stop, final);
    start = final + 1;
  }
  return at;
}

/** Writes a line, or a part of one. */
export function writePlain(at: Address, start: Address, end: Address): Address {
  scanner.startLine();
  const isSimple = load8(start - 1) === Char.Lf && !hasInputStyle() && skipPrintable(start) === end;
  if (!isSimple) return writeStretches(at, start, end);
  const last = load8(end);
  if (last !== Char.Lf) store8(end, Char.Lf);
  at = writeHighlighted(at, start, end, true);
  if (last !== Char.Lf) store8(end, last);
  return at;
}
