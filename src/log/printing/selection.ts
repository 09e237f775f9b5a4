/** Applies the paths of `hide`, `only` and a template to a record's fields. */

import { type int, load32, load8, store32, store8 } from "../../kernel/machine.ts";
import { addFlags, isInside, type LogRecord } from "../item.ts";
import { Char, toLower } from "../memory/characters.ts";
import { type Address, Flag, Head, PathSign, Purpose } from "../memory/codes.ts";
import { endOfLiteral } from "../memory/literal_access.ts";
import { Field, fields, Literal, look, Notes, Selector, work } from "../memory/schema.ts";
import { takeRoom } from "../parsing/stencil_learner.ts";
import { enterPath } from "./path_printer.ts";

function isStep(byte: int): boolean {
  return byte === Char.Dot || byte === PathSign.Nesting;
}

/**
 * Matches a selector's path against the one in `work.path`. Gives `pathEnd` if it names that field,
 * an earlier address if it names an object around the field, and otherwise 0.
 */
function coverOf(path: Literal, pathEnd: Address): Address {
  const end = endOfLiteral(path);
  let wanted = Literal.start(path), at = work.path;
  // After the last wildcard: where the selector goes on, and where the path was tried from.
  let afterWildcard = 0, tried = 0;
  while (wanted < end || (at < pathEnd && !isStep(load8(at)))) {
    const sign = wanted < end ? load8(wanted) : 0, found = at < pathEnd ? load8(at) : 0;
    if (sign === PathSign.Wildcard) {
      afterWildcard = ++wanted;
      tried = at;
    } else if (
      found !== 0 && (sign === PathSign.AnyDot ? isStep(found) : toLower(sign) === toLower(found))
    ) {
      wanted++;
      at++;
    } else {
      if (afterWildcard === 0 || tried === pathEnd || isStep(load8(tried))) return 0;
      wanted = afterWildcard;
      at = ++tried;
    }
  }
  return at;
}

/** A slot shows the first field that it names exactly, and with that every field inside it. */
function offerToSlot(field: Field, index: int, isExact: boolean): void {
  if (isExact && work.slotFields(index) === 0) work.setSlotFields(index, field);
  const shown = work.slotFields(index);
  if (shown === field || (shown !== 0 && isInside(field, shown))) addFlags(field, Flag.Taken);
}

function matchSelectors(record: LogRecord): void {
  for (let i = 0; i < look.selectorCount; i++) {
    const head = Selector.head(look.selectors(i)), purpose = Selector.purpose(look.selectors(i));
    const field = head === Head.None ? 0 : record.head(head);
    work.setSlotFields(i, field);
    if (field !== 0 && purpose !== Purpose.Only) {
      addFlags(field, purpose === Purpose.Hide ? Flag.Hidden : Flag.Taken);
    }
  }
  for (let field = fields.START; field < record.end; field += Field.SIZE) {
    const pathEnd = enterPath(field, false);
    let isWanted = !look.hasOnly;
    for (let i = 0; i < look.selectorCount; i++) {
      const purpose = Selector.purpose(look.selectors(i));
      const covered = coverOf(Selector.path(look.selectors(i)), pathEnd);
      if (covered === 0) continue;
      if (purpose === Purpose.Hide) addFlags(field, Flag.Hidden);
      else if (purpose === Purpose.Only) isWanted = true;
      else if (purpose === Purpose.Slot) offerToSlot(field, i, covered === pathEnd);
    }
    if (!isWanted) addFlags(field, Flag.Taken);
  }
}

/** Keeps what the selectors made of a record in its stencil's notes, if there is room. */
function noteSelection(record: LogRecord): void {
  let at = takeRoom(4 * look.selectorCount + (record.end - fields.START) / Field.SIZE);
  if (at === 0) return;
  Notes.setSelection(record.notes, at);
  for (let i = 0; i < look.selectorCount; i++, at += 4) store32(at, work.slotFields(i));
  for (let field = fields.START; field < record.end; field += Field.SIZE) {
    store8(at++, Field.flags(field) & (Flag.Taken | Flag.Hidden));
  }
}

function recallSelection(record: LogRecord, at: Address): void {
  for (let i = 0; i < look.selectorCount; i++, at += 4) work.setSlotFields(i, load32(at));
  for (let field = fields.START; field < record.end; field += Field.SIZE) {
    addFlags(field, load8(at++));
  }
}

/** Flags the fields that the selectors hide or take, and finds the field of each slot. */
export function applySelectors(record: LogRecord): void {
  if (look.selectorCount === 0) return;
  const noted = record.notes === 0 ? 0 : Notes.selection(record.notes);
  if (noted !== 0) {
    recallSelection(record, noted);
  } else {
    matchSelectors(record);
    if (record.notes !== 0) noteSelection(record);
  }
}
