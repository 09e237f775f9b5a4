import type { TerminalEvent } from "./events.ts";
import { keyOf, ofCsi, ofSs3, ofX10 } from "./keys.ts";

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

/** An X10 mouse report, which ends in three raw bytes. */
const X10_MOUSE = /\x1b\[M([^]{3})/y;
/**
 * A sequence that starts with `ESC [`, before which Alt may put an ESC. Its length is bounded, so
 * that one that never ends holds nothing up. To rxvt, a `$` after one number is final. In a mode
 * report it follows two, and is not.
 */
const CSI = /(\x1b?)\x1b\[(?!M)(?:(\d{1,2})\$|(\[|[0-?]{0,1024}[ -/]{0,4})([@-Z\\-~]))/y;
const SS3 = /(\x1b?)\x1bO([\d;]{0,8})([@-~])/y;
/** OSC, DCS and APC, which only answer queries. */
const STRING = /\x1b(?:\]\d|[P_])[ -~\x80-\xff]{0,4096}(?:\x07|\x1b\\)/y;
const UNFINISHED =
  /(?:\x1b\[M[^]{0,2}|\x1b?\x1b(?:\[(?:\[|[0-?]{0,1024}[ -/]{0,4})|O[\d;]{0,8})?|\x1b\]|\x1b(?:\]\d|[P_])[ -~\x80-\xff]{0,4096}\x1b?)$/y;
/** A sequence that broke off after more than Alt and one key would send. */
const BROKEN =
  /\x1b\[M[^]{0,2}|\x1b?\x1b(?:\[(?:\[|(?=[ -?])[0-?]{0,1024}[ -/]{0,4})|O[\d;]{1,8})|\x1b\]\d[ -~\x80-\xff]{0,4096}/y;
const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]?|[\xe0-\xef][\x80-\xbf]{0,2}|[\xf0-\xf4][\x80-\xbf]{0,3}|[^]/y;
const CUT_CHARACTER = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/y;

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

function bytesOf(raw: string): Uint8Array {
  return new Uint8Array(raw.length).map((_, i) => raw.charCodeAt(i));
}

function textOf(raw: string): string {
  return /[\x80-\xff]/.test(raw) ? UTF8.decode(bytesOf(raw)) : raw;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The whole sequence that starts at `at`, if one does, and its meaning, if it has one. */
function sequenceAt(raw: string, at: number): [string, TerminalEvent | undefined] | undefined {
  const mouse = matchAt(X10_MOUSE, raw, at);
  if (mouse) return [mouse[0], ofX10(bytesOf(mouse[1]!))];
  const csi = matchAt(CSI, raw, at);
  if (csi) return [csi[0], ofCsi(csi[2] ?? csi[3]!, csi[4] ?? "$", csi[1] !== "")];
  const ss3 = matchAt(SS3, raw, at);
  if (ss3) return [ss3[0], ofSs3(ss3[2]!, ss3[3]!, ss3[1] !== "")];
  const string = matchAt(STRING, raw, at);
  return string ? [string[0], undefined] : undefined;
}

/** Turns a terminal's input into events, wherever its reads were cut. */
export class InputDecoder {
  readonly #takeReply: (sequence: string) => boolean;
  /** Input that is yet to be decoded, a character for each byte: an X10 report is not UTF-8. */
  #held = "";
  #paste: string | undefined;

  /** `takeReply` sees each sequence first, and says whether it answers a query. */
  constructor(takeReply: (sequence: string) => boolean = () => false) {
    this.#takeReply = takeReply;
  }

  /** Whether the input so far could be an Escape or the start of a sequence, which only time tells. */
  get isWaiting(): boolean {
    return this.#held.startsWith("\x1b") && this.#paste === undefined;
  }

  /** The events that these bytes complete. */
  push(bytes: Uint8Array): TerminalEvent[] {
    let raw = this.#held;
    for (const byte of bytes) raw += String.fromCharCode(byte);
    return this.#decode(raw, false);
  }

  /** The events of the input that is still held, for when no more has come. */
  flush(): TerminalEvent[] {
    return this.#decode(this.#held, true);
  }

  #decode(raw: string, isFinal: boolean): TerminalEvent[] {
    const events: (TerminalEvent | undefined)[] = [];
    let at = 0;
    while (at < raw.length) {
      if (this.#paste !== undefined) {
        const end = raw.indexOf(PASTE_END, at);
        this.#paste += raw.slice(
          at,
          at = end === -1 ? Math.max(at, raw.length - PASTE_END.length) : end,
        );
        if (end === -1) break;
        events.push({ type: "paste", text: textOf(this.#paste).replace(/\r\n?/g, "\n") });
        this.#paste = undefined;
        at += PASTE_END.length;
        continue;
      }
      const isEscape = raw[at] === "\x1b";
      if (isEscape) {
        const [whole, event] = sequenceAt(raw, at) ?? [];
        if (whole !== undefined) {
          at += whole.length;
          if (whole.endsWith(PASTE_START)) this.#paste = "";
          else if (!this.#takeReply(textOf(whole))) events.push(event);
          continue;
        }
        if (!isFinal && matchAt(UNFINISHED, raw, at)) break;
        const broken = matchAt(BROKEN, raw, at);
        if (broken) {
          at += broken[0].length;
          continue;
        }
      }
      const isNextCut = isEscape && matchAt(CUT_CHARACTER, raw, at + 1) !== null;
      if ((isNextCut && !isFinal) || matchAt(CUT_CHARACTER, raw, at)) break;
      const isAlt = isEscape && !isNextCut && at + 1 < raw.length && raw[at + 1] !== "\x1b";
      const [character] = matchAt(CHARACTER, raw, isAlt ? ++at : at)!;
      at += character.length;
      events.push(keyOf(textOf(character).codePointAt(0)!, isAlt));
    }
    this.#held = raw.slice(at);
    return events.filter((event) => event !== undefined);
  }
}
