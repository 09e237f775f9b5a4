/** Writes a record: its heads, then its other fields as `key=value`, and below those its blocks. */

import { copy, makeRoom, store8 } from "../../kernel/machine.ts";
import { isStatusKey, roleOfStatus } from "../highlighting/statuses.ts";
import { addFlags, hasFlag, isInside, type LogRecord } from "../item.ts";
import { Char } from "../memory/characters.ts";
import { type Address, Flag, Head, Role, ValueType } from "../memory/codes.ts";
import { Field, fields, look } from "../memory/schema.ts";
import { json } from "../parsing/json_reader.ts";
import { isStackArray, writeBlock, writeRestOfMessage } from "./block_printer.ts";
import { enterPath, writePath } from "./path_printer.ts";
import { writeHead, writeLevel } from "./head_printer.ts";
import { endLine } from "./output_line.ts";
import { takeRepeatedErrors } from "./repeated_errors.ts";
import { setRole, writeByte, writeSpace } from "./role_changes.ts";
import { looksLikeScalar, writeValue } from "./value_printer.ts";

const LEVEL_WIDTH = 5;

/** Whether anything has been written that the next piece must be set apart from. */
let needsSpace = false;
/** Whether a field of the record was skipped because it has several lines. */
let hasBlocks = false;

export function beginRecord(): void {
  needsSpace = hasBlocks = false;
}

/** @inline */
function separate(at: Address): Address {
  at = makeRoom(at);
  if (needsSpace) at = writeSpace(at);
  needsSpace = true;
  return at;
}

/**
 * The role of a field that is an HTTP status, or `Role.Plain`.
 * @inline
 */
function statusRoleOf(field: Field, start: Address, end: Address): Role {
  const isStatus = end === start + 3 && isStatusKey(Field.keyStart(field), Field.keyEnd(field));
  return isStatus ? roleOfStatus(start, end) : Role.Plain;
}

/** @inline */
function writeField(at: Address, field: Field): Address {
  const key = Field.keyStart(field), start = Field.start(field), end = Field.end(field);
  at = setRole(separate(at), Role.Key);
  at = (Field.keyFlags(field) & Flag.Bare) !== 0 && Field.depth(field) === 0
    ? copy(at, key, Field.keyEnd(field) - key)
    : writePath(at, field);
  store8(at++, Char.Equals);
  let role = Role.String;
  if (Field.type(field) === ValueType.Number) {
    role = statusRoleOf(field, start, end);
    if (role === Role.Plain) role = Role.Number;
  } else if (!hasFlag(field, Flag.Bare) || looksLikeScalar(start, end)) {
    role = statusRoleOf(field, start, end);
    if (role === Role.Plain) return writeValue(at, field, true);
    // A status that came as a string keeps its quotes, as any such number does.
    return writeByte(copy(writeByte(at, role, Char.Quote), start, 3), role, Char.Quote);
  }
  return copy(setRole(at, role), start, end - start);
}

/** @inline */
function isLeftOut(field: Field): boolean {
  return hasFlag(field, Flag.Taken | Flag.Hidden | Flag.Gone);
}

function writeFieldsBetween(at: Address, field: Field, end: Field): Address {
  for (; field < end; field += Field.SIZE) {
    const type = Field.type(field);
    if (type === ValueType.Object) {
      enterPath(field, true);
    } else if (isLeftOut(field)) {
      continue;
    } else if (
      hasFlag(field, Flag.Multiline) || (type === ValueType.Inline && isStackArray(field))
    ) {
      addFlags(field, Flag.Multiline);
      hasBlocks = true;
    } else {
      at = writeField(at, field);
    }
  }
  return at;
}

/** Writes each field that is not shown elsewhere: the record's own, then those of what is around it. */
export function writeFields(at: Address, record: LogRecord): Address {
  at = writeFieldsBetween(at, record.own, record.end);
  return record.own === fields.START ? at : writeFieldsBetween(at, fields.START, record.own);
}

/** Writes the further lines of `message`, unless that is 0, and the fields that `writeFields` skipped. */
export function writeBlocks(at: Address, record: LogRecord, message: Field): Address {
  if (message !== 0 && hasFlag(message, Flag.Multiline)) at = writeRestOfMessage(at, message);
  for (let field = fields.START; hasBlocks && field < record.end; field += Field.SIZE) {
    if (Field.type(field) === ValueType.Object) enterPath(field, true);
    if (hasFlag(field, Flag.Multiline) && !isLeftOut(field)) at = writeBlock(at, field);
  }
  return at;
}

/** Writes the fields inside an object, by their whole paths, so that hidden ones stay out. */
export function writeMembers(at: Address, record: LogRecord, object: Field): Address {
  const outerNeedsSpace = needsSpace;
  needsSpace = false;
  for (let field = fields.START; field < record.end; field += Field.SIZE) {
    if (Field.type(field) === ValueType.Object) enterPath(field, true);
    else if (isInside(field, object) && !hasFlag(field, Flag.Hidden)) at = writeField(at, field);
  }
  needsSpace = outerNeedsSpace;
  return at;
}

/** Whether there is a field, and no option hides it. */
export function isShown(field: Field): boolean {
  return field !== 0 && !hasFlag(field, Flag.Hidden);
}

export function writeRecord(at: Address, record: LogRecord): Address {
  beginRecord();
  for (let head = Head.Time; head <= Head.Message; head++) {
    const field = record.head(head);
    if (!isShown(field)) continue;
    addFlags(field, Flag.Taken);
    if (Field.start(field) === Field.end(field)) continue;
    if (head !== Head.Message && hasFlag(field, Flag.Evident)) continue;
    at = separate(at);
    at = head === Head.Level ? writeLevel(at, field, LEVEL_WIDTH) : writeHead(at, head, field);
    if (head === Head.Name) at = writeByte(at, Role.Name, Char.Colon);
  }
  if (json.hasMultiline && !look.hasOnly) takeRepeatedErrors(record);
  const message = record.head(Head.Message);
  return writeBlocks(endLine(writeFields(at, record)), record, isShown(message) ? message : 0);
}
