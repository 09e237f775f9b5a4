/** The prefixes that container tools and syslog put before each line of a program's output. */

import { SCRATCH } from "../../kernel/kernel_memory.ts";
import {
  findEither,
  type int,
  load32,
  load8,
  skipRange,
  skipWord,
  store8,
} from "../../kernel/machine.ts";
import { ESC } from "../../text/grammar.ts";
import { BAR, CLOSE_BRACKET, COLON, DOT, isLetter, LF, MINUS, SPACE, ZERO } from "./ascii.ts";
import { lookUp } from "./dictionary.ts";
import { HEADER_BYTES } from "./header.ts";
import { endOfSequence } from "./input_style.ts";
import { LEVELS, WORD_MONTH, WORDS } from "./log_memory.ts";

// The start of the line in hand without its colours; where the program's own text starts; the end.
export let visibleStart = 0;
export let bodyStart = 0;
export let visibleEnd = 0;
/** A hash of the names in the prefix, which tell one program's lines from another's. */
export let source = 0;
/** Whether the prefix ends in a time, which may then be the program's own. */
export let endsInTime = false;
/** The RFC 3339 time in the prefix, or 0. */
export let stampStart = 0;

export function addToSource(start: int, end: int): void {
  for (; start < end; start++) source = (source << 5) - source + load8(start) | 0;
}

/** Colours often surround a level, so a line that has some is copied without them. */
function removeColors(start: int, end: int): void {
  visibleStart = start;
  visibleEnd = end;
  if (findEither(start, ESC, LF) >= end) return;
  visibleStart = visibleEnd = SCRATCH + 1;
  store8(SCRATCH, LF);
  for (; start < end && visibleEnd < SCRATCH + 2 * HEADER_BYTES; start++) {
    if (endOfSequence(start) !== 0) start = endOfSequence(start);
    else store8(visibleEnd++, load8(start));
  }
  store8(visibleEnd, LF);
}

// Each of these gives the end of its prefix, or 0.

/** kubectl's `[pod/web/app]`. */
function skipPod(start: int): int {
  if (load32(start) !== 0x646f705b) return 0; // [pod
  const end = findEither(start, SPACE, LF);
  if (load8(end - 1) !== CLOSE_BRACKET) return 0;
  addToSource(start, end);
  return end;
}

/** Compose's `web-1  |`. */
function skipService(start: int): int {
  if (!isLetter(load8(start))) return 0;
  let end = skipWord(start);
  while (load8(end) === MINUS || load8(end) === DOT) end = skipWord(end + 1);
  const bar = skipRange(end, SPACE, SPACE);
  if (bar === end || load8(bar) !== BAR || lookUp(LEVELS, start, end) !== 0) return 0;
  addToSource(start, end);
  return bar + 1;
}

/** The time of `--timestamps`, which has nine decimals, or that of a CRI file with its `stdout F`. */
function skipStamp(start: int): int {
  if (load8(start + 4) !== MINUS || load8(start + 10) !== 0x54 || visibleEnd < start + 20) return 0;
  const end = findEither(start, SPACE, LF);
  stampStart = start;
  const isStream = load32(end) === 0x64747320 && end + 9 <= visibleEnd && load8(end + 7) === SPACE; // " std"
  if (isStream) {
    addToSource(end, end + 7);
    return end + 9;
  }
  endsInTime = load8(start + 19) === DOT && skipRange(start + 20, ZERO, 0x39) === start + 29;
  return endsInTime ? end : 0;
}

/** `Mar  2 09:14:07 host app[42]:`, as syslog and journalctl write. */
function skipSyslog(start: int): int {
  if (visibleEnd < start + 20 || load8(start + 9) !== COLON) return 0;
  if (lookUp(WORDS, start, start + 3) !== WORD_MONTH) return 0;
  const host = findEither(start + 9, SPACE, LF);
  const tag = load8(host) === SPACE ? findEither(host + 1, SPACE, LF) : host;
  const end = load8(tag) === SPACE ? findEither(tag + 1, SPACE, LF) : tag;
  if (end === tag || load8(end - 1) !== COLON || lookUp(LEVELS, tag + 1, end - 1) !== 0) return 0;
  if (lookUp(LEVELS, host + 1, tag) !== 0) return 0;
  addToSource(host, end);
  return end;
}

function pass(end: int): void {
  if (end !== 0 && end <= visibleEnd) bodyStart = load8(end) === SPACE ? end + 1 : end;
}

/** Finds the program's own text in a line. */
export function readPrefix(start: int, end: int): void {
  removeColors(start, end);
  bodyStart = visibleStart;
  source = stampStart = 0;
  endsInTime = false;
  pass(skipPod(bodyStart));
  pass(skipService(bodyStart));
  pass(skipStamp(bodyStart));
  pass(skipSyslog(bodyStart));
}
