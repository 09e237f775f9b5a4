import { findSpecial, type int, load8 } from "../../kernel/machine.ts";
import { addFlags, type LogRecord, setValue } from "../item.ts";
import { Char, skipBlanks } from "../memory/characters.ts";
import { type Address, Flag, MAX_PATH_BYTES, ValueType } from "../memory/codes.ts";
import { json } from "./json_reader.ts";

function endsWord(byte: int): boolean {
  return byte === Char.Space || byte === Char.Tab || byte === Char.Lf;
}

/**
 * Skips printable ASCII that needs no quotes.
 * @inline
 */
function skipBare(at: Address): Address {
  return findSpecial(at, Char.Space + 1, Char.Equals, Char.Quote, Char.Backslash);
}

/**
 * Skips anything, up to a blank, the line's end or `stop`.
 * @inline
 */
function skipRestOfWord(at: Address, stop: Char): Address {
  while (!endsWord(load8(at)) && load8(at) !== stop) at = skipBare(at + 1);
  return at;
}

/** Whether the rest of the line is nothing but `key=value` pairs. If so, they are the fields. */
export function readLogfmt(record: LogRecord, at: Address): boolean {
  while (load8(at) !== Char.Lf) {
    const bareKeyEnd = skipBare(at), keyEnd = skipRestOfWord(bareKeyEnd, Char.Equals);
    if (keyEnd === at || keyEnd - at > MAX_PATH_BYTES || load8(keyEnd) !== Char.Equals) {
      return false;
    }
    const field = record.add(at, keyEnd, keyEnd === bareKeyEnd ? 0 : Flag.Mixed, 0);
    if (field === 0) return false;
    const value = keyEnd + 1;
    if (load8(value) === Char.Quote) {
      at = json.readString(value, false);
      if (at === 0 || !endsWord(load8(at))) return false;
      setValue(field, ValueType.String, value + 1, at - 1);
      addFlags(field, json.stringFlags);
    } else {
      const bareEnd = skipBare(value);
      at = skipRestOfWord(bareEnd, Char.Lf);
      setValue(
        field,
        json.readScalar(value) === at ? json.scalarType : ValueType.String,
        value,
        at,
      );
      if (at !== bareEnd) addFlags(field, Flag.Mixed);
    }
    at = skipBlanks(at);
  }
  return true;
}
