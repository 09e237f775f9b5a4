/** Renders spans to a string. */

import { isSameLink, type Link } from "../style/link.ts";
import { type PackedSpan, plainOf, type SpanSink } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { isPrintable, showControls } from "../unicode/controls.ts";
import { forEachLine } from "../unicode/lines.ts";
import { PEN_UNDERLINE_COLOR } from "./batch_format.ts";
import { SGR_SCRATCH_BYTES, writeSgr } from "./sgr.ts";
import type { Target } from "./target.ts";

/**
 * Where in `pens` the two styles of a transition lie, after the default pen. Each has only a pen's
 * first four words: its colours and attributes.
 */
const FROM = 4;
const TO = 8;
const pens = new Int32Array(12);
const scratch = new Uint8Array(SGR_SCRATCH_BYTES);

/**
 * Recent SGR sequences are cached in a table of `1 << CACHE_BITS` places, chosen by hash. Each
 * place also holds the eight words of its two pens, to check a hit against.
 */
const CACHE_BITS = 8;
const cachedPens = new Int32Array(8 << CACHE_BITS);
const cachedSequences: string[] = new Array(1 << CACHE_BITS).fill("");

function loadPen(pen: number, style: PackedStyle, target: Target): void {
  target.store(pens, pen, style);
  for (let at = pen; at <= pen + PEN_UNDERLINE_COLOR; at++) pens[at] = target.quantize(pens[at]!);
}

function sgrBetweenPens(): string {
  let hash = 0;
  for (let i = 0; i < 8; i++) hash = Math.imul(hash ^ pens[FROM + i]!, 0x9e3779b1);
  const slot = hash >>> 32 - CACHE_BITS;
  let difference = 0;
  for (let i = 0; i < 8; i++) difference |= cachedPens[slot * 8 + i]! ^ pens[FROM + i]!;
  if (difference === 0) return cachedSequences[slot]!;

  for (let i = 0; i < 8; i++) cachedPens[slot * 8 + i] = pens[FROM + i]!;
  const codes = scratch.subarray(0, writeSgr(scratch, 0, pens, FROM, TO));
  return cachedSequences[slot] = Reflect.apply(String.fromCharCode, undefined, codes);
}

/** The part of a link's OSC 8 sequence that stands between `ESC ] 8 ;` and the terminator. */
export function linkPayload(link: Link): string {
  return `${link.parameters};${link.url}`;
}

/** The escapes that take the terminal from one style to another. */
function transition(from: PackedStyle, to: PackedStyle, target: Target): string {
  if (from === to || target.level === 0) return "";
  // About half of all transitions are back to no style, and nothing is shorter than a reset.
  if (to === PLAIN && !from.link && (from.foreground || from.attributes)) return "\x1b[0m";
  loadPen(FROM, from, target);
  loadPen(TO, to, target);
  const sgr = sgrBetweenPens();
  if (isSameLink(from.link, to.link)) return sgr;
  return `${sgr}\x1b]8;${to.link ? linkPayload(to.link) : ";"}\x1b\\`;
}

/** Splits a span so that each line ending is a span of its own, with no style. */
export function isolateLineEndings(span: PackedSpan): PackedSpan[] {
  const { text, style } = span;
  const pieces: PackedSpan[] = [];
  forEachLine(text, (start, end, next) => {
    if (start < end) pieces.push({ text: text.slice(start, end), style });
    if (end < next) pieces.push({ text: text.slice(end, next), style: PLAIN });
  });
  return pieces;
}

/** Renders spans as they are added. Every line ends in the default state. */
export class Painter implements SpanSink {
  readonly #target: Target;
  #output = "";
  #current: PackedStyle;

  constructor(target: Target, before: PackedStyle = PLAIN) {
    this.#target = target;
    this.#current = before;
  }

  push(text: string, style: PackedStyle): void {
    if (style === PLAIN || !text.includes("\n")) return this.pushLine(text, style);
    for (const piece of isolateLineEndings({ text, style })) {
      this.pushLine(piece.text, piece.style);
    }
  }

  pushValue(text: string, style: PackedStyle): void {
    if (isPrintable(text)) this.pushLine(text, style);
    else this.push(showControls(text), style);
  }

  /** The string, with the change to the style that is to follow it. */
  finish(after: PackedStyle = PLAIN): string {
    return this.#output + transition(this.#current, after, this.#target);
  }

  /**
   * Adds text with no line ending. The text may hold escapes, which lead from the style `first` to
   * the style `last`.
   */
  pushLine(text: string, first: PackedStyle, last: PackedStyle = first): void {
    if (text === "") return;
    if (first !== this.#current) this.#output += transition(this.#current, first, this.#target);
    this.#output += text;
    this.#current = last;
  }
}

/** The spans as a string with escapes, which starts from the style `before` and ends in `after`. */
export function paint(
  spans: readonly PackedSpan[],
  target: Target,
  before: PackedStyle = PLAIN,
  after: PackedStyle = PLAIN,
): string {
  if (target.level === 0) return plainOf(spans);
  const painter = new Painter(target, before);
  for (const { text, style } of spans) painter.push(text, style);
  return painter.finish(after);
}
