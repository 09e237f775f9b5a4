/** Writes a record by a template. */

import { ask, countHandOvers, findSpecial, type int, move, store8 } from "../../kernel/machine.ts";
import type { LogRecord } from "../item.ts";
import { Char, findByte } from "../memory/characters.ts";
import {
  type Address,
  Head,
  MAX_RESTYLED_BYTES,
  Purpose,
  Question,
  Role,
  ValueType,
} from "../memory/codes.ts";
import { writeLiteral } from "../memory/literal_access.ts";
import { Field, Literal, look, Selector, Slot, work } from "../memory/schema.ts";
import { endOfSequence } from "../parsing/color_sequences.ts";
import { writeHead } from "./head_printer.ts";
import { endLine, makeRoomToRestyle, mayRestyle } from "./output_line.ts";
import { beginRecord, isShown, writeBlocks, writeFields, writeMembers } from "./record_printer.ts";
import { setMuted, setRole } from "./role_changes.ts";
import { writeValue } from "./value_printer.ts";

/** Styles are moved this far aside while an ellipsis is written, since a copy writes past its end. */
const ROOM_FOR_ELLIPSIS = 32;

function writeSpaces(at: Address, count: int): Address {
  for (let i = 0; i < count; i++) store8(at + i, Char.Space);
  return at + count;
}

/** Puts an ellipsis in place of the text from `cut` to `textEnd`. Only styles follow that, up to `at`. */
function cutEnd(at: Address, cut: Address, textEnd: Address, ellipsis: Literal): Address {
  const styles = at - textEnd;
  move(at + ROOM_FOR_ELLIPSIS, textEnd, styles);
  const end = writeLiteral(cut, ellipsis);
  move(end, at + ROOM_FOR_ELLIPSIS, styles);
  return end + styles;
}

/** Pads or cuts the value from `start` to `at`. Gives 0 unless it is printable ASCII among styles. */
function fitToWidth(start: Address, at: Address, slot: Slot): Address {
  // The last run of text between styles, which is all that a cut can take from.
  let runStart = start, runEnd = start, columns = 0;
  store8(at, 0);
  for (let from = start; from < at;) {
    const stop = findSpecial(from, Char.Space, Char.Escape, Char.Escape, Char.Escape);
    if (stop > from) columns += (runEnd = stop) - (runStart = from);
    if (stop < at && endOfSequence(stop) === 0) return 0;
    from = stop < at ? endOfSequence(stop) + 1 : at;
  }
  const spare = Slot.width(slot) - columns;
  if (spare < 0 && Slot.isCut(slot)) {
    const cut = runEnd + spare - 1;
    return Slot.ellipsis(slot) === 0 || cut < runStart
      ? 0
      : cutEnd(at, cut, runEnd, Slot.ellipsis(slot));
  }
  if (spare <= 0 || Slot.alignment(slot) < 0) return at;
  const before = spare * Slot.alignment(slot) >> 1;
  if (before > 0) move(start + before, start, at - start);
  writeSpaces(start, before);
  return writeSpaces(at + before, spare - before);
}

/** Brings a value to its slot's width and closes its tag, or gives 0 if only the host can. */
function finishSlot(start: Address, at: Address, slot: Slot): Address {
  if (Slot.isMuted(slot) && findByte(start, at, Char.Escape) < at) return 0;
  if (Slot.width(slot) >= 0 && (at = fitToWidth(start, at, slot)) === 0) return 0;
  // An empty slot needs no tag.
  return at === start ? at - Literal.length(Slot.open(slot)) : writeLiteral(at, Slot.close(slot));
}

function writeContent(at: Address, record: LogRecord, selector: Selector, field: Field): Address {
  const head = Selector.head(selector);
  if (Selector.purpose(selector) === Purpose.Rest) return writeFields(at, record);
  if (!isShown(field)) return at;
  if (head !== Head.None && field === record.head(head)) return writeHead(at, head, field);
  return Field.type(field) === ValueType.Object
    ? writeMembers(at, record, field)
    : writeValue(at, field, false);
}

export function writeSlots(at: Address, record: LogRecord): Address {
  beginRecord();
  let message = 0;
  for (let i = 0; i < look.selectorCount; i++) {
    const selector = look.selectors(i), slot = Selector.slot(selector), field = work.slotFields(i);
    if (slot === 0) continue;
    const isMessage = Selector.head(selector) === Head.Message &&
      field === record.head(Head.Message);
    if (isMessage && isShown(field)) message = field;
    at = writeLiteral(setRole(at, Role.Plain), Slot.before(slot));
    if (!mayRestyle(at)) at = makeRoomToRestyle(at);
    const start = writeLiteral(at, Slot.open(slot)), handOvers = countHandOvers();
    setMuted(Slot.isMuted(slot));
    at = setRole(writeContent(start, record, selector, field), Role.Plain);
    setMuted(false);
    if (countHandOvers() !== handOvers || at - start > MAX_RESTYLED_BYTES) {
      at = writeLiteral(at, Slot.close(slot));
    } else {
      const end = finishSlot(start, at, slot);
      at = end !== 0 ? end : ask(Question.Fit, i, start, at);
    }
  }
  return writeBlocks(endLine(writeLiteral(at, look.templateEnd)), record, message);
}
