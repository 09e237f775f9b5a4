import {
  advance,
  CSI,
  endOfBody,
  ENDS_WITH,
  ESCAPE,
  keepsBody,
  kindOf,
  MAX_SEQUENCE_LENGTH,
  opens,
  UNFINISHED,
} from "./grammar.ts";

const C1_INTRODUCERS = [..."\x90\x98\x9b\x9d\x9e\x9f"];

/**
 * Whether `text` holds a C1 introducer. Six of the engine's vectorized searches are faster than one
 * regular expression.
 */
function hasC1(text: string): boolean {
  for (const introducer of C1_INTRODUCERS) if (text.includes(introducer)) return true;
  return false;
}

/** A short cut through the grammar: the end of a whole, short CSI after the ESC at `start`, or -1. */
export function endOfCsi(text: string, start: number): number {
  if (start + 2 >= text.length || text.charCodeAt(start + 1) !== 0x5b) return -1;
  const limit = Math.min(text.length, start + 64);
  for (let at = start + 2; at < limit; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x20 || unit > 0x7e) break;
    if (unit >= 0x40) return at + 1;
  }
  return -1;
}

/**
 * A short cut through the grammar for a whole string: the text without its CSI sequences.
 * `undefined` if it has any other sequence, or is very long.
 */
export function withoutCsi(text: string): string | undefined {
  // On megabytes, the engine's replacing takes several times as long as the scanner.
  if (text.length > 1 << 18) return undefined;
  const rest = text.replace(/\x1b\[[ -?]{0,61}[@-~]/g, "");
  return rest.includes("\x1b") || hasC1(rest) ? undefined : rest;
}

/** Steps through the escape sequences of a string. */
export class StringScanner {
  /** Where the current sequence starts; at the end, the length of the text. */
  start = 0;
  /** Where the text after the current sequence starts. */
  end = 0;
  /** The current sequence's kind, or 0 if it is broken off or unfinished. */
  kind = 0;
  /**
   * The body lies from `bodyStart` to `bodyEnd`, between the introducer and the final byte or
   * terminator.
   */
  bodyStart = 0;
  bodyEnd = 0;
  readonly #text: string;
  /**
   * Whether the text holds a C1 introducer. Nearly all text has none, and then `indexOf` finds each
   * sequence by its ESC.
   */
  readonly #hasC1: boolean;

  constructor(text: string) {
    this.#text = text;
    this.#hasC1 = hasC1(text);
  }

  /** Moves to the next sequence; false when there is none. */
  next(): boolean {
    const text = this.#text;
    let at = this.end;
    if (!this.#hasC1) at = text.indexOf("\x1b", at);
    else while (at < text.length && opens(text.charCodeAt(at)) === 0) at++;
    this.start = at === -1 ? text.length : at;
    if (this.start === text.length) return false;
    const end = this.#hasC1 ? -1 : endOfCsi(text, at);
    if (end === -1) {
      this.#read(at);
    } else {
      this.kind = CSI;
      this.bodyStart = at + 2;
      this.bodyEnd = end - 1;
      this.end = end;
    }
    return true;
  }

  #read(start: number): void {
    const text = this.#text;
    const limit = Math.min(text.length, start + MAX_SEQUENCE_LENGTH);
    let state = opens(text.charCodeAt(start));
    let at = this.bodyStart = start + 1;
    let ending = UNFINISHED;
    for (; at < limit; at++) {
      const next = advance(state, text.charCodeAt(at));
      if (next < 0) {
        ending = next;
        break;
      }
      if (state === ESCAPE && next >= CSI) this.bodyStart = at + 1;
      state = next;
    }
    this.kind = kindOf(state, ending);
    this.bodyEnd = endOfBody(state, at);
    if (keepsBody(state, ending)) this.end = this.bodyStart;
    else this.end = ending === ENDS_WITH ? at + 1 : this.bodyEnd;
  }
}

function withoutSequences(text: string): string {
  const scanner = new StringScanner(text);
  let done = "";
  let recent = "";
  let from = 0;
  for (let count = 0; scanner.next(); from = scanner.end) {
    if (scanner.start === from) continue;
    const piece = text.slice(from, scanner.start);
    // `+` only links its pieces, and millions of links swamp the garbage collector. `join` copies.
    if (++count % 4096 !== 0) recent += piece;
    else [done, recent] = [done + [recent, piece].join(""), ""];
  }
  return done + recent + text.slice(from);
}

export function withoutEscapes(text: string): string {
  return withoutCsi(text) ?? withoutSequences(text);
}
