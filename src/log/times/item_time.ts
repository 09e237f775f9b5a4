import { isWordByte, load8, skipWord } from "../../kernel/machine.ts";
import { keyNamed } from "../classifying/word_lookup.ts";
import { readPrefix } from "../framing/prefixes.ts";
import { type Item, Kind, type PlainLine } from "../item.ts";
import { Char } from "../memory/characters.ts";
import { Head } from "../memory/codes.ts";
import { Field, KnownKey } from "../memory/schema.ts";
import { readDateIn } from "./date_reader.ts";
import { readEpochAt, readTimestamp } from "./record_times.ts";

/** How far a clock and its zone may reach past the word with its hour. */
const MAX_CLOCK_BYTES = 64;

/**
 * Whether the number at `line.clock` stands where times do: first or second in the line, or under a
 * time's key. Further on it is more likely an id.
 */
function mayBeEpoch(line: PlainLine): boolean {
  let words = 0, start = 0, end = 0;
  for (let at = line.body; at < line.clock; at++) {
    if (!isWordByte(load8(at))) continue;
    words++;
    at = end = skipWord(start = at);
  }
  const hasKey = words > 0 && load8(end) === Char.Equals;
  return hasKey ? KnownKey.head(keyNamed(start, end)) === Head.Time : words <= 1;
}

/** Reads an item's time into `instant`, and says whether it has one. A plain line must be classified. */
export function readItemTime(item: Item): boolean {
  const line = item.line;
  if (item.kind === Kind.Plain) {
    const limit = line.clock === 0 ? line.body : line.clock + MAX_CLOCK_BYTES;
    return readDateIn(line.start, limit < line.end ? limit : line.end) ||
      (line.clock !== 0 && mayBeEpoch(line) && readEpochAt(line.clock));
  }
  const time = item.record.head(Head.Time);
  if (time !== 0) {
    const start = Field.start(time), end = Field.end(time);
    if (readTimestamp(start, end) || readDateIn(start, end)) return true;
  }
  if (item.kind === Kind.Wrapped || item.prefixStart === item.prefixEnd) return false;
  readPrefix(line, item.prefixStart, item.prefixEnd);
  return readDateIn(line.start, line.end);
}
