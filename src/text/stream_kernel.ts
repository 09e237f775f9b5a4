/** The kernel of `AnsiStream`. Functions take the output address `at` and return the next one. */

import { BLANK_PEN, LEVEL, OUTPUT } from "../kernel/kernel_memory.ts";
import {
  changePen,
  copy,
  copyUntil,
  type int,
  load32,
  load8,
  makeRoom,
  move,
  skipRange,
  store32,
  store8,
} from "../kernel/machine.ts";
import { BACKGROUND, copyPen, copyStyle, quantizePen } from "../kernel/kernel_pens.ts";
import {
  bodyEnd,
  C1_LEAD,
  isSgr,
  kind,
  opensAt,
  resumeScan,
  scan,
  UNDECIDED,
} from "./byte_scanner.ts";
import { filterCsi, filterEnd } from "./csi_filter.ts";
import { CSI, ESC, ESCAPE, OSC } from "./grammar.ts";
import { applyLink, applySgr } from "./sgr_reader.ts";
import {
  ASKED,
  HELD,
  HELD_SCANNED,
  HELD_STATE,
  INPUT,
  SAVED_STYLE,
  SHOWN,
  WANTED,
} from "./stream_memory.ts";

const LF = 0x0a;
const CR = 0x0d;
/** Longer parameters than any cursor movement needs. */
const MAX_PASSED_PARAMETERS = 16;

/** The address of the next byte of input. */
let read = 0;
/** Whether the pen at `WANTED` may differ from the one at `SHOWN`. */
let isStale = false;

/** Writes the change from the shown pen to `pen`, which becomes the shown one. */
function show(at: int, pen: int): int {
  at = changePen(makeRoom(at), SHOWN, pen);
  copyPen(SHOWN, pen);
  isStale = pen !== WANTED;
  return at;
}

function updateWanted(): void {
  copyStyle(WANTED, ASKED);
  quantizePen(WANTED);
}

/** Whether a CSI with this final byte moves the cursor, erases, inserts, scrolls or repeats. */
function isCursorOrErase(final: int): boolean {
  // A bit for each such final byte: @A-MPSTXZ in the first mask, and `abdefsu in the second.
  const members = final < 0x60 ? 0x05193fff : 0x00280077;
  return (members >> (final & 31) & 1) !== 0;
}

/**
 * Whether the sequence just scanned at `start` is one that is kept: it moves the cursor or erases.
 */
function isPassedOn(start: int): boolean {
  const final = load8(bodyEnd);
  if (kind === ESCAPE) {
    return final === 0x37 || final === 0x38 || final === 0x44 || final === 0x45 || final === 0x4d;
  }
  if (kind !== CSI || bodyEnd - start > MAX_PASSED_PARAMETERS + 2) return false;
  const isPrivate = load8(start + 2) === 0x3f;
  if (skipRange(isPrivate ? start + 3 : start + 2, 0x30, 0x3b) !== bodyEnd) return false;
  return isPrivate ? final === 0x4a || final === 0x4b : isCursorOrErase(final);
}

/** Whether the sequence sets or resets private modes, of which one is 25, the cursor's visibility. */
function showsOrHidesCursor(start: int): boolean {
  if (kind !== CSI || load8(start + 2) !== 0x3f || (load8(bodyEnd) | 4) !== 0x6c) return false;
  for (let at = start + 2; at < bodyEnd; at = skipRange(at + 1, 0x30, 0x39)) {
    if ((load32(at + 1) & 0xffff) === 0x3532 && load8(at + 3) > 0x39) return true;
  }
  return false;
}

/**
 * Writes the cursor or erase sequence at `start` in its 7-bit form, after any pen that it needs.
 */
