/** Picks a record's heads: by the keys that most loggers use, and by the table of formats. */

import { copy, type int, isSame, load32, load8, store32, store8 } from "../../kernel/machine.ts";
import { DOT, isDigit, LF, MINUS, OPEN_BRACKET, readDigits, ZERO } from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import {
  addFlags,
  addImplied,
  BOOLEAN,
  DEPTH,
  EXTRA,
  fieldsEnd,
  headField,
  INLINE,
  IS_LIST,
  IS_MIXED,
  IS_MULTILINE,
  IS_RANKED,
  IS_TAKEN,
  KEY_END,
  KEY_START,
  loadHeads,
  notes,
  NUMBER,
  ownFields,
  setHead,
  setValue,
  storeHeads,
  STRING,
  TYPE,
  useNotes,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { takeRoom } from "./form_learning.ts";
import { formEnding, NEXT } from "./forms.ts";
import { firstItem, nextItem, readScalar } from "./json.ts";
import {
  FIELD_BYTES,
  FIELDS,
  FIRST_FORMAT_SHIFT,
  FORMAT_BYTES,
  FORMAT_FLAGS,
  FORMAT_IMPLIED_LEVEL,
  FORMAT_NANOSECONDS,
  FORMAT_SCALE,
  FORMAT_STACK,
  FORMATS,
  HEAD_HOLDER,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  HEAD_NAME,
  HEAD_TIME,
  HEADS,
  IS_OWN_INPUT,
  JOINED_TIME,
  KEEPS_LEVEL_FIELD,
  KEYS,
  LABELS,
  LAST_FORMAT_SHIFT,
  LAST_WINS,
  MAX_FORMATS,
  MAX_RANK,
  MUST_BE_ABSENT,
  MUST_BE_DATE,
  MUST_EXIST,
  MUST_HAVE_TYPE,
  NOTED_SELECTION,
  NOTES_BYTES,
  OPENED,
  STRING_BYTES,
  STRING_LENGTH,
  USER_FORMAT,
  WORD_BYTES,
} from "./log_memory.ts";
import { recallHeads, rememberHeads, SET_FORMAT } from "./key_sets.ts";
import { findField, findOwnField } from "./lookup.ts";
import { levelOf, rankOf } from "./ranks.ts";
import { readTime } from "./time.ts";

/** The format of the record in hand, or 0 if it has only the usual keys. */
export let format = 0;

// The range of formats that the record's keys announce.
let firstFormat = 0;
let lastFormat = 0;
/** Whether the choice of heads has gone by more than keys and types, or has changed a field. */
let hasReadValues = false;

/** @inline */
function canLead(head: int, field: int): boolean {
  const type = load32(field + TYPE);
  if (head === HEAD_MESSAGE) return type <= BOOLEAN;
  const isEmpty = load32(field + VALUE_START) === load32(field + VALUE_END);
  return !isEmpty && (type === STRING || (type === NUMBER && head !== HEAD_NAME));
}

function isInstant(field: int): boolean {
  hasReadValues = true;
  return readTime(load32(field + VALUE_START), load32(field + VALUE_END));
}

/** Whether a field should replace a rival. A time that can be read beats one that cannot. */
function isBetter(head: int, field: int, preference: int): boolean {
  const rival = headField(head);
  if (head === HEAD_TIME && isInstant(field) !== isInstant(rival)) return isInstant(field);
  return preference > load32(HEADS + head * 8 + 4) || preference >= LAST_WINS;
}

/** For each head, the first field with the most preferred key. */
function findUsualHeads(): void {
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) setHead(head, 0);
  firstFormat = MAX_FORMATS;
  lastFormat = 0;
  let isInHolder = false;
  for (let field = ownFields; field < fieldsEnd; field += FIELD_BYTES) {
    const depth = load32(field + DEPTH);
    if (depth > (isInHolder ? 1 : 0)) continue;
    const known = lookUp(KEYS, load32(field + KEY_START), load32(field + KEY_END));
    const head = known & 63, preference = known & (1 << FIRST_FORMAT_SHIFT) - 1;
    if (depth === 0) isInHolder = head === HEAD_HOLDER;
    else if (head !== HEAD_LEVEL && head !== HEAD_NAME) continue;
    if (known !== preference) {
      const first = known >> FIRST_FORMAT_SHIFT & MAX_FORMATS, last = known >> LAST_FORMAT_SHIFT;
      if (first < firstFormat) firstFormat = first;
      if (last > lastFormat) lastFormat = last;
    }
    if (head === 0 || head === HEAD_HOLDER || !canLead(head, field)) continue;
    if (headField(head) !== 0 && !isBetter(head, field, preference)) continue;
    setHead(head, field);
    store32(HEADS + head * 8 + 4, preference);
    // The logger writes the message last of the heads.
    if (head === HEAD_MESSAGE && load32(IS_OWN_INPUT) !== 0) break;
  }
}

