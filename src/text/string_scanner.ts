import {
  advance,
  CSI,
  ENDS_WITH,
  ESC,
  ESCAPE,
  keepsBody,
  MAX_SEQUENCE_LENGTH,
  opens,
  OSC,
  UNFINISHED,
} from "./grammar.ts";

/** Steps through the escape sequences of a string. */
export class StringScanner {
  /** Where the current sequence starts; at the end, the length of the text. */
  start = 0;
  /** Where the text after it starts. */
  end = 0;
  /** Its kind, or 0 if it is broken off or unfinished. */
  kind = 0;
  /** What lies between its introducer and its final byte or terminator. */
  bodyStart = 0;
  bodyEnd = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Moves to the next sequence; false when there is none. */
  next(): boolean {
    const text = this.#text;
    let at = this.end;
    for (; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === 0x1b || (unit >> 4 === 9 && opens(unit) !== 0)) break;
    }
    this.start = at;
    if (at === text.length) return false;
    this.read(at);
    return true;
  }

  /** Reads the sequence that opens at `start`, and gives its end. */
  read(start: number): number {
    const text = this.#text;
    const limit = Math.min(text.length, start + MAX_SEQUENCE_LENGTH);
    let state = text.charCodeAt(start) === ESC ? ESCAPE : opens(text.charCodeAt(start));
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
    this.bodyEnd = at;
    if (keepsBody(state, ending)) {
      this.kind = 0;
      return this.end = this.bodyStart;
    }
    this.kind = ending === ENDS_WITH || state >= OSC ? state : 0;
    return this.end = ending === ENDS_WITH ? at + 1 : at;
  }
}
