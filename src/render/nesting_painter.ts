/** Renders spans to a string that can stand inside another library's style. */

import { MISREAD, UNDERLINE, UNDERLINE_SHIFT } from "../style/attributes.ts";
import { isSameLink } from "../style/link.ts";
import type { SpanSink } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { isolateLineEndings, linkPayload } from "./painter.ts";
import { OFF_CODES, ON_CODES, writeColor } from "./sgr.ts";
import { EXACT } from "./target.ts";

/** Room for `38;2;255;255;255;`. */
const scratch = new Uint8Array(20);
/** The escapes from one style to another, once they have been spelled. */
const transitions = new WeakMap<PackedStyle, WeakMap<PackedStyle, string>>();
/**
 * The escapes from no style to a style, and in `closings` back again. Most changes are of these two
 * kinds, and so take one look-up instead of two.
 */
const openings = new WeakMap<PackedStyle, string>();
const closings = new WeakMap<PackedStyle, string>();

function changeColor(base: number, from: number, to: number): string {
  if (from === to) return "";
  const end = writeColor(scratch, 0, base, to) - 1;
  return `\x1b[${String.fromCharCode(...scratch.subarray(0, end))}m`;
}

function changeUnderline(from: number, to: number): string {
  if (((from ^ to) & UNDERLINE) === 0) return "";
  const shape = to >> UNDERLINE_SHIFT;
  // A terminal that drops the shape still has the plain underline.
  return shape === 0 ? "\x1b[24m" : shape === 1 ? "\x1b[4m" : `\x1b[4m\x1b[4:${shape}m`;
}

function changeAttributes(from: number, to: number): string {
  // One code switches off both bold and dim, or both blinks, so one may have to be set again.
  const offCodes = new Set(OFF_CODES.filter((_, bit) => (from & ~to) >> bit & 1));
  const onCodes = ON_CODES.filter((_, bit) =>
    to >> bit & 1 && (offCodes.has(OFF_CODES[bit]!) || !(from >> bit & 1))
  );
  return [...offCodes, ...onCodes].map((code) => `\x1b[${code}m`).join("");
}

/** Whether the change sends an underline's shape or colour, which GNU screen takes for other codes. */
function mayBeMisread(from: PackedStyle, to: PackedStyle): boolean {
  const shape = to.attributes >> UNDERLINE_SHIFT, color = EXACT.pack(to.underlineColor);
  return (shape > 1 && shape !== from.attributes >> UNDERLINE_SHIFT) ||
    (color !== 0 && color !== EXACT.pack(from.underlineColor));
}

/**
 * The escapes that set all of `to` but its underline's colour, even on a terminal that has misread
 * the sequence before.
 */
function restate(from: PackedStyle, to: PackedStyle): string {
  return changeUnderline(~to.attributes, to.attributes) +
    changeAttributes(from.attributes | MISREAD, 0) + changeAttributes(0, to.attributes) +
    changeColor(30, -1, EXACT.pack(to.foreground)) + changeColor(40, -1, EXACT.pack(to.background));
}

function change(from: PackedStyle, to: PackedStyle): string {
  return changeUnderline(from.attributes, to.attributes) +
    changeAttributes(from.attributes, to.attributes) +
    changeColor(30, EXACT.pack(from.foreground), EXACT.pack(to.foreground)) +
    changeColor(40, EXACT.pack(from.background), EXACT.pack(to.background));
}

function spellTransition(from: PackedStyle, to: PackedStyle): string {
  const sgr = changeColor(50, EXACT.pack(from.underlineColor), EXACT.pack(to.underlineColor)) +
    (mayBeMisread(from, to) ? restate : change)(from, to);
  if (isSameLink(from.link, to.link)) return sgr;
  return `${sgr}\x1b]8;${to.link ? linkPayload(to.link) : ";"}\x1b\\`;
}

function transition(from: PackedStyle, to: PackedStyle): string {
  if (from === to) return "";
  // A style with a link is made anew for each run, and would never be looked up again.
  if (from.link || to.link) return spellTransition(from, to);
  const key = to === PLAIN ? from : to;
  let known = from === PLAIN ? openings : to === PLAIN ? closings : transitions.get(from);
  if (!known) transitions.set(from, known = new WeakMap());
  let escapes = known.get(key);
  if (escapes === undefined) known.set(key, escapes = spellTransition(from, to));
  return escapes;
}

/**
 * A painter that closes each style with its own off code, in a sequence of its own. Chalk and its
 * kind look for those codes to reopen an outer style, which a reset would end. Colours are not
 * quantized.
 */
export class NestingPainter implements SpanSink {
  #output = "";
  #current = PLAIN;

  push(text: string, style: PackedStyle): void {
    if (style === PLAIN || !text.includes("\n")) return this.pushLine(text, style);
    for (const piece of isolateLineEndings({ text, style })) {
      this.pushLine(piece.text, piece.style);
    }
  }

  /**
   * Adds text with no line ending. The text may hold escapes, which lead from the style `first` to
   * the style `last`.
   */
  pushLine(text: string, first: PackedStyle, last: PackedStyle = first): void {
    if (text === "") return;
    this.#output += transition(this.#current, first) + text;
    this.#current = last;
  }

  /** The string, with every style closed. */
  finish(): string {
    return this.#output + transition(this.#current, PLAIN);
  }
}
