import { paint } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import { pushAll, SpanList } from "../style/span.ts";
import { fitSpans } from "../style/fit.ts";
import { PLAIN } from "../style/style.ts";
import { parseMarkup } from "../template/markup.ts";
import { readTheme, type Theme } from "../template/theme.ts";
import { stylerOf } from "../template/styler.ts";
import { isHole, type Part } from "../template/tree.ts";
import { parseSpans } from "../text/parse.ts";
import { DIVIDER, FRAME, SELECT_REST, SELECT_SLOT } from "./kernel/layout.ts";
import { MAX_RESTYLED_LENGTH } from "./options.ts";
import { parseSelector, type Selector } from "./selectors.ts";
import { ROLES, type RoleStyles } from "./theme.ts";

const REST = "...";

/** Puts the values that the kernel has picked out of a record into a user's markup. */
export class RecordTemplate {
  /** One for each slot, in order. */
  readonly selectors: readonly Selector[];
  readonly #parts: readonly Part[];
  readonly #target: Target;

  /** The markup's tags may name the roles of the theme. */
  constructor(action: string, source: string, styles: RoleStyles, target: Target) {
    const theme: Theme = Object.fromEntries(ROLES.map((role) => [role, stylerOf(styles[role])]));
    this.#parts = parseMarkup(source, readTheme(theme));
    this.#target = target;
    // A slot inside a tag takes that style in place of the theme's.
    this.selectors = this.#parts.filter(isHole).map(({ field: { name }, style }) =>
      parseSelector(action, name === REST ? SELECT_REST : SELECT_SLOT, name, style !== PLAIN)
    );
  }

  /** The line as it is shown. One that is not a record's comes back unchanged. */
  apply(line: string): string {
    if (line.charCodeAt(0) !== FRAME) return line;
    const [prefix, ...values] = line.slice(1).split(String.fromCharCode(DIVIDER));
    if (line.length > MAX_RESTYLED_LENGTH) {
      return prefix +
        this.#parts.map((part) => isHole(part) ? values.shift() : paint([part], this.#target)).join(
          "",
        );
    }
    const list = new SpanList();
    pushAll(list, parseSpans(prefix!));
    let next = 0;
    for (const part of this.#parts) {
      if (isHole(part)) {
        const spans = parseSpans(values[next++]!);
        pushAll(list, part.field.fit ? fitSpans(spans, part.field.fit) : spans, part.style);
      } else {
        list.push(part.text, part.style);
      }
    }
    return paint(list.items, this.#target);
  }
}