function holds(path: int): boolean {
  const field = findOwnField(path), need = load32(path);
  if (field === 0 || need === MUST_BE_ABSENT) return field === 0 && need === MUST_BE_ABSENT;
  if (need === MUST_BE_DATE) {
    return isInstant(field) && load8(load32(field + VALUE_START) + 4) === MINUS;
  }
  return need === MUST_EXIST || need === MUST_HAVE_TYPE + load32(field + TYPE);
}

function fits(candidate: int): boolean {
  for (let condition = load32(candidate); load32(condition) !== 0; condition += 4) {
    let item = load32(condition);
    while (load32(item) !== 0 && !holds(load32(item))) item += 4;
    if (load32(item) === 0) return false;
  }
  return true;
}

/** The first field that a list of paths names, or 0. There need not be a list. */
export function findFirst(list: int): int {
  let field = 0;
  for (; list !== 0 && field === 0 && load32(list) !== 0; list += 4) {
    field = findField(load32(list));
  }
  return field;
}

/** Makes a string of an array of bytes, as journald writes a message with a control in it. */
function readBytes(field: int): void {
  hasReadValues = true;
  const array = load32(field + VALUE_START);
  // Inside an envelope, the room for the string is taken.
  if (load8(array) !== OPEN_BRACKET || array >= OPENED || firstItem(array) === 0) return;
  let end = OPENED, flags = IS_MIXED;
  for (let item = firstItem(array); item !== 0; item = nextItem(item)) {
    const digits = isDigit(load8(item)) ? readScalar(item) - item : 0;
    const byte = digits >= 1 && digits <= 3 ? readDigits(item, digits, 10) : -1;
    if (byte < 0 || byte > 255) return;
    if (byte === LF) flags |= IS_MULTILINE;
    store8(end++, byte);
  }
  store8(end, LF);
  setValue(field, STRING, OPENED, end);
  addFlags(field, flags);
}

function setLevel(field: int, level: int): void {
  store32(field + EXTRA, level);
  addFlags(field, IS_RANKED);
}

/** Adds a field for a level that the input does not spell out. */
export function addLevel(level: int): int {
  const label = LABELS + (level >> 24) * WORD_BYTES;
  const field = addImplied(STRING, label + 1, label + 1 + load8(label));
  if (field !== 0) setLevel(field, level);
  return field;
}

function readOnScale(field: int, item: int): void {
  const start = load32(field + VALUE_START), length = load32(field + VALUE_END) - start;
  for (; item !== 0 && load32(item) !== 0; item += 4) {
    const spelling = load32(item), spelled = load32(spelling + STRING_LENGTH);
    if (
      spelled === 0 || (spelled === length && isSame(spelling + STRING_BYTES, start, length))
    ) {
      setLevel(field, load32(spelling));
      return;
    }
  }
}

function isKnownLevel(field: int): boolean {
  hasReadValues = true;
  return field !== 0 && rankOf(levelOf(field)) !== MAX_RANK;
}

/** The first field that can be a head. A time or a level that can be read beats one that cannot. */
function findHead(row: int, head: int): int {
  let found = 0;
  for (let item = load32(row + head * 4); load32(item) !== 0; item += 4) {
    const field = findField(load32(item));
    if (field === 0) continue;
    if (head === HEAD_MESSAGE && load32(field + TYPE) === INLINE) readBytes(field);
    if (!canLead(head, field)) continue;
    if (head === HEAD_LEVEL) readOnScale(field, load32(row + FORMAT_SCALE));
    const isRead = head === HEAD_LEVEL
      ? isKnownLevel(field)
      : head !== HEAD_TIME || isInstant(field);
    if (isRead) return field;
    if (found === 0) found = field;
  }
  return found;
}

