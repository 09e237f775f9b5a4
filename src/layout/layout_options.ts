import { expectNumber } from "../errors/expect.ts";
import { readVariable } from "../runtime/environment.ts";
import { DEFAULT_WIDTH, terminalColumns } from "../runtime/streams.ts";
import { type LayoutTheme, type RoleStyles, stylesOf } from "./layout_theme.ts";

/** How a document is laid out. */
export interface LayoutOptions {
  /** The columns to fit, which may be `Infinity`. The default is the terminal's, or 80. */
  readonly width?: number | undefined;
  /** How roles look. */
  readonly theme?: LayoutTheme | undefined;
  /** Whether borders and marks are drawn in ASCII. By default they are in a locale that is not UTF-8. */
  readonly ascii?: boolean | undefined;
}

/** `LayoutOptions`, checked and with the defaults filled in. */
export interface Setting {
  readonly width: number;
  /** The width of the whole layout, also inside a cell. */
  readonly pageWidth: number;
  readonly styles: RoleStyles;
  readonly isAscii: boolean;
}

/** Checks a width, which may be `Infinity`, and rounds it down. `action` completes "Cannot …". */
export function expectWidth(action: string, width: number): number {
  return width === Infinity ? width : Math.floor(expectNumber(action, "width", width, 0));
}

/**
 * Whether the locale is set and is not UTF-8. Where none is set, or none may be read, the terminal
 * most likely takes UTF-8.
 */
export function localeLacksUtf8(): boolean {
  const locale = readVariable("LC_ALL") || readVariable("LC_CTYPE") || readVariable("LANG");
  return !!locale && !/utf-?8/i.test(locale);
}

export function settingOf({ width, theme, ascii }: LayoutOptions): Setting {
  const pageWidth = expectWidth("lay out", width ?? terminalColumns() ?? DEFAULT_WIDTH);
  return {
    width: pageWidth,
    pageWidth,
    styles: stylesOf("lay out", theme),
    isAscii: ascii ?? localeLacksUtf8(),
  };
}
