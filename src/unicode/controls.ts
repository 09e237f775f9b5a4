import { isPrintableAscii } from "./columns.ts";

const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)/g;

const UNIT = "[ -~\xa0-\ud7ff\ue000-\uffff]";
/** Four units a step is faster than one. With no `$` to fail on, it never backtracks. */
const PRINTABLE_RUN = new RegExp(`(?:${UNIT.repeat(4)})*${UNIT}{0,3}`, "y");

/** Whether `text` is free of controls, tabs and line endings among them, and of lone surrogates. */
export function isPrintable(text: string): boolean {
  if (text.length <= 16 && isPrintableAscii(text)) return true;
  for (PRINTABLE_RUN.lastIndex = 0; PRINTABLE_RUN.test(text); PRINTABLE_RUN.lastIndex += 2) {
    if (PRINTABLE_RUN.lastIndex === text.length) return true;
    if (text.codePointAt(PRINTABLE_RUN.lastIndex)! <= 0xffff) break;
  }
  return false;
}

/** The inert form of a control character, such as `\x1b`. */
function spellOut(control: string): string {
  return `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

/**
 * Makes a string safe to print: controls other than tab, LF and CRLF are spelled out, and lone
 * surrogates become U+FFFD so that they cannot pair up with a neighbouring string.
 */
export function showControls(text: string): string {
  if (isPrintable(text)) return text;
  return text.toWellFormed().replace(CONTROLS, spellOut);
}
