import { describe, describeCause } from "../errors/describe.ts";
import { expectInteger, expectString } from "../errors/expect.ts";
import { MarkupError } from "../errors/markup_error.ts";
import { MAX_WIDTH } from "../style/fit.ts";
import { SpanList } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { templateOf } from "../template/template_node.ts";
import { createSlot } from "../template/slot.ts";
import type { Template } from "../template/template.ts";
import type { PlacedSlot } from "../template/text_tree.ts";
import { showControls } from "../unicode/controls.ts";
import { slotFor } from "./printf.ts";
import { parseSpectrumTag } from "./spectrum_tag.ts";
import type { SpectrumValues } from "./spectrum_types.ts";

/** Options for {@linkcode spectrum}. */
export interface SpectrumOptions {
  /** Lets a bad tag have no effect and a bad directive stand as text, where they would throw. */
  readonly lenient?: boolean | undefined;
  /**
   * Reads names as CCFormat does: the eight names such as `red` are the basic colours, `Red` is
   * bold as well, and `reset` switches everything off.
   */
  readonly ccformat?: boolean | undefined;
}

const TOKENS = new RegExp(
  [
    String.raw`(?<open>@\{)(?:<(?<tag>[^<>@]*)>)?`,
    String.raw`@;(?:<(?<spaces>\d+) -?\d+>)?|@\[(?:<[^<>@]*>)?|@<\d+>|@%%|@[\]}.,?@ \n]|%[%!@,]`,
    String
      .raw`%(?<flags>[-+ #0]*)(?<width>[1-9]\d*)?(?:\.(?<precision>\d*))?[lnL]?(?<conversion>[a-zA-Z*]?)`,
    String.raw`[^@%]+|@`,
  ].join("|"),
  "g",
);

/**
 * The text for the tokens of OCaml's Format that are neither tags nor values. Nothing is laid out
 * here, so boxes vanish and break hints never break the line.
 */
const FIXED_TEXT = new Map([
  ...["@.", "@\n"].map((token) => [token, "\n"] as const),
  ...["@,", "@?", "@]", "%!", "%,"].map((token) => [token, ""] as const),
  ...["@@", "%@"].map((token) => [token, "@"] as const),
  ...["@%%", "%%"].map((token) => [token, "%"] as const),
  ...["@ ", "@;"].map((token) => [token, " "] as const),
]);

function optionalNumber(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}

class SpectrumParser {
  readonly #source: string;
  readonly #options: SpectrumOptions;
  readonly #list = new SpanList<PlacedSlot>();
  readonly #open: { outer: PackedStyle; token: string; offset: number }[] = [];
  #style = PLAIN;
  #slots = 0;

  constructor(source: string, options: SpectrumOptions) {
    this.#source = source;
    this.#options = options;
  }

  parse<Values>(): Template<Values> {
    for (const match of this.#source.matchAll(TOKENS)) {
      try {
        this.#read(match);
      } catch (error) {
        if (!this.#options.lenient) throw this.#located(error as Error, match.index);
        if (match[0].startsWith("%")) this.#addText(match[0]);
      }
    }
    const unclosed = this.#open.pop();
    if (!unclosed || this.#options.lenient) return templateOf(this.#list.items);
    const problem = `${describe(unclosed.token)} is never closed by "@}"`;
    throw new MarkupError(problem, this.#source, unclosed.offset);
  }

  #located(error: Error, offset: number): MarkupError {
    return error instanceof MarkupError
      ? error
      : new MarkupError(describeCause(error), this.#source, offset);
  }

  #addText(text: string): void {
    this.#list.push(showControls(text), this.#style);
  }

  #read({ 0: token, index: offset, groups }: RegExpExecArray): void {
    const { open, tag, spaces, flags, width, precision, conversion } = groups!;
    if (open) {
      this.#open.push({ outer: this.#style, token, offset });
      this.#style = this.#style.merge(this.#parseTag(tag, offset));
    } else if (token === "@}") {
      if (this.#open.length === 0) throw new SyntaxError('"@}" has no tag to close');
      this.#style = this.#open.pop()!.outer;
    } else if (flags !== undefined) {
      if (!conversion) throw new SyntaxError('expected a directive; write "%%" for a literal "%"');
      const name = `${this.#slots}`;
      const directive = {
        flags,
        width: optionalNumber(width),
        precision: optionalNumber(precision),
        conversion,
      };
      this.#list.pushOther({
        slot: createSlot(name, slotFor(name, directive)),
        style: this.#style,
      });
      this.#slots++;
    } else if (spaces !== undefined) {
      this.#addText(" ".repeat(expectInteger("break", "the spaces", Number(spaces), 0, MAX_WIDTH)));
    } else if (!/^@[[<]/.test(token)) {
      this.#addText(FIXED_TEXT.get(token) ?? token);
    }
  }

  #parseTag(tag: string | undefined, offset: number): PackedStyle {
    if (!tag?.trim()) throw new SyntaxError('expected a tag such as "<bold>" after "@{"');
    return parseSpectrumTag(tag, this.#options.ccformat ?? false, (within, parse) => {
      try {
        return parse();
      } catch (error) {
        // Finding a position takes time, and a lenient parse has no use for one.
        if (this.#options.lenient) throw error;
        throw this.#located(error as Error, offset + "@{<".length + within);
      }
    });
  }
}

/**
 * Reads a format string of OCaml's Spectrum: `@{<tag>…@}` with xterm's colour names, and printf
 * directives. The directives become the slots 0, 1, 2 and so on, so an array fills them, and for a
 * literal their types are inferred.
 *
 * @example
 * ```ts
 * import { spectrum } from "@tinct/tinct/dialects";
 * import assert from "node:assert/strict";
 *
 * const line = spectrum("@{<bold,dark-orange>%s@} %5.1f%%");
 * assert.equal(line.render(["cpu", 7.26], { level: 2 }), "\x1b[1;38;5;208mcpu\x1b[0m   7.3%");
 * ```
 */
export function spectrum<const Source extends string>(
  source: Source,
  options: SpectrumOptions = {},
): Template<SpectrumValues<Source>> {
  return new SpectrumParser(expectString("parse markup", "it", source), options).parse();
}
