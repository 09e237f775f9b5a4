const SURROGATE = /[\ud800-\udbff]/;
const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

/** The number of code points in a string, where a lone surrogate counts as one. */
export function countCodePoints(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  return text.replace(SURROGATE_PAIRS, " ").length;
}

/** Where to end a piece of at most `limit` units so as to split no surrogate pair and no CRLF. */
export function pieceEnd(text: string, start: number, limit: number): number {
  const end = start + limit;
  if (end >= text.length) return text.length;
  const splits = text.codePointAt(end - 1)! > 0xffff || text.startsWith("\r\n", end - 1);
  return splits ? end - 1 : end;
}
