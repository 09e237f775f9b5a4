/** Writing the record in hand. Functions take the output address `at` and return the next one. */

import { copy, type int, load32, makeRoom, store8 } from "../../kernel/machine.ts";
import { COLON, EQUALS, QUOTE } from "./ascii.ts";
import { isList, writeBlock, writeRestOfMessage } from "./value_blocks.ts";
import {
  addFlags,
  DEPTH,
  fieldsEnd,
  FLAGS,
  hasFlag,
  headField,
  INLINE,
  IS_BARE,
  IS_GONE,
  IS_HIDDEN,
  IS_MULTILINE,
  IS_TAKEN,
  IS_TEXT,
  isInside,
  KEY_END,
  KEY_SHIFT,
  KEY_START,
  NUMBER,
  OBJECT,
  ownFields,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { levelLength, writeHead } from "./heads.ts";
import {
  FIELD_BYTES,
  FIELDS,
  HAS_ONLY,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  HEAD_NAME,
  HEAD_TIME,
  ROLE_KEY,
  ROLE_NAME,
  ROLE_NUMBER,
  ROLE_STRING,
} from "./log_memory.ts";
import { hasMultiline } from "./json.ts";
import { enterPath, writePath } from "./paths.ts";
import { endLine } from "./line_edges.ts";
import { setRole, writeByte, writeSpace } from "./roles.ts";
import { takeRepeatsOfStacks } from "./stacks.ts";
import { isStatusKey, roleOfStatus } from "./statuses.ts";
import { looksLikeScalar, writeValue } from "./values.ts";

const LEVEL_WIDTH = 5;

/** Whether anything has been written that the next piece must be set apart from. */
let needsSpace = false;
/** Whether a field was passed over because it has several lines. */
let hasBlocks = false;

/** @inline */
function separate(at: int): int {
  at = makeRoom(at);
  if (needsSpace) at = writeSpace(at);
  needsSpace = true;
  return at;
}

/** A status that came as a string keeps its quotes, as any such number does. */
function writeQuotedStatus(at: int, value: int): int {
  const role = roleOfStatus(value, value + 3);
  return writeByte(copy(writeByte(at, role, QUOTE), value, 3), role, QUOTE);
}

/** @inline */
function isStatus(field: int, value: int, end: int): boolean {
  return end === value + 3 && isStatusKey(load32(field + KEY_START), load32(field + KEY_END)) &&
    roleOfStatus(value, end) !== 0;
}

/** @inline */
function writeField(at: int, field: int): int {
  const flags = load32(field + FLAGS), key = load32(field + KEY_START);
  at = setRole(separate(at), ROLE_KEY);
  at = (flags & IS_BARE << KEY_SHIFT) !== 0 && load32(field + DEPTH) === 0
    ? copy(at, key, load32(field + KEY_END) - key)
    : writePath(at, field);
  store8(at, EQUALS);
  const value = load32(field + VALUE_START), isNumber = load32(field + TYPE) === NUMBER;
  const end = load32(field + VALUE_END);
  let role = ROLE_STRING;
  if (isNumber) {
    role = isStatus(field, value, end) ? roleOfStatus(value, end) : ROLE_NUMBER;
  } else if ((flags & IS_BARE) === 0 || looksLikeScalar(value, end)) {
    if (isStatus(field, value, end)) return writeQuotedStatus(at + 1, value);
    return writeValue(at + 1, field, true);
  }
  return copy(setRole(at + 1, role), value, end - value);
}

function writeFieldsIn(at: int, field: int, end: int): int {
  for (; field < end; field += FIELD_BYTES) {
    const type = load32(field + TYPE);
    if (type === OBJECT) {
      enterPath(field, true);
    } else if (hasFlag(field, IS_TAKEN | IS_HIDDEN | IS_GONE)) {
      continue;
    } else if (hasFlag(field, IS_MULTILINE) || (type === INLINE && isList(field))) {
      addFlags(field, IS_MULTILINE);
      hasBlocks = true;
    } else {
      at = writeField(at, field);
    }
  }
  return at;
}

/** Writes, as `key=value`, each field that is not shown elsewhere: the record's own come first. */
export function writeFields(at: int): int {
  at = writeFieldsIn(at, ownFields, fieldsEnd);
  return ownFields === FIELDS ? at : writeFieldsIn(at, FIELDS, ownFields);
}

export function writeBlocks(at: int, message: int): int {
  if (message !== 0 && hasFlag(message, IS_MULTILINE)) at = writeRestOfMessage(at, message);
  for (let field = FIELDS; hasBlocks && field < fieldsEnd; field += FIELD_BYTES) {
    if (load32(field + TYPE) === OBJECT) enterPath(field, true);
    if (hasFlag(field, IS_MULTILINE) && !hasFlag(field, IS_TAKEN | IS_HIDDEN | IS_GONE)) {
      at = writeBlock(at, field);
    }
  }
  return at;
}

/** Writes the fields of an object, by their whole paths, so that hidden ones stay out. */
export function writeMembers(at: int, object: int): int {
  const outerNeedsSpace = needsSpace;
  needsSpace = false;
  for (let field = FIELDS; field < fieldsEnd; field += FIELD_BYTES) {
    if (load32(field + TYPE) === OBJECT) enterPath(field, true);
    else if (isInside(field, object) && !hasFlag(field, IS_HIDDEN)) at = writeField(at, field);
  }
  needsSpace = outerNeedsSpace;
  return at;
}

export function isShown(field: int): boolean {
  return field !== 0 && !hasFlag(field, IS_HIDDEN);
}

export function beginRecord(): void {
  needsSpace = hasBlocks = false;
}

/** Writes the record in the usual way: its heads, its other fields, then its blocks. */
export function writeRecord(at: int): int {
  beginRecord();
  for (let head = HEAD_TIME; head <= HEAD_MESSAGE; head++) {
    const field = headField(head);
    if (!isShown(field)) continue;
    addFlags(field, IS_TAKEN);
    if (load32(field + VALUE_START) === load32(field + VALUE_END)) continue;
    if (head !== HEAD_MESSAGE && hasFlag(field, IS_TEXT)) continue;
    at = writeHead(separate(at), head, field);
    if (head === HEAD_NAME) at = writeByte(at, ROLE_NAME, COLON);
    if (head !== HEAD_LEVEL) continue;
    for (let width = levelLength; width < LEVEL_WIDTH; width++) at = writeSpace(at);
  }
  const message = headField(HEAD_MESSAGE);
  if (hasMultiline && load32(HAS_ONLY) === 0) takeRepeatsOfStacks();
  return writeBlocks(endLine(writeFields(at)), isShown(message) ? message : 0);
}
