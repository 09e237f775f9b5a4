/** Runs a batch in TypeScript. `wasm/interpreter.ts` is its twin. */

import type { Backend, Batch, Drain } from "./backend.ts";
import {
  CELLS_COLORS,
  CELLS_PLANES,
  DEFAULT_PEN,
  INPUT_BYTES,
  MAX_CACHED_BYTES,
  NO_PEN,
  OP_BITS,
  OP_CELLS,
  OP_INTEGER,
  OP_LITERAL,
  OP_MASK,
  OP_SKIP,
  OP_TEXT,
  OP_THOUSANDTHS,
  OP_VERBATIM,
  OUTPUT_BYTES,
  OUTPUT_LIMIT,
  PEN_BACKGROUND,
  PEN_CACHED_BYTES,
  PEN_CACHED_FROM,
  PEN_CACHED_LENGTH,
  PEN_FOREGROUND,
  PEN_LINK_LENGTH,
  PEN_UNDERLINE_COLOR,
  PEN_WORDS,
  TRUE_COLOR,
} from "./layout.ts";
import { writeColor, writeSgr } from "./sgr.ts";
import type { Target } from "./target.ts";

const HEX_DIGITS = "0123456789abcdef";

/** The TypeScript backend. Methods take the output position `at` and return the next one. */
export class Interpreter implements Backend {
  readonly name = "ts";
  readonly #encoder = new TextEncoder();
  readonly #input = new Uint8Array(INPUT_BYTES);
  readonly #inputView = new DataView(this.#input.buffer);
  readonly #output = new Uint8Array(OUTPUT_BYTES);
  readonly #outputView = new DataView(this.#output.buffer);

  // The state of the batch in hand.
  #words!: Int32Array;
  #wordsView!: DataView;
  #target!: Target;
  #drain!: Drain;
  #read = 0;
  #current = DEFAULT_PEN;

  render({ words, wordCount, text, target }: Batch, drain: Drain): void {
    if (words !== this.#words) this.#wordsView = new DataView(words.buffer);
    this.#words = words;
    this.#target = target;
    this.#drain = drain;
    this.#read = 0;
    this.#current = DEFAULT_PEN;
    this.#encoder.encodeInto(text, this.#input);
    words[DEFAULT_PEN + PEN_CACHED_FROM] = NO_PEN;

    let at = 0;
    for (let op = PEN_WORDS; op < wordCount; op += 2) {
      const opcode = words[op]! & OP_MASK;
      const pen = words[op]! >> OP_BITS;
      const argument = words[op + 1]!;
      at = this.#makeRoom(at);
      if (opcode === OP_LITERAL) {
        const start = (pen + PEN_WORDS) * 4 + words[pen + PEN_LINK_LENGTH]!;
        at = this.#copyStored(this.#moveTo(at, pen), start, argument);
      } else if (opcode === OP_TEXT || opcode === OP_VERBATIM) {
        at = this.#writeText(at, pen, argument, opcode === OP_TEXT);
      } else if (opcode === OP_INTEGER) {
        at = this.#writeNumber(this.#moveTo(at, pen), argument, 0);
      } else if (opcode === OP_THOUSANDTHS) {
        at = this.#writeNumber(this.#moveTo(at, pen), argument, 3);
      } else if (opcode === OP_SKIP) {
        op += argument;
      } else if (opcode === OP_CELLS) {
        at = this.#writeCells(at, pen, argument);
        op += CELLS_COLORS + words[pen + CELLS_PLANES]! * argument;
      } else {
        this.#quantizePen(pen);
        this.#current = pen;
      }
    }
    drain(this.#output, 0, at);
  }

  #makeRoom(at: number): number {
    if (at <= OUTPUT_LIMIT) return at;
    this.#drain(this.#output, 0, at);
    return 0;
  }

  /** Copies bytes that are stored among the words. It may write up to three bytes past them. */
  #copyStored(at: number, start: number, length: number): number {
    for (let i = 0; i < length; i += 4) {
      this.#outputView.setInt32(at + i, this.#wordsView.getInt32(start + i, true), true);
    }
    return at + length;
  }

