/** The paths of nested fields, such as `req.url`, which are put together in `work.path`. */

import { copy, store8 } from "../../kernel/machine.ts";
import { Char } from "../memory/characters.ts";
import { type Address, Flag, PathSign } from "../memory/codes.ts";
import { Field, work } from "../memory/schema.ts";
import { isOneWord, writeQuoted, writeString } from "./value_printer.ts";

/**
 * Writes a field's own key. With `mayQuote`, one that could be misread gets quotes.
 * @inline
 */
function writeKey(at: Address, field: Field, mayQuote: boolean): Address {
  const start = Field.keyStart(field), end = Field.keyEnd(field), flags = Field.keyFlags(field);
  return mayQuote && (flags & Flag.Bare) === 0 && !isOneWord(start, end)
    ? writeQuoted(at, start, end, flags, 0)
    : writeString(at, start, end, flags, 0);
}

/**
 * Adds a field's key to the path of the object around it, which must have been entered, and gives
 * the path's end. The path is either as it is shown, or as selectors see it.
 */
export function enterPath(field: Field, isShown: boolean): Address {
  const depth = Field.depth(field);
  let at = work.path;
  if (depth > 0) {
    at = work.pathEnds(depth - 1);
    store8(at++, isShown ? Char.Dot : PathSign.Nesting);
  }
  at = writeKey(at, field, isShown);
  work.setPathEnds(depth, at);
  return at;
}

/** Writes a field's path to the output. The object around it must have been entered. */
export function writePath(at: Address, field: Field): Address {
  const depth = Field.depth(field);
  if (depth > 0) {
    at = copy(at, work.path, work.pathEnds(depth - 1) - work.path);
    store8(at++, Char.Dot);
  }
  return writeKey(at, field, true);
}
