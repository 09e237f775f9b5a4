/** Finding a field by its path. */

import { type int, load32, load8 } from "../../kernel/machine.ts";
import { DOT, toLower } from "./ascii.ts";
import {
  fieldsEnd,
  HAS_ESCAPES,
  hasFlag,
  IS_GONE,
  KEY_END,
  KEY_SHIFT,
  KEY_START,
  nextSibling,
  OBJECT,
  ownFields,
  TYPE,
} from "./fields.ts";
import {
  ANY_DOT,
  FIELD_BYTES,
  FIELDS,
  NESTING,
  PATH,
  STRING_BYTES,
  STRING_LENGTH,
} from "./log_memory.ts";
import { decodeText } from "./text.ts";

/**
 * What is left of a path after a field's key, or 0 if it does not start with that.
 * @inline
 */
function afterKey(field: int, path: int, pathEnd: int): int {
  let key = load32(field + KEY_START), keyEnd = load32(field + KEY_END);
  if (hasFlag(field, HAS_ESCAPES << KEY_SHIFT)) {
    keyEnd = decodeText(PATH, key, keyEnd);
    key = PATH;
  }
  if (keyEnd - key > pathEnd - path) return 0;
  for (; key + 4 <= keyEnd && load32(key) === load32(path); key += 4) path += 4;
  for (; key < keyEnd; key++) {
    const wanted = load8(path++), found = load8(key);
    if (wanted !== found && wanted !== (found === DOT ? ANY_DOT : toLower(found))) return 0;
  }
  return path;
}

function findAmong(field: int, end: int, path: int, pathEnd: int): int {
  const initial = load8(path) | 0x20;
  for (; field < end; field = nextSibling(field)) {
    const first = load8(load32(field + KEY_START));
    if ((first | 0x20) !== initial && first !== DOT && first !== 0x5c) continue;
    const rest = hasFlag(field, IS_GONE) ? 0 : afterKey(field, path, pathEnd);
    if (rest === pathEnd) return field;
    if (rest === 0 || load32(field + TYPE) !== OBJECT) continue;
    if (load8(rest) !== ANY_DOT && load8(rest) !== NESTING) continue;
    const inner = findAmong(field + FIELD_BYTES, nextSibling(field), rest + 1, pathEnd);
    if (inner !== 0) return inner;
  }
  return 0;
}

/** The first of the record's own fields that a path in lower case names, or 0. */
export function findOwnField(path: int): int {
  const start = path + STRING_BYTES;
  return findAmong(ownFields, fieldsEnd, start, start + load32(path + STRING_LENGTH));
}

/** The same, or else one of the envelope or batch around it. */
export function findField(path: int): int {
  const own = findOwnField(path), start = path + STRING_BYTES;
  return own !== 0
    ? own
    : findAmong(FIELDS, ownFields, start, start + load32(path + STRING_LENGTH));
}
