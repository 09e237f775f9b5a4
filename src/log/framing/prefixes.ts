/**
 * The prefixes that container tools and syslog put before each line of a program's output. Each
 * `skip…` function looks for one at `line.body`, notes its names and time in the line, and gives
 * its end, or 0.
 */

import { SCRATCH } from "../../kernel/kernel_memory.ts";
import { load8, skipRange, skipWord, spells, store8 } from "../../kernel/machine.ts";
import { levelNamed, roleOfWord } from "../classifying/word_lookup.ts";
import type { PlainLine } from "../item.ts";
import { Char, findInLine, hasDigits, isLetter } from "../memory/characters.ts";
import { type Address, MAX_LEAD_BYTES, Role } from "../memory/codes.ts";
import { endOfSequence } from "../parsing/color_sequences.ts";

/** Adds a name to the hash that tells which program wrote a line. */
export function addToProgram(line: PlainLine, start: Address, end: Address): void {
  let hash = line.program;
  for (; start < end; start++) hash = (hash << 5) - hash + load8(start) | 0;
  line.program = hash;
}

/** Colours often surround a level, so the start of a line that has some is copied without them. */
function removeColors(line: PlainLine, start: Address, end: Address): void {
  line.start = start;
  line.end = end;
  if (findInLine(start, Char.Escape) >= end) return;
  let to = line.start = SCRATCH + 1;
  store8(SCRATCH, Char.Lf);
  for (; start < end && to < SCRATCH + 2 * MAX_LEAD_BYTES; start++) {
    if (endOfSequence(start) !== 0) start = endOfSequence(start);
    else store8(to++, load8(start));
  }
  store8(line.end = to, Char.Lf);
}

function findSpace(at: Address): Address {
  return findInLine(at, Char.Space);
}

/** kubectl's `[pod/web/app]`. */
function skipPod(line: PlainLine): Address {
  if (!spells(line.body, "[pod")) return 0;
  const end = findSpace(line.body);
  if (load8(end - 1) !== Char.CloseBracket) return 0;
  addToProgram(line, line.body, end);
  return end;
}

/** Compose's `web-1  |`. */
function skipService(line: PlainLine): Address {
  if (!isLetter(load8(line.body))) return 0;
  let end = skipWord(line.body);
  while (load8(end) === Char.Minus || load8(end) === Char.Dot) end = skipWord(end + 1);
  const bar = skipRange(end, Char.Space, Char.Space);
  if (bar === end || load8(bar) !== Char.Bar || levelNamed(line.body, end) !== 0) return 0;
  addToProgram(line, line.body, end);
  return bar + 1;
}

/** The time of `--timestamps`, which has nine decimals, or that of a CRI file with its `stdout F`. */
function skipStamp(line: PlainLine): Address {
  const start = line.body;
  if (load8(start + 4) !== Char.Minus || !spells(start + 10, "T") || line.end < start + 20) {
    return 0;
  }
  const end = findSpace(start);
  line.stamp = start;
  if (spells(end, " std") && end + 9 <= line.end && load8(end + 7) === Char.Space) {
    addToProgram(line, end, end + 7);
    return end + 9;
  }
  line.isAfterTime = load8(start + 19) === Char.Dot && hasDigits(start + 20, 9);
  return line.isAfterTime ? end : 0;
}

/** `Mar  2 09:14:07 host app[42]:`, as syslog and journalctl write. */
function skipSyslog(line: PlainLine): Address {
  const start = line.body;
  if (line.end < start + 20 || load8(start + 9) !== Char.Colon) return 0;
  if (roleOfWord(start, start + 3) !== Role.Month) return 0;
  const host = findSpace(start + 9);
  const tag = load8(host) === Char.Space ? findSpace(host + 1) : host;
  const end = load8(tag) === Char.Space ? findSpace(tag + 1) : tag;
  if (end === tag || load8(end - 1) !== Char.Colon) return 0;
  if (levelNamed(tag + 1, end - 1) !== 0 || levelNamed(host + 1, tag) !== 0) return 0;
  addToProgram(line, host, end);
  return end;
}

function startBodyAfter(line: PlainLine, end: Address): void {
  if (end !== 0 && end <= line.end) line.body = load8(end) === Char.Space ? end + 1 : end;
}

/** Finds the program's own text in the line from `start` to `end`. */
export function readPrefix(line: PlainLine, start: Address, end: Address): void {
  removeColors(line, start, end);
  line.body = line.start;
  line.program = line.stamp = 0;
  line.isAfterTime = false;
  startBodyAfter(line, skipPod(line));
  startBodyAfter(line, skipService(line));
  startBodyAfter(line, skipStamp(line));
  startBodyAfter(line, skipSyslog(line));
}