/** Puts whole seconds and their nanoseconds together as one time. */
function joinTime(seconds: int, nanoseconds: int): void {
  const start = load32(seconds + VALUE_START), length = load32(seconds + VALUE_END) - start;
  const fraction = load32(nanoseconds + VALUE_START);
  const digits = load32(nanoseconds + VALUE_END) - fraction;
  if (length !== 10 || readDigits(start + 1, 9, 10) < 0) return;
  if (digits > 9 || readDigits(fraction, digits, 10) < 0) return;
  let at = copy(JOINED_TIME, start, length);
  store8(at++, DOT);
  for (let i = digits; i < 9; i++) store8(at++, ZERO);
  at = copy(at, fraction, digits);
  store8(at, LF);
  const joined = addImplied(NUMBER, JOINED_TIME, at);
  if (joined === 0) return;
  addFlags(seconds, IS_TAKEN);
  addFlags(nanoseconds, IS_TAKEN);
  setHead(HEAD_TIME, joined);
}

/** Of the usual level and the format's own, the more severe leads, and the other is a field. */
function settleLevel(usual: int): void {
  hasReadValues = true;
  const implied = load32(format + FORMAT_IMPLIED_LEVEL);
  let own = headField(HEAD_LEVEL);
  if (own === 0 && implied !== 0) own = addLevel(implied);
  else if (own !== 0 && (load32(format + FORMAT_FLAGS) & KEEPS_LEVEL_FIELD) !== 0) {
    own = addLevel(levelOf(own));
  }
  const isOutdone = own === 0 ||
    (isKnownLevel(usual) && rankOf(levelOf(usual)) > rankOf(levelOf(own)));
  setHead(HEAD_LEVEL, isOutdone ? usual : own);
}

function followPaths(row: int): void {
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) {
    const field = load32(row + head * 4) === 0 ? 0 : findHead(row, head);
    if (field !== 0) setHead(head, field);
  }
}

function applyFormat(): void {
  const usualLevel = headField(HEAD_LEVEL), usualName = headField(HEAD_NAME);
  if (load32(format + HEAD_LEVEL * 4) !== 0) setHead(HEAD_LEVEL, 0);
  followPaths(format);
  // The usual keys all say "logger", and so leave no doubt.
  if (usualName !== 0) setHead(HEAD_NAME, usualName);
  if ((load32(format + HEAD_LEVEL * 4) | load32(format + FORMAT_IMPLIED_LEVEL)) !== 0) {
    settleLevel(usualLevel);
  }
  if ((load32(format + FORMAT_STACK) | load32(format + FORMAT_NANOSECONDS)) === 0) return;
  hasReadValues = true;
  const stack = findFirst(load32(format + FORMAT_STACK));
  if (stack !== 0) addFlags(stack, IS_LIST);
  const nanoseconds = findFirst(load32(format + FORMAT_NANOSECONDS));
  if (nanoseconds !== 0 && headField(HEAD_TIME) !== 0) joinTime(headField(HEAD_TIME), nanoseconds);
}

/** Picks the heads. With `known`, the record's format is not looked for. */
export function findHeads(known: int): void {
  // Paths may lead to the fields around the record's own, which a set of keys leaves out.
  const mayRecall = ownFields === FIELDS;
  const set = mayRecall ? recallHeads() : 0;
  hasReadValues = false;
  if (set !== 0) {
    format = load32(set + SET_FORMAT);
    return;
  }
  findUsualHeads();
  format = known;
  for (let row = firstFormat; format === 0 && row <= lastFormat; row++) {
    const candidate = load32(FORMATS) + (row - 1) * FORMAT_BYTES;
    if (fits(candidate)) format = candidate;
  }
  if (format !== 0) applyFormat();
  if (load32(USER_FORMAT) !== 0) followPaths(load32(USER_FORMAT));
  if (mayRecall && !hasReadValues) rememberHeads(format);
}

/** The same for a line that was read by its form, which remembers them if values play no part. */
export function findHeadsOfForm(): void {
  useNotes(load32(formEnding + NEXT));
  if (notes !== 0) {
    format = load32(notes);
    loadHeads(notes);
    return;
  }
  findHeads(0);
  const room = hasReadValues ? 0 : takeRoom(NOTES_BYTES);
  if (room === 0) return;
  store32(formEnding + NEXT, room);
  store32(room, format);
  storeHeads(room);
  store32(room + NOTED_SELECTION, 0);
}

export function countHeads(): int {
  let count = 0;
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) if (headField(head) !== 0) count++;
  return count;
}
