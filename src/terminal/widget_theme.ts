/** The symbols and styles of every widget. */

import { describe } from "../errors/describe.ts";
import { expectOneOf, expectString, wrongType } from "../errors/expect.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import { bold, cyan, dim, green, red } from "../template/styles.ts";
import { width } from "../text/width.ts";
import { ifRecord, ifType } from "./loose_members.ts";

/** What widgets draw besides your text. */
export interface WidgetSymbols {
  /** Before a question. */
  readonly question: string;
  /** Before an answer, or a task that worked. */
  readonly done: string;
  /** Before a task that failed, or a question that was broken off. */
  readonly failed: string;
  /** Before the choice that a menu is on. */
  readonly pointer: string;
  /** Before a choice that is ticked. */
  readonly checked: string;
  /** Before a choice that is not ticked. */
  readonly unchecked: string;
  /** A whole cell of a bar. */
  readonly bar: string;
  /** The half cell at the end of a bar. */
  readonly barTip: string;
  /** A cell that the bar has not reached. */
  readonly track: string;
  /** In place of what is cut off. */
  readonly ellipsis: string;
  /** Between two hints. */
  readonly divider: string;
  /** The keys that move up and down, in a hint. */
  readonly upDown: string;
  /** The keys that move sideways, in a hint. */
  readonly leftRight: string;
}

/** What a part of a widget means. */
export type WidgetRole = "question" | "accent" | "success" | "error" | "muted";

/** How widgets look. What it leaves out keeps its default. */
export interface WidgetTheme {
  /** Whether the defaults are ASCII. They are in a locale that is not UTF-8. */
  readonly ascii?: boolean | undefined;
  /** Symbols by name. */
  readonly symbols?: Partial<WidgetSymbols> | undefined;
  /** The frames of a spinner. */
  readonly spinner?: readonly string[] | undefined;
  /** Styles by role. */
  readonly styles?: { readonly [Role in WidgetRole]?: Styler } | undefined;
}

/** A theme, checked and complete. */
export interface Look extends Readonly<Record<WidgetRole, Styler>> {
  readonly isAscii: boolean;
  readonly symbols: WidgetSymbols;
  readonly spinner: readonly string[];
}

export const FRAME_MS = 80;

const ACTION = "use widget theme";
const STYLES: Readonly<Record<WidgetRole, Styler>> = {
  question: bold,
  accent: cyan,
  success: green,
  error: red,
  muted: dim,
};
/** Each default symbol, in Unicode and in ASCII. */
const SYMBOLS: Readonly<Record<keyof WidgetSymbols, readonly [string, string]>> = {
  question: ["?", "?"],
  done: ["✔", "+"],
  failed: ["✖", "x"],
  pointer: ["❯", ">"],
  checked: ["◼", "[x]"],
  unchecked: ["◻", "[ ]"],
  bar: ["━", "="],
  barTip: ["╸", ">"],
  track: ["─", "-"],
  ellipsis: ["…", "..."],
  divider: ["·", "|"],
  upDown: ["↑↓", "up/down"],
  leftRight: ["←→", "left/right"],
};
const ONE_CELL = ["bar", "barTip", "track"];

function checkedSymbol(name: string, symbol: unknown): string {
  expectOneOf(ACTION, "a symbol's name", name, Object.keys(SYMBOLS));
  const text = expectString(ACTION, describe(name), symbol);
  if (!ONE_CELL.includes(name) || width(text) === 1) return text;
  throw new RangeError(
    `Cannot ${ACTION}: expected ${describe(name)} to be one column wide, got ${describe(text)}`,
  );
}

/** The parts of a loose `theme` member that have a theme's types. */
export function themeIn(member: unknown): WidgetTheme {
  const { ascii, symbols, spinner, styles } = ifRecord(member) ?? {};
  return {
    ascii: ifType("boolean", ascii),
    symbols: ifRecord(symbols),
    spinner: Array.isArray(spinner) ? spinner : undefined,
    styles: ifRecord(styles),
  };
}

export function lookOf(theme: WidgetTheme, isAsciiByDefault: boolean): Look {
  if (typeof theme !== "object" || theme === null) {
    throw wrongType(ACTION, "it", "an object", theme);
  }
  const { ascii: isAscii = isAsciiByDefault, symbols = {}, styles = {} } = theme;
  const { spinner = [...isAscii ? "-\\|/" : "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"] } = theme;
  if (!Array.isArray(spinner) || spinner.length === 0) {
    throw wrongType(ACTION, "spinner", "an array of frames", spinner);
  }
  for (const [role, styler] of Object.entries(styles)) {
    styleOf(ACTION, describe(expectOneOf(ACTION, "a role", role, Object.keys(STYLES))), styler);
  }
  return {
    ...STYLES,
    ...styles,
    isAscii,
    spinner: spinner.map((frame) => expectString(ACTION, "each frame", frame)),
    symbols: Object.fromEntries([
      ...Object.entries(SYMBOLS).map(([name, forms]) => [name, forms[Number(isAscii)]]),
      ...Object.entries(symbols).map(([name, symbol]) => [name, checkedSymbol(name, symbol)]),
    ]) as unknown as WidgetSymbols,
  };
}

/** The frame that a spinner shows after so many milliseconds. */
export function frameAt({ spinner }: Look, elapsed: number): string {
  return spinner[Math.floor(elapsed / FRAME_MS) % spinner.length]!;
}
