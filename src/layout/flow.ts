/** Text as words with breaks between them. */

import { expandTabs } from "../style/fit.ts";
import { type PackedSpan, SpanList, SpanReader } from "../style/span.ts";
import { fill, horizontal, space } from "./boxes.ts";
import type { Printable } from "./doc.ts";
import { element, listNode, NEWLINE, Node, nodeOf, textNode } from "./doc_node.ts";
import { isBareText, spansOfText } from "./bare_text.ts";
import { breakExtent, textExtent } from "./extent.ts";
import { tieNumbers } from "./whole_numbers.ts";

/** Makes the nodes that stand for a run of blanks, from `start` to `end` of the reader's text. */
type Gap = (reader: SpanReader, start: number, end: number) => readonly Node[];

/** The words of some text, with what `gap` makes of each run of blanks, also at its two ends. */
function splitWords(spans: readonly PackedSpan[], gap: Gap): Node {
  const reader = new SpanReader(spans);
  const nodes: Node[] = [];
  let end = 0;
  for (const { 0: word, index } of tieNumbers(reader.plain).matchAll(/[^ \t\r\n]+/g)) {
    if (index > end) nodes.push(...gap(reader, end, index));
    nodes.push(textNode(reader, index, end = index + word.length));
  }
  if (end < reader.plain.length) nodes.push(...gap(reader, end, reader.plain.length));
  return listNode(nodes);
}

function oneSpace(reader: SpanReader, start: number): Node {
  const body = nodeOf(space);
  return new Node({ kind: "style", style: reader.styleAt(start), body }, body.extent);
}

/** Words with a one-space break for each run of blanks. With `keepsParagraphs`, empty lines stay. */
export function collapsedWords(text: unknown, keepsParagraphs = false): Node {
  return splitWords(spansOfText("fill words", text), (reader, start, end) => {
    if (start === 0 || end === reader.plain.length) return [];
    const isParagraphEnd = keepsParagraphs && /\n[^\n]*\n/.test(reader.plain.slice(start, end));
    return isParagraphEnd ? [NEWLINE, NEWLINE] : [oneSpace(reader, start)];
  });
}

/** Which ends of some text lie at a break, and so lose their blanks. */
interface Breaks {
  readonly isBreakBefore?: boolean;
  readonly isBreakAfter?: boolean;
}

/** Words whose blanks stay as they are, except where a line ends. A newline counts as one space. */
export function spacedWords(text: unknown, { isBreakBefore, isBreakAfter }: Breaks = {}): Node {
  return splitWords(expandTabs(spansOfText("fill words", text)), (reader, start, end) => {
    const [isFirst, isLast] = [start === 0, end === reader.plain.length];
    const hasNewline = /[\r\n]/.test(reader.plain.slice(start, end));
    if (isFirst && isBreakBefore || isLast && isBreakAfter) return [];
    if (hasNewline) return isFirst || isLast ? [] : [oneSpace(reader, start)];
    const list = new SpanList();
    reader.copy(start, end, list);
    const [spans, flat] = [list.items, end - start];
    return [
      isFirst || isLast
        ? new Node({ kind: "padding", spans }, { ...textExtent(0), flat })
        : new Node({ kind: "break", spaces: flat, spans }, breakExtent(flat)),
    ];
  });
}

/**
 * The node for some content. One line of a string or `Text` is made to wrap at its blanks; anything
 * else keeps its own layout.
 */
export function flowing(content: Printable): Node {
  const text = nodeOf(content);
  if (!isBareText(content) || text.extent.hasNewline) return text;
  const filled = fill(spacedWords(content));
  // A browser does its own filling.
  return element("inline", { kind: "flowing", text }, filled, () => [nodeOf(horizontal(filled))]);
}
