/** The editing that a terminal does by itself in cooked mode, for where it must not echo. */

/** What each key takes off the end of the line. */
const ERASED: Readonly<Record<string, RegExp>> = {
  "\x7f": /[^\n]$/u,
  "\b": /[^\n]$/u,
  "\x17": /(?<!\S)\S*[ \t]*$/,
  "\x15": /(?<![^\n])[^\n]*$/,
};

/** The input `text` once `keys` have been typed. Ctrl-C and Ctrl-D are left in it. */
export function cook(text: string, keys: string): string {
  for (const key of keys.replace(/\r\n?/g, "\n")) {
    text = key in ERASED ? text.replace(ERASED[key]!, "") : text + key;
  }
  return text;
}
