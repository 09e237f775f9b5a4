/**
 * The log kernel's entry. It groups items into entries, and shows or leaves out each one whole.
 * Functions take the output address `at` and return the next one.
 */

import { OUTPUT } from "../../kernel/kernel_memory.ts";
import { findEither, type int, load32, store32, store8 } from "../../kernel/machine.ts";
import { LF } from "./ascii.ts";
import { headField } from "./fields.ts";
import { judgeFurther, judgeHead, judgeLevel, passes } from "./filters.ts";
import { forgetInputStyle, obeyLine } from "./input_style.ts";
import { forgetEntries, resumeEntry, setEntryAside } from "./interleaving.ts";
import {
  BATCH,
  isWholeLine,
  itemAfter,
  itemEnd,
  itemStart,
  kind,
  passItem,
  PLAIN,
  PUNCTUATION,
  readFromBatch,
  readItem,
  readWholeLine,
  RECORD,
  UNFINISHED,
} from "./items.ts";
import {
  ENDED,
  ENTRY_SHAPE,
  ENTRY_STATUS,
  EXCLUDES,
  FOLLOWS_TEXT,
  HEAD_LEVEL,
  INPUT,
  IS_CONTINUED,
  IS_IN_ARRAY,
  IS_WAITING,
  JUDGED,
  LEFT_OVER,
  MAX_HELD_BYTES,
  MORE_FOLLOWS,
  PAUSED,
  REQUIRED_TEST,
  TRACKS_ENTRIES,
} from "./log_memory.ts";
import { allowSpan } from "./json.ts";
import { beginLine } from "./line_edges.ts";
import { beginEntry, omitItem, writeItem, writePart, writeRest } from "./output.ts";
import { levelOf } from "./ranks.ts";
import { continuesEntry, lineLevel, mayBeCrash, PREAMBLE, readLine, takeLine } from "./shapes.ts";
import { ruleOut } from "./sieve.ts";
import { forgetTimes } from "./time.ts";

// What happens to the lines of the entry in hand.
const NO_ENTRY = 0;
const SHOWN = 1;
/** They wait in the input, since a later line may yet decide for them. */
const HELD = 2;

/** Where the held lines start. */
let heldStart = 0;
/** Whether the held lines are all plain, so that they need not be read again to be left out. */
let holdsOnlyPlain = false;
/** Whether the item in hand was lost to reading the held lines again. */
let isItemLost = false;

function showHeld(at: int, end: int): int {
  if (heldStart < end) at = beginEntry(at);
  for (; heldStart < end; heldStart = itemAfter) {
    readWholeLine(heldStart);
    at = writeItem(at);
  }
  isItemLost = true;
  store32(ENTRY_STATUS, SHOWN);
  return at;
}

function omitHeld(end: int): void {
  if (!holdsOnlyPlain) isItemLost = true;
  while (heldStart < end) {
    if (holdsOnlyPlain) {
      obeyLine(heldStart);
      heldStart = findEither(heldStart, LF, LF) + 1;
    } else {
      readWholeLine(heldStart);
      omitItem();
      heldStart = itemAfter;
    }
  }
}

/** Decides on the held lines by what is known now. */
function settle(at: int, end: int): int {
  if (load32(ENTRY_STATUS) !== HELD) return at;
  if (passes()) return showHeld(at, end);
  omitHeld(end);
  return at;
}

function closeEntry(at: int, end: int): int {
  at = settle(at, end);
  store32(ENTRY_STATUS, NO_ENTRY);
  setEntryAside();
  return at;
}

/** Takes the item in hand as an entry by itself. */
function takeWhole(at: int): int {
  const level = headField(HEAD_LEVEL);
  if (kind === RECORD) judgeHead(level === 0 ? 0 : levelOf(level), false);
  else judgeHead(lineLevel, mayBeCrash);
  if (passes()) return writeItem(beginEntry(at));
  forgetInputStyle();
  return at;
}

function takeBatch(at: int): int {
  while (readFromBatch()) at = load32(TRACKS_ENTRIES) === 0 ? writeItem(at) : takeWhole(at);
  return at;
}

