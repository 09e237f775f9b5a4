/**
 * Text up to this length is checked by a loop, since starting a regular expression costs as much as
 * looking at this many characters.
 */
export const SHORT = 16;

const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)/g;

const PRINTABLE = " -~\xa0-\ud7ff\ue000-\uffff";
const PRINTABLE_RUN = runOf(`[${PRINTABLE}]`);
const UNCHANGED_RUN = runOf(`[\t\n${PRINTABLE}]`);

/**
 * A sticky pattern for a run of the character class `unit`. Four units a step is faster than one,
 * and with no `$` to fail on, it never backtracks.
 */
function runOf(unit: string): RegExp {
  return new RegExp(`(?:${unit.repeat(4)})*${unit}{0,3}`, "y");
}

/** Whether `text` is nothing but matches of `run` and surrogate pairs. */
function consistsOf(run: RegExp, text: string): boolean {
  for (run.lastIndex = 0; run.test(text); run.lastIndex += 2) {
    if (run.lastIndex === text.length) return true;
    if (text.codePointAt(run.lastIndex)! <= 0xffff) break;
  }
  return false;
}

/**
 * Whether `text` is short and all printable ASCII. Engines inline so small a function, so a word is
 * checked without a call.
 */
function isShortAscii(text: string): boolean {
  const { length } = text;
  if (length > SHORT) return false;
  for (let i = 0; i < length; i++) if (text.charCodeAt(i) - 0x20 >>> 0 > 0x5e) return false;
  return true;
}

/** Whether `text` is free of controls, tabs and line endings among them, and of lone surrogates. */
export function isPrintable(text: string): boolean {
  return isShortAscii(text) || consistsOf(PRINTABLE_RUN, text);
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
  if (isShortAscii(text) || consistsOf(UNCHANGED_RUN, text)) return text;
  return text.toWellFormed().replace(CONTROLS, spellOut);
}
