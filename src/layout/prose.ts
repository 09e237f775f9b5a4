/** Running text and the phrases of error messages. */

import { expectInteger } from "../errors/expect.ts";
import { nearestName } from "../errors/suggest.ts";
import { expandTabs } from "../style/fit.ts";
import { SpanReader } from "../style/span.ts";
import { templateOf } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";
import { splitLines, truncate } from "../text/cut.ts";
import { spansOfText } from "./bare_text.ts";
import { align, asciiFallback, fill, join, space, styled } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { quote } from "./dump.ts";
import { NEWLINE, nodeOf, textNode } from "./doc_node.ts";
import { collapsedWords, spacedWords } from "./flow.ts";

/** Text that fills its lines. Every run of blanks and newlines is one break, and no word is split. */
export function words(text: string | Text): Doc {
  return fill(collapsedWords(text));
}

/**
 * Text that fills its lines as {@linkcode words} does, except that an empty line parts two
 * paragraphs.
 */
export function paragraphs(text: string | Text): Doc {
  return fill(collapsedWords(text, true));
}

/** Text whose newlines and spaces stay. A line that is too wide wraps below its own indentation. */
export function filledLines(text: string | Text): Doc {
  const rows = splitLines(templateOf(spansOfText("fill words", text)) as Text).map((line) => {
    const reader = new SpanReader(expandTabs(spansOfText("fill words", line)));
    const depth = reader.plain.search(/[^ ]/);
    const rest = align(fill(spacedWords(line, { isBreakBefore: true })));
    return depth > 0 ? [textNode(reader, 0, depth), rest] : rest;
  });
  return join(rows, NEWLINE);
}

/** Text with each line cut to a width of `columns`, and the cut marked. */
export function truncated(text: string | Text, columns: number): Doc {
  const whole: Text = templateOf(spansOfText("truncate", text));
  return asciiFallback(truncate(whole, columns), truncate(whole, columns, { ellipsis: "..." }));
}

/** Choices as a phrase: "a", "either a or b", "one of a, b or c". With none, "nothing". */
export function oneOf(choices: Iterable<Printable>): Doc {
  const others = [...choices];
  const last = others.pop() ?? "nothing";
  if (others.length === 0) return nodeOf(last);
  const lead = collapsedWords(others.length === 1 ? "either" : "one of");
  return fill(lead, space, join(others, [",", space]), space, "or", space, last);
}

/** A sentence such as `Unknown flag "--colr". Did you mean "--color"?`, with the hint if a name is near. */
export function didYouMean(kind: string, word: string, names: Iterable<string>): Doc {
  const nearest = nearestName(word, names);
  const hint = nearest === undefined
    ? []
    : [space, collapsedWords("Did you mean"), space, quote(nearest), "?"];
  return fill(
    "Unknown",
    space,
    spacedWords(kind, { isBreakBefore: true, isBreakAfter: true }),
    space,
    quote(word),
    ".",
    hint,
  );
}

/** A place in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  /** The file's name. */
  readonly file?: string | undefined;
  /** The line where the place starts. */
  readonly line: number;
  /** The column where the place starts. */
  readonly column?: number | undefined;
  /** The line where the place ends, if that is not `line`. */
  readonly endLine?: number | undefined;
  /** The column where the place ends, in its last line. */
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
