import type { Palette } from "../color/palette.ts";
import { describe, describeCause } from "../errors/describe.ts";
import { expectString } from "../errors/expect.ts";
import { MarkupError } from "../errors/markup_error.ts";
import { didYouMean } from "../errors/suggest.ts";
import { SpanList } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";
import type { CheckedMarkup, MarkupValues } from "./markup_types.ts";
import { templateOf } from "./template_node.ts";
import { createSlot, type SlotRequest } from "./slot.ts";
import type { Styler } from "./styler.ts";
import { parseTagItem, splitTag } from "./tag.ts";
import type { NoValues, Template } from "./template.ts";
import { readTheme, type Theme, type ThemeLookup } from "./markup_theme.ts";
import type { Part, PlacedSlot } from "./text_tree.ts";

const ALIGNMENTS = { "": "left", "<": "left", "^": "center", ">": "right" } as const;

function parseModifier(modifier: string): SlotRequest {
  if (modifier === "number" || modifier === "string") return { type: modifier };
  if (modifier === "truncate") return { truncate: true };
  const [, sign, width] = /^([<^>]?)(0|[1-9]\d*)$/.exec(modifier) ?? [];
  if (width) return { width: Number(width), align: ALIGNMENTS[sign as keyof typeof ALIGNMENTS] };
  throw new SyntaxError(
    `expected "number", "string", "truncate" or a width such as ">8", got ${describe(modifier)}` +
      didYouMean(modifier, ["number", "string", "truncate"]),
  );
}

function parseSlot(body: string, style: PackedStyle): PlacedSlot {
  const [name = "", ...modifiers] = body.split(":");
  if (name === "" || /[ \t\n"'<>{]/.test(name)) {
    throw new SyntaxError(
      `expected a slot name, got ${describe(name)}; write "{{" for a literal "{"`,
    );
  }
  const request = modifiers.reduce((all, word) => ({ ...all, ...parseModifier(word) }), {});
  return { slot: createSlot(name, request), style };
}

export function parseMarkup(source: string, theme: ThemeLookup): Part[] {
  const list = new SpanList<PlacedSlot>();
  const open: { outer: PackedStyle; tag: string; offset: number }[] = [];
  let style = PLAIN;

  function located<T>(offset: number, parsePiece: () => T): T {
    try {
      return parsePiece();
    } catch (error) {
      throw new MarkupError(describeCause(error), source, offset);
    }
  }

  const tokens = /<<|\{\{|\}\}|<[^>]*>?|\{[^}]*\}?|[^<{}]+|\}/g;
  for (const { 0: token, index: offset } of source.matchAll(tokens)) {
    const opener = token[0]!;
    const body = token.slice(1, -1);
    if (token === "<<" || token === "{{" || token === "}}") {
      list.push(opener, style);
    } else if (opener !== "<" && opener !== "{") {
      list.push(showControls(token), style);
    } else if (!token.endsWith(opener === "<" ? ">" : "}")) {
      const problem = `"${opener}" is never closed; write "${opener}${opener}" for a literal one`;
      throw new MarkupError(problem, source, offset);
    } else if (opener === "{") {
      list.pushOther(located(offset, () => parseSlot(body, style)));
    } else if (body.startsWith("/")) {
      if (body !== "/") {
        throw new MarkupError(`expected "</>", got ${describe(token)}`, source, offset);
      }
      if (open.length === 0) throw new MarkupError('"</>" has no tag to close', source, offset);
      style = open.pop()!.outer;
    } else {
      open.push({ outer: style, tag: token, offset });
      for (const { item, offset: within } of splitTag(body)) {
        style = style.merge(located(offset + 1 + within, () => parseTagItem(item, theme)));
      }
    }
  }
  const unclosed = open.pop();
  if (unclosed) {
    throw new MarkupError(
      `${describe(unclosed.tag)} is never closed by "</>"`,
      source,
      unclosed.offset,
    );
  }
  return list.items;
}

/**
 * Builds a template from markup: `<tag>…</>` for styles and `{name}` for slots. Write `<`, `{` or
 * `}` twice for the character itself. Values are never read as markup.
 *
 * For a string literal, the slots' types are inferred and a mistake is a compile error. At run
 * time a mistake throws a {@linkcode MarkupError}.
 *
 * @example
 * ```ts
 * import { bold, markup } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * const line = markup("<warn>{count:number:>3}</> left", { warn: bold.yellow });
 * assert.equal(line.render({ count: 7 }, { level: 1 }), "\x1b[1;33m  7\x1b[0m left");
 * ```
 */
export function markup<
  const Source extends string,
  Names extends Palette | Record<keyof Names, Styler> = NoValues,
>(
  source: CheckedMarkup<Source, Names>,
  theme?: Names,
): Template<MarkupValues<Source>> {
  return templateOf(
    parseMarkup(expectString("parse markup", "it", source), readTheme(theme as Theme)),
  );
}
