/** The paths of fields, and the selectors that match them. */

import { copy, type int, load32, load8, store32, store8 } from "../../kernel/machine.ts";
import { DOT, toLower } from "./ascii.ts";
import {
  addFlags,
  DEPTH,
  fieldsEnd,
  FLAGS,
  headField,
  IS_BARE,
  IS_HIDDEN,
  IS_TAKEN,
  isInside,
  KEY_END,
  KEY_SHIFT,
  KEY_START,
} from "./fields.ts";
import {
  ANY_DOT,
  FIELD_BYTES,
  FIELDS,
  HAS_ONLY,
  NESTING,
  PATH,
  PATH_ENDS,
  SELECT_HIDE,
  SELECT_ONLY,
  SELECT_SLOT,
  SELECTOR_BYTES,
  SELECTOR_COUNT,
  SELECTOR_HEAD,
  SELECTOR_LENGTH,
  SELECTOR_PATH,
  SELECTORS,
  SLOT_FIELDS,
} from "./layout.ts";
import { isOneWord, writeQuoted, writeString } from "./values.ts";

/**
 * Writes a field's own key. With `quotes`, one that could be misread gets them.
 * @inline
 */
function writeKey(at: int, field: int, quotes: boolean): int {
  const start = load32(field + KEY_START);
  const end = load32(field + KEY_END);
  const flags = load32(field + FLAGS) >> KEY_SHIFT;
  return quotes && (flags & IS_BARE) === 0 && !isOneWord(start, end)
    ? writeQuoted(at, start, end, flags, 0)
    : writeString(at, start, end, flags, 0);
}

/**
 * Puts a field's path at `PATH`, after that of the object around it, which must have been entered,
 * and gives its end. The path is either as it is shown, or as selectors see it.
 */
export function enterPath(field: int, isShown: boolean): int {
  const depth = load32(field + DEPTH);
  let at = PATH;
  if (depth > 0) {
    at = load32(PATH_ENDS + (depth - 1) * 4);
    store8(at++, isShown ? DOT : NESTING);
  }
  at = writeKey(at, field, isShown);
  store32(PATH_ENDS + depth * 4, at);
  return at;
}

/** Writes a field's path to the output. */
export function writePath(at: int, field: int): int {
  const depth = load32(field + DEPTH);
  if (depth > 0) {
    at = copy(at, PATH, load32(PATH_ENDS + (depth - 1) * 4) - PATH);
    store8(at++, DOT);
  }
  return writeKey(at, field, true);
}

/** Whether a selector names the path at `PATH` or something that holds it. */
function covers(selector: int, pathLength: int): boolean {
  const length = load32(selector + SELECTOR_LENGTH);
  if (length > pathLength) return false;
  for (let i = 0; i < length; i++) {
    const wanted = load8(selector + SELECTOR_PATH + i);
    const found = load8(PATH + i);
    const isSame = wanted === ANY_DOT
      ? found === DOT || found === NESTING
      : toLower(wanted) === toLower(found);
    if (!isSame) return false;
  }
  return length === pathLength || load8(PATH + length) === NESTING || load8(PATH + length) === DOT;
}

/** Marks the fields that the selectors hide, and finds those of a template's slots. */
export function applySelectors(): void {
  const count = load32(SELECTOR_COUNT);
  if (count === 0) return;
  for (let i = 0; i < count; i++) {
    const selector = SELECTORS + i * SELECTOR_BYTES;
    const head = load32(selector + SELECTOR_HEAD);
    const field = head === 0 ? 0 : headField(head);
    store32(SLOT_FIELDS + i * 4, field);
    if (field !== 0 && load32(selector) !== SELECT_ONLY) {
      addFlags(field, load32(selector) === SELECT_HIDE ? IS_HIDDEN : IS_TAKEN);
    }
  }
  for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) {
    const pathLength = enterPath(field, false) - PATH;
    let isWanted = load32(HAS_ONLY) === 0;
    for (let i = 0; i < count; i++) {
      const selector = SELECTORS + i * SELECTOR_BYTES;
      const kind = load32(selector);
      if (!covers(selector, pathLength)) continue;
      if (kind === SELECT_HIDE) addFlags(field, IS_HIDDEN);
      else if (kind === SELECT_ONLY) isWanted = true;
      else if (kind === SELECT_SLOT) {
        offerToSlot(field, i, load32(selector + SELECTOR_LENGTH) === pathLength);
      }
    }
    if (!isWanted) addFlags(field, IS_TAKEN);
  }
}

/** A slot shows the first field that it names exactly, and with that every field inside it. */
function offerToSlot(field: int, slot: int, isExact: boolean): void {
  if (isExact && load32(SLOT_FIELDS + slot * 4) === 0) store32(SLOT_FIELDS + slot * 4, field);
  const shown = load32(SLOT_FIELDS + slot * 4);
  if (shown === field || (shown !== 0 && isInside(field, shown))) addFlags(field, IS_TAKEN);
}
