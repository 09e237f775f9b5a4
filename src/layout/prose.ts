/** Running text and the phrases of error messages. */

import { expectInteger } from "../errors/expect.ts";
import { nearestName } from "../errors/suggest.ts";
import { SpanReader } from "../style/span.ts";
import { isText, templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { splitLines, truncate } from "../text/cut.ts";
import { align, asciiFallback, fill, horizontal, join, space, styled } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { quote } from "./dump.ts";
import { element, listNode, NEWLINE, Node, nodeOf, spansOfText, textNode } from "./doc_node.ts";

/** Words and breaks, in no box. With `keepsParagraphs`, blanks that hold an empty line become one. */
export function wordsOf(text: string | Text, keepsParagraphs = false): Doc {
  const reader = new SpanReader(spansOfText("fill words", text));
  const gap = nodeOf(space);
  const nodes: Node[] = [];
  let end = 0;
  for (const { 0: word, index } of reader.plain.matchAll(/[^ \t\r\n]+/g)) {
    if (end > 0 && keepsParagraphs && /\n[^\n]*\n/.test(reader.plain.slice(end, index))) {
      nodes.push(NEWLINE, NEWLINE);
    } else if (end > 0) {
      nodes.push(new Node({ kind: "style", style: reader.styleAt(end), body: gap }, gap.extent));
    }
    nodes.push(textNode(reader, index, end = index + word.length));
  }
  return listNode(nodes);
}

/** Text that fills its lines. Every run of blanks and newlines is one break, and no word is split. */
export function words(text: string | Text): Doc {
  return fill(wordsOf(text));
}

/** The same as {@linkcode words}, but an empty line still parts two paragraphs. */
export function paragraphs(text: string | Text): Doc {
  return fill(wordsOf(text, true));
}

/** The same as {@linkcode words}, but every newline is kept, and so is the indentation after it. */
export function filledLines(text: string | Text): Doc {
  const rows = splitLines(templateOf(spansOfText("fill words", text)) as Text)
    .map((line) => [/^[ \t]*(?=\S)/.exec(line.plain)?.[0] ?? "", align(words(line))]);
  return join(rows, NEWLINE);
}

/** A line of bare text is filled; anything else keeps its own layout. */
export function flowing(content: Printable): Node {
  const plain = isText(content) ? content.plain : content;
  if (typeof plain !== "string" || plain.includes("\n")) return nodeOf(content);
  const filled = words(content as string | Text);
  // A browser does its own filling.
  return element("inline", filled, () => [nodeOf(horizontal(filled))]);
}

/** Text with each line cut to so many columns, and the cut marked. */
export function truncated(text: string | Text, columns: number): Doc {
  const whole: Text = templateOf(spansOfText("truncate", text));
  return asciiFallback(truncate(whole, columns), truncate(whole, columns, { ellipsis: "..." }));
}

/** Choices as a phrase: "a", "either a or b", "one of a, b or c". With none, "nothing". */
export function oneOf(choices: Iterable<Printable>): Doc {
  const others = [...choices];
  const last = others.pop() ?? "nothing";
  if (others.length === 0) return nodeOf(last);
  const lead = wordsOf(others.length === 1 ? "either" : "one of");
  return fill(lead, space, join(others, [",", space]), space, "or", space, last);
}

/** A sentence such as `Unknown flag "--colr". Did you mean "--color"?`, with the hint if a name is near. */
export function didYouMean(kind: string, word: string, names: Iterable<string>): Doc {
  const nearest = nearestName(word, names);
  const hint = nearest === undefined
    ? []
    : [space, wordsOf("Did you mean"), space, quote(nearest), "?"];
  return fill("Unknown", space, wordsOf(kind), space, quote(word), ".", hint);
}

/** A place in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  /** The file's name. */
  readonly file?: string | undefined;
  /** Where it starts. */
  readonly line: number;
  /** Where it starts in that line. */
  readonly column?: number | undefined;
  /** Where it ends, if in another line. */
  readonly endLine?: number | undefined;
  /** Where it ends in its last line. */
  readonly endColumn?: number | undefined;
}

/** A place as editors read it: `a.ts:3:7`, `a.ts:3:7-12` or `a.ts:3:7-5:2`. */
export function location({ file, line, column, endLine = line, endColumn }: SourceLocation): Doc {
  expectInteger("show a location", "line", line, 0);
  const start = column === undefined ? [line] : [line, column];
  const end = endLine === line ? [] : [endLine];
  const hasEndColumn = column !== undefined && endColumn !== undefined;
  if (hasEndColumn && (endLine !== line || endColumn !== column)) end.push(endColumn);
  const range = start.join(":") + (end.length > 0 ? `-${end.join(":")}` : "");
  return nodeOf([file === undefined ? [] : [styled("name", file), ":"], styled("number", range)]);
}
