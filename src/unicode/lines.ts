/**
 * Calls `visit` for each line of `text`, including an empty one after a final line ending. The
 * line's text runs from `start` to `end`, and its LF or CRLF from `end` to `next`.
 */
export function forEachLine(
  text: string,
  visit: (start: number, end: number, next: number) => void,
): void {
  let start = 0;
  for (let feed; (feed = text.indexOf("\n", start)) !== -1; start = feed + 1) {
    visit(start, feed > start && text.charCodeAt(feed - 1) === 0x0d ? feed - 1 : feed, feed + 1);
  }
  visit(start, text.length, text.length);
}
