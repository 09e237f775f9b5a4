import { findSpecial, type int, load8 } from "../../kernel/machine.ts";
import { BACKSLASH, EQUALS, LF, QUOTE, skipBlanks, SPACE, TAB } from "./ascii.ts";
import { addField, addFlags, IS_MIXED, setValue, STRING } from "./fields.ts";
import { readScalar, readString, scalarType, stringFlags } from "./json.ts";
import { MAX_PATH_BYTES } from "./log_memory.ts";

let wordFlags = 0;

function endsWord(byte: int): boolean {
  return byte === SPACE || byte === TAB || byte === LF;
}

/** Reads up to a blank, the line's end or `stop`. */
function readWord(at: int, stop: int): int {
  wordFlags = 0;
  at = findSpecial(at, SPACE + 1, EQUALS, QUOTE, BACKSLASH);
  while (!endsWord(load8(at)) && load8(at) !== stop) {
    wordFlags = IS_MIXED;
    at = findSpecial(at + 1, SPACE + 1, EQUALS, QUOTE, BACKSLASH);
  }
  return at;
}

/** Whether the rest of the line is nothing but `key=value` pairs. If so, they are the fields. */
export function readLogfmt(at: int): boolean {
  while (load8(at) !== LF) {
    const keyEnd = readWord(at, EQUALS);
    if (keyEnd === at || keyEnd - at > MAX_PATH_BYTES || load8(keyEnd) !== EQUALS) return false;
    const field = addField(at, keyEnd, wordFlags, 0);
    if (field === 0) return false;
    const value = keyEnd + 1;
    if (load8(value) === QUOTE) {
      at = readString(value, false);
      if (at === 0 || !endsWord(load8(at))) return false;
      setValue(field, STRING, value + 1, at - 1);
      addFlags(field, stringFlags);
    } else {
      at = readWord(value, LF);
      setValue(field, readScalar(value) === at ? scalarType : STRING, value, at);
      addFlags(field, wordFlags);
    }
    at = skipBlanks(at);
  }
  return true;
}
