/** Control sequences as strings. Columns and rows count from 0, and no text can end its sequence. */

import { type Color, toColor } from "../color/color.ts";
import { expectInteger, expectOneOf, expectString } from "../errors/expect.ts";
import { showControls } from "../unicode/controls.ts";

/** The part to erase, from the cursor's place. */
export type Erasure = "after" | "before" | "all";

/** An index of the palette, or one of the terminal's default colours. */
export type ColorSlot = number | "foreground" | "background" | "cursor";

const ERASURES: readonly Erasure[] = ["after", "before", "all"];
const DEFAULT_SLOTS = ["foreground", "background", "cursor"] as const;
const ACTION = "control the terminal";

function whole(value: number, min = 0): number {
  return expectInteger(ACTION, "a count or place", value, min, 0x7fff);
}

/** A sequence with a count, or nothing for 0, which a terminal would take for 1. */
function counted(count: number, final: string): string {
  return whole(count) === 0 ? "" : `\x1b[${count}${final}`;
}

function signed(count: number, forward: string, back: string): string {
  return counted(Math.abs(whole(count, -0x7fff)), count < 0 ? back : forward);
}

function mode(code: number, isOn: boolean): string {
  return `\x1b[?${code}${isOn ? "h" : "l"}`;
}

function osc(body: string): string {
  return `\x1b]${body}\x1b\\`;
}

function inert(text: string): string {
  return showControls(expectString(ACTION, "the text", text).replace(/[\t\r\n]/g, " "));
}

function slotCode(slot: ColorSlot): string {
  if (typeof slot === "number") return `4;${expectInteger(ACTION, "the index", slot, 0, 255)}`;
  return `${10 + DEFAULT_SLOTS.indexOf(expectOneOf(ACTION, "the colour", slot, DEFAULT_SLOTS))}`;
}

/** Moves the cursor to a column and, if one is given, a row. */
export function moveTo(x: number, y?: number): string {
  return y === undefined ? `\x1b[${whole(x) + 1}G` : `\x1b[${whole(y) + 1};${whole(x) + 1}H`;
}

/** Moves the cursor right and down, or by negative counts left and up. */
export function move(x: number, y = 0): string {
  return signed(x, "C", "D") + signed(y, "B", "A");
}

/** Remembers the cursor's place. */
export function saveCursor(): string {
  return "\x1b7";
}

/** Returns the cursor to the place remembered. */
export function restoreCursor(): string {
  return "\x1b8";
}

/** Shows or hides the cursor. */
export function showCursor(isShown = true): string {
  return mode(25, isShown);
}

/** Erases some of the cursor's line. */
export function eraseLine(part: Erasure = "all"): string {
  return `\x1b[${ERASURES.indexOf(expectOneOf(ACTION, "the part", part, ERASURES))}K`;
}

/** Erases some of the screen. */
export function eraseScreen(part: Erasure = "all"): string {
  return `\x1b[${ERASURES.indexOf(expectOneOf(ACTION, "the part", part, ERASURES))}J`;
}

/** Erases the lines that have scrolled off the screen. */
export function eraseScrollback(): string {
  return "\x1b[3J";
}

/** Blanks cells from the cursor on. */
export function eraseCells(count = 1): string {
  return counted(count, "X");
}

/** Blanks a rectangle, and leaves the cursor at its top left. */
export function eraseArea(x: number, y: number, columns = 1, rows = 1): string {
  return Array.from(
    { length: whole(rows) },
    (_, i) => moveTo(x, y + rows - 1 - i) + eraseCells(columns),
  ).join("");
}

/** Inserts blank cells, and pushes the rest of the line right. */
export function insertCells(count = 1): string {
  return counted(count, "@");
}

/** Deletes cells, and pulls the rest of the line left. */
export function deleteCells(count = 1): string {
  return counted(count, "P");
}

/** Inserts blank lines, and pushes the others down. */
export function insertLines(count = 1): string {
  return counted(count, "L");
}

/** Deletes lines, and pulls the others up. */
export function deleteLines(count = 1): string {
  return counted(count, "M");
}

/** Scrolls the text up, or by a negative count down. */
export function scroll(lines = 1): string {
  return signed(lines, "S", "T");
}

/** Confines scrolling to the rows from `top` to `bottom`; with neither, frees it. */
export function scrollRegion(top?: number, bottom?: number): string {
  if (top === undefined) return "\x1b[r";
  return `\x1b[${whole(top) + 1};${bottom === undefined ? "" : whole(bottom, top) + 1}r`;
}

/** Sets a tab stop at the cursor. */
export function setTabStop(): string {
  return "\x1bH";
}

/** Clears the tab stop at the cursor, or all. */
export function clearTabStop(which: "here" | "all" = "here"): string {
  return expectOneOf(ACTION, "which", which, ["here", "all"]) === "all" ? "\x1b[3g" : "\x1b[0g";
}

/** Moves the cursor over tab stops, backwards by a negative count. */
export function tab(count = 1): string {
  return signed(count, "I", "Z");
}

/** Enters or leaves the alternate screen. */
export function alternateScreen(isOn = true): string {
  return mode(1049, isOn);
}

/** While on, the terminal holds back what is drawn, and then shows it at once. */
export function synchronize(isOn = true): string {
  return mode(2026, isOn);
}

/** Sets the window's title. */
export function title(text: string): string {
  return osc(`2;${inert(text)}`);
}

/** Tells the terminal the working directory, as an absolute path or a `file:` URL. */
export function workingDirectory(directory: string | URL): string {
  if (directory instanceof URL) return osc(`7;${inert(directory.href)}`);
  const path = expectString(ACTION, "the directory", directory).toWellFormed()
    .replace(/^[A-Za-z]:\\.*/s, (windows) => `/${windows.replaceAll("\\", "/")}`);
  return osc(`7;file://${encodeURI(path).replace(/[?#]/g, encodeURIComponent)}`);
}

/** Shows a desktop notification. */
export function notify(heading: string, body = ""): string {
  return osc(`777;notify;${inert(heading).replaceAll(";", ",")};${inert(body)}`);
}

/** Rings the bell. */
export function bell(): string {
  return "\x07";
}

/** Changes a colour of the terminal. */
export function setColor(slot: ColorSlot, color: Color | string): string {
  const channels = toColor(color).toRgb().map((value) => value.toString(16).padStart(2, "0"));
  return osc(`${slotCode(slot)};rgb:${channels.join("/")}`);
}

/** Gives a colour back its configured value. */
export function resetColor(slot: ColorSlot): string {
  return osc(`${typeof slot === "number" ? 10 : 1}${slotCode(slot)}`);
}

/** Asks for a colour. */
export function requestColor(slot: ColorSlot): string {
  return osc(`${slotCode(slot)};?`);
}

/** Asks where the cursor is. */
export function requestCursorPosition(): string {
  return "\x1b[6n";
}