  #moveTo(at: number, pen: number): number {
    const words = this.#words;
    const from = this.#current;
    this.#current = pen;
    if (words[pen + PEN_CACHED_FROM] !== from) return this.#writeTransition(at, from, pen);
    return this.#copyStored(at, (pen + PEN_CACHED_BYTES) * 4, words[pen + PEN_CACHED_LENGTH]!);
  }

  #quantizePen(pen: number): void {
    for (let word = pen + PEN_FOREGROUND; word <= pen + PEN_UNDERLINE_COLOR; word++) {
      this.#words[word] = this.#target.quantize(this.#words[word]!);
    }
  }

  #writeTransition(start: number, from: number, to: number): number {
    if (from === to) return start;
    const words = this.#words;
    this.#quantizePen(to);
    let at = writeSgr(this.#output, start, words, from, to);
    if (!this.#haveSameLink(from, to)) at = this.#writeLink(at, to);
    if (at - start <= MAX_CACHED_BYTES) {
      words[to + PEN_CACHED_FROM] = from;
      words[to + PEN_CACHED_LENGTH] = at - start;
      for (let i = 0; i < at - start; i += 4) {
        const bytes = this.#outputView.getInt32(start + i, true);
        this.#wordsView.setInt32((to + PEN_CACHED_BYTES) * 4 + i, bytes, true);
      }
    }
    return at;
  }

  #haveSameLink(a: number, b: number): boolean {
    const length = this.#words[a + PEN_LINK_LENGTH]!;
    if (length !== this.#words[b + PEN_LINK_LENGTH]) return false;
    const view = this.#wordsView;
    for (let i = PEN_WORDS * 4; i < PEN_WORDS * 4 + length; i++) {
      if (view.getUint8(a * 4 + i) !== view.getUint8(b * 4 + i)) return false;
    }
    return true;
  }

  #writeLink(at: number, pen: number): number {
    const length = this.#words[pen + PEN_LINK_LENGTH]!;
    this.#outputView.setInt32(at, 0x3b385d1b, true); // ESC ] 8 ;
    at = this.#copyStored(at + 4, (pen + PEN_WORDS) * 4, length);
    if (length === 0) this.#output[at++] = 0x3b;
    this.#outputView.setUint16(at, 0x5c1b, true); // ESC \
    return at + 2;
  }

  /** Writes `value` with its last `decimals` digits after a point, less any trailing zeros. */
  #writeNumber(at: number, value: number, decimals: number): number {
    const output = this.#output;
    if (value < 0) output[at++] = 0x2d;
    let rest = Math.abs(value) >>> 0;
    for (; decimals > 0 && rest % 10 === 0; decimals--) rest = rest / 10 >>> 0;
    let digits = 1;
    for (let limit = 10; rest >= limit; limit *= 10) digits++;
    const end = at + (decimals === 0 ? digits : Math.max(digits, decimals + 1) + 1);
    for (let i = end - 1; i >= at; i--) {
      if (decimals > 0 && i === end - 1 - decimals) output[i--] = 0x2e;
      output[i] = 0x30 + rest % 10;
      rest = rest / 10 >>> 0;
    }
    return end;
  }

  #writeText(at: number, pen: number, units: number, escapes: boolean): number {
    const input = this.#input;
    const inputView = this.#inputView;
    const outputView = this.#outputView;
    while (units > 0) {
      const ending = this.#lineEndingLength(units);
      if (ending !== 0) {
        at = this.#copyInput(this.#moveTo(this.#makeRoom(at), DEFAULT_PEN), ending);
        units -= ending;
        continue;
      }
      at = this.#moveTo(this.#makeRoom(at), pen);
      // Printable ASCII goes four bytes at a time; the test flags the first byte that is not.
      let read = this.#read;
      let run = 0;
      for (; run < units; run += 4) {
        const bytes = inputView.getInt32(read + run, true);
        outputView.setInt32(at + run, bytes, true);
        const flags = (bytes - 0x20202020 | bytes + 0x01010101 | bytes) & 0x80808080;
        if (flags === 0) continue;
        run += 31 - Math.clz32(flags & -flags) >> 3;
        break;
      }
      if (run > units) run = units;
      this.#read = read += run;
      at += run;
      units -= run;
      if (units === 0 || this.#lineEndingLength(units) !== 0) continue;
      do {
        const isPair = input[this.#read]! >= 0xf0;
        if (isPair && units === 1) return this.#splitPair(at);
        at = this.#writeCharacter(at, escapes);
        units -= isPair ? 2 : 1;
      } while (units > 0 && input[this.#read]! > 0xc2);
    }
    return at;
  }

  /** The length of the LF or CRLF that comes next among `units` units, or 0. */
  #lineEndingLength(units: number): number {
    const byte = this.#input[this.#read];
    if (byte === 0x0a) return 1;
    return byte === 0x0d && units > 1 && this.#input[this.#read + 1] === 0x0a ? 2 : 0;
  }

  /** Copies up to four bytes of input. */
  #copyInput(at: number, length: number): number {
    this.#outputView.setInt32(at, this.#inputView.getInt32(this.#read, true), true);
    this.#read += length;
    return at + length;
  }

  /** Two strings' lone surrogates were encoded as one character. Each is a U+FFFD instead. */
  #splitPair(at: number): number {
    this.#inputView.setInt32(this.#read, 0xbdbfef00, true);
    this.#outputView.setInt32(at, 0xbdbfef, true);
    this.#read++;
    return at + 3;
  }

  #writeCharacter(at: number, escapes: boolean): number {
    const lead = this.#input[this.#read]!;
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const code = lead === 0xc2 ? this.#input[this.#read + 1]! : lead;
    const isControl = code < 0x20 ? code !== 0x09 : code >= 0x7f && code < 0xa0;
    if (!(isControl && escapes)) return this.#copyInput(at, length);
    this.#outputView.setUint16(at, 0x785c, true); // \x
    this.#output[at + 2] = HEX_DIGITS.charCodeAt(code >> 4);
    this.#output[at + 3] = HEX_DIGITS.charCodeAt(code & 15);
    this.#read += length;
    return at + 4;
  }

  #writeCells(at: number, pen: number, count: number): number {
    const words = this.#words;
    const output = this.#output;
    const target = this.#target;
    const colors = pen + CELLS_COLORS;
    const hasBackground = words[pen + CELLS_PLANES] === 2;
    let foreground = words[this.#current + PEN_FOREGROUND]!;
    let background = words[this.#current + PEN_BACKGROUND]!;
    for (let cell = 0; cell < count; cell++) {
      at = this.#makeRoom(at);
      const ending = this.#lineEndingLength(count - cell);
      if (ending !== 0) {
        if (foreground !== 0) {
          this.#outputView.setInt32(at, 0x6d305b1b, true); // ESC [ 0 m
          at += 4;
        }
        at = this.#copyInput(at, ending);
        foreground = background = 0;
        cell += ending - 1;
        continue;
      }
      // A cell switches nothing off, so changing what differs is always the shorter way.
      const front = target.quantize(TRUE_COLOR | words[colors + cell]!);
      const back = hasBackground ? target.quantize(TRUE_COLOR | words[colors + count + cell]!) : 0;
      if (front !== foreground || back !== background) {
        this.#outputView.setUint16(at, 0x5b1b, true); // ESC [
        at += 2;
        if (front !== foreground) at = writeColor(output, at, 30, foreground = front);
        if (back !== background) at = writeColor(output, at, 40, background = back);
        output[at - 1] = 0x6d;
      }
      at = this.#writeCharacter(at, true);
    }
    words[pen + PEN_FOREGROUND] = foreground;
    words[pen + PEN_BACKGROUND] = background;
    this.#current = pen;
    return at;
  }
}
