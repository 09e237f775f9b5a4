import { findSpecial, type int, load8, spells, spellsInAnyCase } from "../../kernel/machine.ts";
import { addFlags, type LogRecord, setValue } from "../item.ts";
import { Char, isDigit, readHex, skipDigits } from "../memory/characters.ts";
import {
  type Address,
  Flag,
  type Flags,
  MAX_DEPTH,
  MAX_PATH_BYTES,
  ValueType,
} from "../memory/codes.ts";
import { Field } from "../memory/schema.ts";
import { simpleEscape } from "./unescaping.ts";

/**
 * The end of one or more digits, or 0.
 * @inline
 */
function skipSomeDigits(at: Address): Address {
  return isDigit(load8(at)) ? skipDigits(at) : 0;
}

/** Reads JSON. A method that reads or skips gives the address after that, or 0 if it is not valid. */
export class JsonReader {
  /** The flags of the string that was last read. */
  stringFlags: Flags = 0;
  /** The type of the scalar that was last read. */
  scalarType: ValueType = ValueType.String;
  /** Whether, since `begin`, reading has stopped at the end of the last line that it may read. */
  hasRunOut: boolean = false;
  /** Whether, since `begin`, any string has had several lines. */
  hasMultiline: boolean = false;
  private limit: Address = 0;

  /** Lets JSON run on over the lines that start before `limit`. With 0, it has to be on one line. */
  begin(limit: Address): void {
    this.limit = limit;
    this.hasRunOut = this.hasMultiline = false;
  }

  /** @inline */
  skipSpace(at: Address): Address {
    return load8(at) > Char.Space ? at : this.skipSomeSpace(at);
  }

  /**
   * Reads the string whose opening quote is at `quote`. Unless strict, it takes any byte or escape.
   * @inline
   */
  readString(quote: Address, isStrict: boolean): Address {
    const at = findSpecial(quote + 1, Char.Space + 1, Char.Quote, Char.Backslash, Char.Equals);
    this.stringFlags = at > quote + 1 ? Flag.Bare : 0;
    return load8(at) === Char.Quote ? at + 1 : this.readRestOfString(at, isStrict);
  }

  /** Reads a number, `true`, `false` or `null`; or `NaN` or `Infinity`, which Python writes. */
  readScalar(at: Address): Address {
    if (load8(at) >= Char.LowerA) {
      const isNull = spells(at, "null");
      this.scalarType = isNull ? ValueType.Null : ValueType.Boolean;
      return isNull || spells(at, "true") ? at + 4 : spells(at, "false") ? at + 5 : 0;
    }
    this.scalarType = ValueType.Number;
    if (spells(at, "NaN")) return at + 3;
    if (load8(at) === Char.Minus) at++;
    if (load8(at) > Char.Nine) return spells(at, "Infinity") ? at + 8 : 0;
    at = load8(at) === Char.Zero ? at + 1 : skipSomeDigits(at);
    if (at !== 0 && load8(at) === Char.Dot) at = skipSomeDigits(at + 1);
    if (at === 0 || !spellsInAnyCase(at, "e")) return at;
    const isSigned = load8(at + 1) === Char.Plus || load8(at + 1) === Char.Minus;
    return skipSomeDigits(isSigned ? at + 2 : at + 1);
  }

  /** Skips any value, and adds no fields. */
  skipValue(at: Address, depth: int): Address {
    const first = load8(at);
    if (first === Char.Quote) return this.readString(at, true);
    if (first !== Char.OpenBrace && first !== Char.OpenBracket) return this.readScalar(at);
    if (depth >= MAX_DEPTH) return 0;
    const closer = first === Char.OpenBrace ? Char.CloseBrace : Char.CloseBracket;
    if (load8(this.skipSpace(at + 1)) === closer) return this.skipSpace(at + 1) + 1;
    do {
      at = this.skipSpace(at + 1);
      if (first === Char.OpenBrace) {
        at = load8(at) === Char.Quote ? this.readString(at, true) : 0;
        if (at === 0 || load8(at = this.skipSpace(at)) !== Char.Colon) return 0;
        at = this.skipSpace(at + 1);
      }
      at = this.skipValue(at, depth + 1);
      if (at === 0) return 0;
      at = this.skipSpace(at);
    } while (load8(at) === Char.Comma);
    return load8(at) === closer ? at + 1 : 0;
  }