/** Takes the line in hand, which starts at `start`, as the first of an entry or as a further one. */
function takeText(at: int, start: int, isHead: boolean): int {
  if (load32(ENTRY_STATUS) === NO_ENTRY) {
    store32(ENTRY_STATUS, HELD);
    heldStart = start;
    holdsOnlyPlain = true;
  }
  if (isHead) judgeHead(lineLevel, mayBeCrash);
  else judgeFurther(lineLevel, mayBeCrash);
  if (!isHead && load32(ENTRY_SHAPE) === PREAMBLE) judgeLevel(lineLevel, mayBeCrash);
  takeLine(isHead);
  if (kind !== PLAIN) holdsOnlyPlain = false;
  const after = itemAfter;
  if (load32(ENTRY_STATUS) === SHOWN) return writeItem(at);
  // With a pattern to exclude, any later line may yet speak against the entry.
  if (!passes() || load32(ENTRY_SHAPE) === PREAMBLE || load32(EXCLUDES) !== 0) {
    return after - heldStart > MAX_HELD_BYTES ? settle(at, after) : at;
  }
  if (heldStart < start) return showHeld(at, after);
  store32(ENTRY_STATUS, SHOWN);
  return writeItem(beginEntry(at));
}

/** The output of the last call to `takeItem`. */
let output = 0;

/** Takes the item in hand, and gives where to read on. That is its own start, if it was lost. */
function takeItem(at: int, start: int): int {
  const isText = kind === PLAIN || (kind !== RECORD && kind !== BATCH && isWholeLine);
  if (kind === PLAIN) readLine(itemStart, itemEnd);
  const isHead = !isText || !continuesEntry();
  isItemLost = false;
  output = isHead ? closeEntry(at, start) : at;
  if (isItemLost) return start;
  const after = passItem();
  if (isText) {
    output = takeText(output, start, isHead && !resumeEntry());
    return after;
  }
  forgetEntries();
  if (kind === BATCH) output = takeBatch(output);
  else if (kind !== PUNCTUATION) output = takeWhole(output);
  return after;
}

/** Passes the records that cannot match, as taking them would, and gives where to read on. */
function passRuledOut(start: int, end: int): int {
  if (load32(ENTRY_STATUS) !== NO_ENTRY || load32(IS_IN_ARRAY) !== 0) return start;
  let at = start;
  allowSpan(0);
  while (at < end) {
    const next = ruleOut(at);
    if (next === 0) break;
    at = next;
  }
  if (at === start) return start;
  store32(FOLLOWS_TEXT, 0);
  forgetInputStyle();
  forgetEntries();
  return at;
}

/** Writes the end of a line that was too long, and gives the start of the next. */
function finishFragment(): int {
  const feed = findEither(INPUT, LF, LF);
  store32(IS_CONTINUED, 0);
  output = writeRest(OUTPUT, INPUT, feed);
  return feed + 1;
}

/**
 * Styles `length` bytes of whole lines at `INPUT`, which start with those that were left over, and
 * gives the end of the output. `sequel` says what is known of the input after them.
 */
export function styleLines(length: int, sequel: int): int {
  forgetTimes();
  store8(INPUT - 1, LF);
  const end = INPUT + length, tracksEntries = load32(TRACKS_ENTRIES) !== 0;
  heldStart = INPUT;
  holdsOnlyPlain = false;
  output = OUTPUT;
  let start = load32(IS_CONTINUED) !== 0 && length > 0 ? finishFragment() : INPUT + load32(JUDGED);
  while (start < end) {
    if (load32(REQUIRED_TEST) !== 0 && (start = passRuledOut(start, end)) === end) break;
    readItem(start, end, sequel === MORE_FOLLOWS);
    if (kind === UNFINISHED) break;
    if (tracksEntries) {
      start = takeItem(output, start);
      continue;
    }
    start = passItem();
    if (kind === BATCH) output = takeBatch(output);
    else if (kind !== PUNCTUATION) output = writeItem(output);
  }
  if (sequel === ENDED) output = closeEntry(output, start);
  else if (sequel === PAUSED && passes()) output = settle(output, start);
  const isHeld = load32(ENTRY_STATUS) === HELD;
  store32(LEFT_OVER, end - (isHeld ? heldStart : start));
  store32(JUDGED, isHeld ? start - heldStart : 0);
  store32(IS_WAITING, start < end || (isHeld && passes()) ? 1 : 0);
  return output;
}

/** Styles `length` bytes at `INPUT` that are only part of a line, and gives the end of the output. */
export function styleFragment(length: int): int {
  const at = load32(IS_CONTINUED) === 0 ? beginLine(beginEntry(OUTPUT)) : OUTPUT;
  store32(IS_CONTINUED, 1);
  store32(IS_IN_ARRAY, 0);
  return writePart(at, INPUT, INPUT + length);
}
