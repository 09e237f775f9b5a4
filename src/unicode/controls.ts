/** Finds any unit that {@linkcode showControls} might change. */
const SUSPECT = /[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]/;
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)/g;

/** The inert form of a control character or stray byte, such as `\x1b`. */
export function showCode(code: number): string {
  return `\\x${code.toString(16).padStart(2, "0")}`;
}

/**
 * Makes a string safe to print: controls other than tab, LF and CRLF are spelled out, and lone
 * surrogates become U+FFFD so that they cannot pair up with a neighbouring string.
 */
export function showControls(text: string): string {
  if (!SUSPECT.test(text)) return text;
  return text.toWellFormed().replace(CONTROLS, (control) => showCode(control.charCodeAt(0)));
}