  /** Reads an object that is not empty, and adds its fields to a record. */
  readObject(record: LogRecord, at: Address, depth: int, pathLength: int): Address {
    if (depth >= MAX_DEPTH) return 0;
    do {
      const key = this.skipSpace(at + 1);
      at = load8(key) === Char.Quote ? this.readString(key, true) : 0;
      const path = pathLength + at - key - 1;
      if (at === 0 || path > MAX_PATH_BYTES) return 0;
      const field = record.add(key + 1, at - 1, this.stringFlags, depth);
      at = this.skipSpace(at);
      if (field === 0 || load8(at) !== Char.Colon) return 0;

      const value = this.skipSpace(at + 1), first = load8(value);
      if (first === Char.Quote) {
        at = this.readString(value, true);
        setValue(field, ValueType.String, value + 1, at - 1);
        addFlags(field, this.stringFlags);
      } else if (first === Char.OpenBrace && !this.isEmptyObject(value)) {
        at = this.readObject(record, value, depth + 1, path);
        setValue(field, ValueType.Object, value, at);
        Field.setAfter(field, record.end);
      } else if (first === Char.OpenBrace || first === Char.OpenBracket) {
        at = this.skipValue(value, depth + 1);
        setValue(field, ValueType.Inline, value, at);
      } else {
        at = this.readScalar(value);
        setValue(field, this.scalarType, value, at);
      }
      if (at === 0) return 0;
      at = this.skipSpace(at);
    } while (load8(at) === Char.Comma);
    return load8(at) === Char.CloseBrace ? at + 1 : 0;
  }

  /** Reads an object that ends its line into a record, and gives the LF. */
  readLine(record: LogRecord, brace: Address): Address {
    const end = this.readObject(record, brace, 0, 0);
    return end !== 0 && load8(this.skipSpace(end)) === Char.Lf ? this.skipSpace(end) : 0;
  }

  /** @inline */
  isEmptyObject(brace: Address): boolean {
    return load8(this.skipSpace(brace + 1)) === Char.CloseBrace;
  }

  /** The first element or key inside a bracket or brace of valid JSON, or 0. */
  firstIn(bracket: Address): Address {
    const first = this.skipSpace(bracket + 1);
    return load8(first) === Char.CloseBracket || load8(first) === Char.CloseBrace ? 0 : first;
  }

  /** The element or key after a value of valid JSON, or 0. */
  nextAfter(value: Address): Address {
    const after = this.skipSpace(this.skipValue(value, 0));
    return load8(after) === Char.Comma ? this.skipSpace(after + 1) : 0;
  }

  /** The value after a key of valid JSON. */
  valueAfter(key: Address): Address {
    return this.skipSpace(this.skipSpace(this.readString(key, true)) + 1);
  }

  private skipSomeSpace(at: Address): Address {
    for (let byte = load8(at); byte <= Char.Space; byte = load8(++at)) {
      if (byte === Char.Lf && at + 1 >= this.limit) {
        this.hasRunOut = true;
        break;
      }
      if (byte !== Char.Space && byte !== Char.Tab && byte !== Char.Cr && byte !== Char.Lf) break;
    }
    return at;
  }

  private readRestOfString(at: Address, isStrict: boolean): Address {
    this.stringFlags = 0;
    at = findSpecial(at, Char.Space, Char.Quote, Char.Backslash, Char.Backslash);
    for (let byte = load8(at); byte !== Char.Quote; byte = load8(at)) {
      if (byte === Char.Lf || (byte < Char.Space && isStrict)) return 0;
      this.stringFlags |= Flag.Mixed;
      at = byte === Char.Backslash ? this.readEscape(at + 1, isStrict) : at + 1;
      if (at === 0) return 0;
      if (load8(at) >= Char.BeyondAscii) continue;
      at = findSpecial(at, Char.Space, Char.Quote, Char.Backslash, Char.Backslash);
    }
    if ((this.stringFlags & Flag.Multiline) !== 0) this.hasMultiline = true;
    return at + 1;
  }

  /** Reads what follows a backslash. Unless strict, a backslash may stand for itself. */
  private readEscape(letter: Address, isStrict: boolean): Address {
    this.stringFlags |= Flag.Escaped;
    const isUnit = spells(letter, "u"),
      unit = isUnit ? readHex(letter + 1, 4) : simpleEscape(letter);
    if (unit < 0) {
      if (isStrict) return 0;
      if (spells(letter, "x") && readHex(letter + 1, 2) === Char.Lf) {
        this.stringFlags |= Flag.Multiline;
      }
      return letter;
    }
    const end = isUnit ? letter + 5 : letter + 1;
    // A newline that ends the string starts no second line.
    if (unit === Char.Lf && load8(end) !== Char.Quote) this.stringFlags |= Flag.Multiline;
    return end;
  }
}

export const json: JsonReader = new JsonReader();
