import type { TerminalEvent } from "./events.ts";
import { eventOf, keyOf } from "./keys.ts";

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

/** Alt may put an ESC first. Sequences are bounded, so that one that never ends holds nothing up. */
const SEQUENCE =
  /(\x1b?)\x1b(?:\[(\[|[0-?]{0,64}[ -/]{0,4})([@-Z\\-~])|O(\d{0,2})([A-Za-z]))|\x1b\]\d[ -~]{0,256}(?:\x07|\x1b\\)/y;
const UNFINISHED =
  /(?:\x1b?\x1b(?:\[(?:\[|[0-?]{0,64}[ -/]{0,4})|O\d{0,2})?|\x1b\](?:\d[ -~]{0,256}\x1b?)?)$/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Turns a terminal's input into events, wherever its reads were cut. */
export class InputDecoder {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #takeReply: (sequence: string) => boolean;
  #held = "";
  #paste: string | undefined;

  /** `takeReply` sees each sequence first, and says whether it answers a query. */
  constructor(takeReply: (sequence: string) => boolean = () => false) {
    this.#takeReply = takeReply;
  }

  /** Whether the input so far could be an Escape or the start of a sequence, which only time tells. */
  get isWaiting(): boolean {
    return this.#held !== "" && this.#paste === undefined;
  }

  /** The events that these bytes complete. */
  push(bytes: Uint8Array): TerminalEvent[] {
    return this.#decode(this.#held + this.#utf8.decode(bytes, { stream: true }), false);
  }

  /** The events of what is held, now that no more has come. */
  flush(): TerminalEvent[] {
    return this.#decode(this.#held, true);
  }

  #decode(text: string, isFinal: boolean): TerminalEvent[] {
    const events: (TerminalEvent | undefined)[] = [];
    let at = 0;
    while (at < text.length) {
      if (this.#paste !== undefined) {
        const end = text.indexOf(PASTE_END, at);
        this.#paste += text.slice(
          at,
          at = end === -1 ? Math.max(at, text.length - PASTE_END.length) : end,
        );
        if (end === -1) break;
        events.push({ type: "paste", text: this.#paste.replace(/\r\n?/g, "\n") });
        this.#paste = undefined;
        at += PASTE_END.length;
        continue;
      }
      const isEscape = text[at] === "\x1b";
      const match = isEscape ? matchAt(SEQUENCE, text, at) : null;
      if (match) {
        const [whole, alt, parameters, final, modifier, letter] = match;
        at += whole.length;
        if (whole.endsWith(PASTE_START)) this.#paste = "";
        else if (this.#takeReply(whole) || alt === undefined) continue;
        else events.push(eventOf(parameters ?? `;${modifier}`, final ?? letter!, alt !== ""));
      } else if (isEscape && !isFinal && matchAt(UNFINISHED, text, at)) {
        break;
      } else {
        const isAlt = isEscape && at + 1 < text.length && text[at + 1] !== "\x1b";
        const code = text.codePointAt(isAlt ? ++at : at)!;
        at += code > 0xffff ? 2 : 1;
        events.push(keyOf(code, isAlt));
      }
    }
    this.#held = text.slice(at);
    return events.filter((event) => event !== undefined);
  }
}