function passOn(at: int, start: int): int {
  const final = load8(bodyEnd);
  const saves = final === (kind === CSI ? 0x73 : 0x37);
  const restores = final === (kind === CSI ? 0x75 : 0x38);
  if (saves || restores) {
    // Only some terminals keep the style with the cursor. In the default state they all agree.
    at = show(at, BLANK_PEN);
    copyStyle(saves ? SAVED_STYLE : ASKED, saves ? ASKED : SAVED_STYLE);
    updateWanted();
  } else if (final === 0x62 || load32(WANTED + BACKGROUND) !== load32(SHOWN + BACKGROUND)) {
    // Erasing fills with the background, and repeating draws with the whole pen.
    at = show(at, WANTED);
  }
  at = makeRoom(at);
  store32(at, kind === CSI ? 0x5b1b : final << 8 | ESC);
  return kind === CSI ? copy(at + 2, start + 2, bodyEnd - start - 1) : at + 2;
}

/** Acts on the sequence at `start`, which has just been scanned. */
function obey(at: int, start: int): int {
  if (isSgr()) {
    applySgr(ASKED, start + 2, bodyEnd);
    updateWanted();
    isStale = true;
  } else if (kind === OSC) {
    if (applyLink(WANTED, start + 2, bodyEnd)) isStale = true;
  } else if (isPassedOn(start)) {
    at = passOn(at, start);
  } else if (showsOrHidesCursor(start)) {
    store32(at, 0x323f5b1b); // ESC [ ? 2
    store32(at + 4, 0x35 | load8(bodyEnd) << 8);
    at += 6;
  }
  return at;
}

function strip(at: int): int {
  at = filterCsi(at, read);
  read = filterEnd;
  return at;
}

/**
 * Copies input above level 0, up to the next ESC or `C1_LEAD`: text in the wanted pen, and line
 * endings in none.
 */
function restyle(at: int): int {
  while (true) {
    const byte = load8(read);
    if (byte === ESC || byte === C1_LEAD) break;
    if (byte === LF || byte === CR) {
      at = show(at, BLANK_PEN);
      store8(at++, byte);
      read++;
    } else {
      if (isStale) at = show(at, WANTED);
      const length = copyUntil(at, read, ESC, C1_LEAD, LF, CR);
      at += length;
      read += length;
    }
  }
  return at;
}

/** Writes the `C1_LEAD` at `read`, which has turned out to open no sequence. */
function writeLead(at: int, end: int): int {
  read++;
  if (read < end && opensAt(read, end) !== 0) {
    // Once the next sequence is removed, the lead could pair with a later byte into a C1 control.
    // So it becomes U+FFFD.
    store32(at, 0xbdbfef);
    return at + 3;
  }
  store8(at, C1_LEAD);
  return at + 1;
}

/** Whether the lead byte at `read` needs more input to tell what it is. */
function isLeadUndecided(end: int): boolean {
  return read + 1 === end || (read + 2 === end && load8(read + 1) === C1_LEAD);
}

/** Converts the held bytes and `length` new ones, and gives the end of the output. */
export function convert(length: int, isLast: boolean): int {
  const isStyled = load32(LEVEL) !== 0;
  const end = INPUT + load32(HELD) + length;
  // Two ESCs after the input stop every scan, and open nothing that the fast path takes.
  store32(end, 0x1b1b);
  let heldState = load32(HELD_STATE);
  let at = OUTPUT;
  read = INPUT;
  isStale = isStyled;

  while (true) {
    if (heldState === 0) at = isStyled ? restyle(at) : strip(at);
    if (read >= end) break;
    if (opensAt(read, end) === 0) {
      if (!isLast && isLeadUndecided(end)) break;
      at = writeLead(isStale ? show(at, WANTED) : at, end);
      continue;
    }
    const next = heldState === 0
      ? scan(read, end, isLast)
      : resumeScan(read, read + load32(HELD_SCANNED), heldState, end, isLast);
    heldState = next === UNDECIDED ? kind : 0;
    if (next === UNDECIDED) break;
    if (isStyled) at = obey(at, read);
    read = next;
  }

  store32(HELD, end - read);
  store32(HELD_STATE, heldState);
  store32(HELD_SCANNED, bodyEnd - read);
  if (read > INPUT) move(INPUT, read, end - read);
  return isLast ? show(at, BLANK_PEN) : at;
}
