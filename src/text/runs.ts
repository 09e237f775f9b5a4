import { linkPayload } from "../render/painter.ts";
import { encodeLink } from "../style/link.ts";
import { linkStyle, type PackedStyle, PLAIN } from "../style/style.ts";
import { CSI, OSC } from "./grammar.ts";
import { SgrState } from "./sgr_state.ts";
import { StringScanner } from "./string_scanner.ts";

/**
 * The link in force after an OSC with this body, as a style. `before` is the one in force until
 * then.
 */
function linkAfter(body: string, before: PackedStyle): PackedStyle {
  const [, parameters, url] = /^8;([^;]*);(.*)$/s.exec(body) ?? [];
  if (url === undefined) return before;
  const link = encodeLink(url, parameters!);
  return link ? linkStyle(link) : PLAIN;
}

/** Steps through the runs of text between a string's escapes, and knows the style of each. */
export class RunCursor {
  start = 0;
  end = 0;
  style: PackedStyle = PLAIN;
  /**
   * Whether the only sequence before the current run is one SGR in its 7-bit form, with one known
   * code that is not a reset. Such a sequence can be copied as it is.
   */
  followsOneSgr = true;
  /** Whether every sequence so far is a link or a wholly understood SGR, in its 7-bit form. */
  hasOnlyStyles = true;
  readonly #text: string;
  readonly #scanner: StringScanner;
  #state = SgrState.DEFAULT;
  #link = PLAIN;
  #hasSequence: boolean;

  constructor(text: string) {
    this.#text = text;
    this.#scanner = new StringScanner(text);
    this.#hasSequence = this.#scanner.next();
  }

  /** Moves to the next run, which is never empty; false when there is none. */
  next(): boolean {
    const scanner = this.#scanner;
    this.start = this.end;
    while (this.#hasSequence && scanner.start === this.start) {
      this.followsOneSgr = this.#obey(scanner) && this.start === this.end;
      this.start = scanner.end;
      this.#hasSequence = scanner.next();
    }
    this.end = scanner.start;
    this.style = this.#link === PLAIN ? this.#state.style : this.#state.style.merge(this.#link);
    return this.start < this.end;
  }

  /**
   * Applies the scanner's current sequence to the style or link, and says whether it could be
   * copied as it is.
   */
  #obey({ kind, start, bodyStart, bodyEnd }: StringScanner): boolean {
    if (kind === OSC) {
      const body = this.#text.slice(bodyStart, bodyEnd);
      this.#link = linkAfter(body, this.#link);
      const { link } = this.#link;
      this.hasOnlyStyles &&= bodyStart === start + 2 && this.#text.charCodeAt(bodyEnd) !== 0x9c &&
        body === (link ? `8;${linkPayload(link)}` : "8;;");
      return false;
    }
    if (kind !== CSI || this.#text.charCodeAt(bodyEnd) !== 0x6d) return this.hasOnlyStyles = false;
    const { state, isUnderstood, nests } = this.#state.after(this.#text, bodyStart, bodyEnd);
    this.#state = state;
    return isUnderstood && bodyStart === start + 2 ? nests : this.hasOnlyStyles = false;
  }
}
