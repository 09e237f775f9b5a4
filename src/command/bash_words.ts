/**
 * Splits and quotes words as bash does. Completion has to do both itself, since bash splits words
 * at `=` and `:` and inserts a completion as it is.
 */

export interface BashLine {
  /** The line's words, without their quotes. The last is the one being typed, and may be empty. */
  readonly words: readonly string[];
  /** The quote that is still open at the end of the line, or "" if none is. */
  readonly quote: string;
  /** Whether the last word is where a redirection leads. */
  readonly isRedirecting: boolean;
}

/** Splits a line into words. `quote` is the quote that is already open where the line starts. */
export function splitBashLine(line: string, quote = "", hasRedirections = true): BashLine {
  const words: string[] = [];
  let word: string | undefined;
  let isRedirecting = false;
  for (let i = 0; i < line.length; i++) {
    const character = line[i]!;
    const isEscape = character === "\\" &&
      (quote === "" || (quote === '"' && /[$`"\\]/.test(line[i + 1] ?? "")));
    if (quote === "" && /[ \t\n]/.test(character)) {
      if (word !== undefined && !isRedirecting) words.push(word);
      isRedirecting &&= word === undefined;
      word = undefined;
    } else if (quote === "" && hasRedirections && /[<>]/.test(character)) {
      if (word !== undefined && !/^[\d&]$/.test(word)) words.push(word);
      [word, isRedirecting] = [undefined, true];
    } else if (character === quote || (quote === "" && /["']/.test(character))) {
      quote = quote === "" ? character : "";
      word ??= "";
    } else {
      word = (word ?? "") + (isEscape ? line[++i] ?? "" : character);
    }
  }
  return { words: [...words, word ?? ""], quote, isRedirecting };
}

/** What to put in place of `replaced`, the end of the line, so that the last word becomes `value`. */
export function bashCandidate(value: string, { words, quote }: BashLine, replaced: string): string {
  const kept = words.at(-1)!.length - splitBashLine(replaced, quote).words.join(" ").length;
  const rest = value.slice(Math.max(0, kept));
  if (quote === "'") return rest.replaceAll("'", "'\\''");
  if (quote === '"') return rest.replace(/[$`"\\]/g, "\\$&").replaceAll("!", '"\\!"');
  return rest.replace(/[^\w@%+=:,./\x80-\uffff-]/g, "\\$&");
}
