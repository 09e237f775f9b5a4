/** Writes the record in hand by a template. Functions take the output address `at` and return the next. */

import {
  ask,
  findSpecial,
  handOvers,
  type int,
  load32,
  move,
  store8,
} from "../../kernel/machine.ts";
import { ESC } from "../../text/grammar.ts";
import { SPACE } from "./ascii.ts";
import { headField, OBJECT, TYPE } from "./fields.ts";
import { writeHead } from "./heads.ts";
import { endOfSequence } from "./input_style.ts";
import {
  ASK_FIT,
  HEAD_MESSAGE,
  HOST_CUTS,
  MAX_RESTYLED_BYTES,
  ROLE_PLAIN,
  SELECT_REST,
  SELECTOR_BYTES,
  SELECTOR_COUNT,
  SELECTOR_HEAD,
  SELECTOR_SLOT,
  SELECTORS,
  SLOT_BEFORE,
  SLOT_CLOSE,
  SLOT_ELLIPSIS,
  SLOT_FIELDS,
  SLOT_IS_MUTED,
  SLOT_LEADING_HALVES,
  SLOT_OPEN,
  SLOT_WIDTH,
  STRING_LENGTH,
  TEMPLATE_END,
} from "./log_memory.ts";
import { endLine, makeRoomToRestyle, mayRestyle, writeStored } from "./line_edges.ts";
import { beginRecord, isShown, writeBlocks, writeFields, writeMembers } from "./record.ts";
import { setMuted, setRole } from "./roles.ts";
import { findByte } from "./search.ts";
import { writeValue } from "./values.ts";

/** Of the value last measured: where its last run of text ends, and how long that is. */
let runEnd = 0;
let runLength = 0;

/** The width of printable ASCII among styles, or -1 for anything else. */
function measure(start: int, end: int): int {
  let columns = 0;
  store8(end, 0);
  runLength = 0;
  while (start < end) {
    const stop = findSpecial(start, SPACE, ESC, ESC, ESC);
    if (stop > start) {
      runEnd = stop;
      columns += runLength = stop - start;
    }
    if (stop < end && endOfSequence(stop) === 0) return -1;
    start = stop < end ? endOfSequence(stop) + 1 : end;
  }
  return columns;
}

function writeSpaces(at: int, count: int): int {
  for (let i = 0; i < count; i++) store8(at + i, SPACE);
  return at + count;
}

/** Puts an ellipsis in place of the last `count` bytes of text. */
function cutEnd(at: int, count: int, ellipsis: int): int {
  const styles = at - runEnd, kept = runEnd - count, length = load32(ellipsis + STRING_LENGTH);
  move(at + 32, runEnd, styles);
  writeStored(kept, ellipsis);
  move(kept + length, at + 32, styles);
  return kept + length + styles;
}

/** Brings a value to its slot's width and closes its tag, or gives 0 if only the host can. */
function fit(start: int, at: int, slot: int): int {
  const width = load32(slot + SLOT_WIDTH), ellipsis = load32(slot + SLOT_ELLIPSIS);
  if (load32(slot + SLOT_IS_MUTED) !== 0 && findByte(start, at, ESC) < at) return 0;
  if (width >= 0) {
    const columns = measure(start, at), spare = width - columns;
    const halves = load32(slot + SLOT_LEADING_HALVES);
    if (columns < 0) return 0;
    if (spare < 0 && ellipsis !== 0) {
      if (ellipsis === HOST_CUTS || 1 - spare > runLength) return 0;
      at = cutEnd(at, 1 - spare, ellipsis);
    } else if (spare > 0 && halves >= 0) {
      const before = spare * halves >> 1;
      if (before > 0) move(start + before, start, at - start);
      writeSpaces(start, before);
      at = writeSpaces(at + before, spare - before);
    }
  }
  const open = load32(load32(slot + SLOT_OPEN) + STRING_LENGTH);
  return at === start ? at - open : writeStored(at, load32(slot + SLOT_CLOSE));
}

function writeContent(at: int, selector: int, field: int): int {
  const head = load32(selector + SELECTOR_HEAD);
  if (load32(selector) === SELECT_REST) return writeFields(at);
  if (!isShown(field)) return at;
  if (head !== 0 && field === headField(head)) return writeHead(at, head, field);
  return load32(field + TYPE) === OBJECT ? writeMembers(at, field) : writeValue(at, field, false);
}

export function writeSlots(at: int): int {
  beginRecord();
  let message = 0;
  for (let i = 0; i < load32(SELECTOR_COUNT); i++) {
    const selector = SELECTORS + i * SELECTOR_BYTES, slot = load32(selector + SELECTOR_SLOT);
    if (slot === 0) continue;
    const field = load32(SLOT_FIELDS + i * 4);
    const isMessage = load32(selector + SELECTOR_HEAD) === HEAD_MESSAGE &&
      field === headField(HEAD_MESSAGE);
    if (isMessage && isShown(field)) message = field;
    at = writeStored(setRole(at, ROLE_PLAIN), load32(slot + SLOT_BEFORE));
    if (!mayRestyle(at)) at = makeRoomToRestyle(at);
    const start = at = writeStored(at, load32(slot + SLOT_OPEN)), before = handOvers;
    setMuted(load32(slot + SLOT_IS_MUTED) !== 0);
    at = setRole(writeContent(at, selector, field), ROLE_PLAIN);
    setMuted(false);
    if (handOvers !== before || at - start > MAX_RESTYLED_BYTES) {
      at = writeStored(at, load32(slot + SLOT_CLOSE));
    } else {
      const end = fit(start, at, slot);
      at = end !== 0 ? end : ask(ASK_FIT, i, start, at);
    }
  }
  return writeBlocks(endLine(writeStored(at, load32(TEMPLATE_END))), message);
}
