/** The paths of fields, and the selectors that match them. */

import { copy, type int, load32, load8, store32, store8 } from "../../kernel/machine.ts";
import { DOT, toLower } from "./ascii.ts";
import {
  addFlags,
  DEPTH,
  fieldsEnd,
  FLAGS,
  hasFlag,
  headField,
  IS_BARE,
  IS_HIDDEN,
  IS_TAKEN,
  isInside,
  KEY_END,
  KEY_SHIFT,
  KEY_START,
  notes,
} from "./fields.ts";
import { takeRoom } from "./form_learning.ts";
import {
  ANY_DOT,
  FIELD_BYTES,
  FIELDS,
  HAS_ONLY,
  NESTING,
  NOTED_SELECTION,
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
  SELECTOR_STARTS,
  SELECTORS,
  SLOT_FIELDS,
  WILDCARD,
} from "./log_memory.ts";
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

function isStep(byte: int): boolean {
  return byte === DOT || byte === NESTING;
}

/** How much of the path at `PATH` a selector names, if that is all of it or what holds it; or -1. */
function coverOf(selector: int, pathEnd: int): int {
  const end = selector + SELECTOR_PATH + load32(selector + SELECTOR_LENGTH);
  // After the last wildcard: where the selector goes on, and where the path was tried from.
  let afterWildcard = 0, tried = 0;
  let wanted = selector + SELECTOR_PATH, at = PATH;
  while (wanted < end || (at < pathEnd && !isStep(load8(at)))) {
    const byte = wanted < end ? load8(wanted) : 0, found = at < pathEnd ? load8(at) : 0;
    if (byte === WILDCARD) {
      afterWildcard = ++wanted;
      tried = at;
    } else if (
      found !== 0 && (byte === ANY_DOT ? isStep(found) : toLower(byte) === toLower(found))
    ) {
      wanted++;
      at++;
    } else {
      if (afterWildcard === 0 || tried === pathEnd || isStep(load8(tried))) return -1;
      wanted = afterWildcard;
      at = ++tried;
    }
  }
  return at - PATH;
}

/**
 * Whether some selector starts with the first two bytes of a key, as far as five bits of each tell.
 * @inline
 */
function mayStartSelector(field: int): boolean {
  const key = load32(field + KEY_START);
  if (!hasFlag(field, IS_BARE << KEY_SHIFT) || load32(field + KEY_END) < key + 2) return true;
  return (load32(SELECTOR_STARTS + (load8(key) & 31) * 4) >> (load8(key + 1) & 31) & 1) !== 0;
}

/** Marks the fields that the selectors hide, and finds those of a template's slots. */
export function applySelectors(): void {
  const count = load32(SELECTOR_COUNT);
  if (count === 0) return;
  // A selection is the field of each slot, and then a byte of flags for each field.
  let selection = notes === 0 ? 0 : load32(notes + NOTED_SELECTION);
  if (selection !== 0) {
    for (let i = 0; i < count * 4; i += 4) store32(SLOT_FIELDS + i, load32(selection + i));
    let at = selection + count * 4;
    for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) addFlags(field, load8(at++));
    return;
  }
  matchSelectors(count);
  if (notes !== 0) selection = takeRoom(count * 4 + (fieldsEnd - FIELDS) / FIELD_BYTES);
  if (selection === 0) return;
  store32(notes + NOTED_SELECTION, selection);
  let at = copy(selection, SLOT_FIELDS, count * 4);
  for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) {
    store8(at++, load32(field + FLAGS) & (IS_TAKEN | IS_HIDDEN));
  }
}

function matchSelectors(count: int): void {
  for (let i = 0; i < count; i++) {
    const selector = SELECTORS + i * SELECTOR_BYTES;
    const head = load32(selector + SELECTOR_HEAD);
    const field = head === 0 ? 0 : headField(head);
    store32(SLOT_FIELDS + i * 4, field);
    if (field !== 0 && load32(selector) !== SELECT_ONLY) {
      addFlags(field, load32(selector) === SELECT_HIDE ? IS_HIDDEN : IS_TAKEN);
    }
  }
  let mayBeCovered = false;
  for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) {
    if (load32(field + DEPTH) === 0) mayBeCovered = mayStartSelector(field);
    const pathLength = mayBeCovered ? enterPath(field, false) - PATH : 0;
    let isWanted = load32(HAS_ONLY) === 0;
    for (let i = 0; mayBeCovered && i < count; i++) {
      const selector = SELECTORS + i * SELECTOR_BYTES;
      const kind = load32(selector);
      const covered = coverOf(selector, PATH + pathLength);
      if (covered < 0) continue;
      if (kind === SELECT_HIDE) addFlags(field, IS_HIDDEN);
      else if (kind === SELECT_ONLY) isWanted = true;
      else if (kind === SELECT_SLOT) {
        offerToSlot(field, i, covered === pathLength);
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
