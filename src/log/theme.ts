import { Palette, type PaletteEntry } from "../color/palette.ts";
import { describe } from "../errors/describe.ts";
import { expectOneOf, expectString, wrongType } from "../errors/expect.ts";
import { parseJsonFile } from "../errors/json_file.ts";
import { didYouMean } from "../errors/suggest.ts";
import { colorStyle, type PackedStyle, PLAIN } from "../style/style.ts";
import { styleOf, type Styler, stylerOf } from "../template/styler.ts";
import { parseTagItem, splitTag } from "../template/tag.ts";
import { readTheme } from "../template/theme.ts";

/** What a piece of a log line is. `level` is for levels that are not known. */
export type LogRole =
  | "time"
  | "trace"
  | "debug"
  | "info"
  | "warn"
  | "error"
  | "fatal"
  | "level"
  | "name"
  | "message"
  | "key"
  | "string"
  | "number"
  | "boolean"
  | "null"
  | "punctuation"
  | "block"
  | "url"
  | "path"
  | "address"
  | "uuid"
  | "method"
  | "highlight";

/** `default` uses the terminal's own colours, and so suits dark and light alike. */
export type LogThemeName = "default" | "dark" | "light" | "mono";

/** A built-in theme, or styles for some roles in place of the default ones. */
export type LogTheme = LogThemeName | Readonly<Partial<Record<LogRole, Styler>>>;

export const THEME_NAMES: readonly LogThemeName[] = ["default", "dark", "light", "mono"];

/** Each role's tag in each theme. The roles are in the kernel's order, from `ROLE_TIME` on. */
const TAGS: Readonly<Record<LogRole, readonly [string, string, string, string]>> = {
  time: ["dim", "#8b93a1", "#667080", "dim"],
  trace: ["dim", "#8b93a1", "#667080", "dim"],
  debug: ["magenta", "#b69cf5", "#7443c9", ""],
  info: ["green", "#6fc276", "#1c7a32", ""],
  warn: ["bold,yellow", "bold,#f0c060", "bold,#9a5b00", "bold"],
  error: ["bold,red", "bold,#ff6b73", "bold,#c8202c", "bold,underline"],
  fatal: ["bold,red,inverse", "bold,#ff6b73,inverse", "bold,#c8202c,inverse", "bold,inverse"],
  level: ["bold", "bold", "bold", ""],
  name: ["cyan", "#6cb0ff", "#1760c4", ""],
  message: ["", "", "", ""],
  key: ["dim", "#8fa3b8", "#566b82", "dim"],
  string: ["green", "#9ccf8f", "#35722a", ""],
  number: ["cyan", "#5fcbd6", "#0b7285", ""],
  boolean: ["magenta", "#d79bf0", "#9330b5", ""],
  null: ["dim,italic", "italic,#8b93a1", "italic,#667080", "italic"],
  punctuation: ["dim", "#8b93a1", "#667080", "dim"],
  block: ["", "", "", ""],
  url: ["underline,cyan", "underline,#6cb0ff", "underline,#1760c4", "underline"],
  path: ["green", "#9ccf8f", "#35722a", ""],
  address: ["magenta", "#f0a070", "#b04a10", ""],
  uuid: ["magenta", "#b69cf5", "#7443c9", ""],
  method: ["bold", "bold", "bold", "bold"],
  highlight: ["reset,bold,inverse", "reset,#000,bg:#ffd75f", "reset,#000,bg:#ffd75f", "inverse"],
};

export const ROLES = Object.keys(TAGS) as readonly LogRole[];

export type RoleStyles = Readonly<Record<LogRole, PackedStyle>>;

function parseTag(tag: string): PackedStyle {
  if (tag.trim() === "") return PLAIN;
  return splitTag(tag).reduce(
    (style, { item }) => style.merge(parseTagItem(item, readTheme())),
    PLAIN,
  );
}

function builtIn(action: string, name: unknown): Record<LogRole, PackedStyle> {
  const column = THEME_NAMES.indexOf(expectOneOf(action, "the theme", name, THEME_NAMES));
  return Object.fromEntries(
    ROLES.map((role) => [role, parseTag(TAGS[role][column]!)]),
  ) as RoleStyles;
}

function expectRole(action: string, key: string): LogRole {
  const role = key.trim().toLowerCase() as LogRole;
  if (ROLES.includes(role)) return role;
  throw new RangeError(`Cannot ${action}: unknown role ${describe(key)}${didYouMean(role, ROLES)}`);
}

/** The style of every role. */
export function resolveTheme(action: string, theme: LogTheme = "default"): RoleStyles {
  if (typeof theme !== "object" || theme === null) return builtIn(action, theme);
  const styles = builtIn(action, "default");
  for (const [key, styler] of Object.entries(theme)) {
    const role = expectRole(action, key);
    styles[role] = styleOf(action, `the style of ${describe(role)}`, styler);
    if (styles[role].link) throw new RangeError(`Cannot ${action}: ${describe(role)} has a link`);
  }
  return styles;
}

/**
 * Reads a theme file: a JSON object that gives roles the content of a markup tag, and may name a
 * built-in theme that it `extends`. A palette whose names are roles is a theme too.
 *
 * @example
 * ```ts
 * import { LogStream, parseLogTheme } from "@tinct/tinct/log";
 *
 * new LogStream({ theme: parseLogTheme('{ "extends": "light", "error": "bold,white,bg:#c00" }') });
 * ```
 */
export function parseLogTheme(json: string | Uint8Array): LogTheme {
  const action = "read theme";
  const file = parseJsonFile(action, json);
  if (typeof file !== "object" || file === null) throw wrongType(action, "it", "an object", file);
  if (Array.isArray(file)) {
    return Object.fromEntries(
      new Palette(file as PaletteEntry[]).colors.map(({ name, color }) => [
        expectRole(action, name),
        stylerOf(colorStyle("foreground", color)),
      ]),
    );
  }

  const entries = Object.entries(file);
  const base = entries.find(([key]) => key.trim().toLowerCase() === "extends");
  const styles = builtIn(
    action,
    base ? expectString(action, '"extends"', base[1]).trim().toLowerCase() : "default",
  );
  for (const [key, tag] of entries.filter((entry) => entry !== base)) {
    const role = expectRole(action, key);
    expectString(action, describe(key), tag);
    try {
      styles[role] = parseTag(tag);
    } catch (error) {
      const problem = (error as Error).message.replace(/^Cannot/, "cannot");
      throw new SyntaxError(`Cannot ${action} role ${describe(key)}: ${problem}`);
    }
  }
  return Object.fromEntries(ROLES.map((role) => [role, stylerOf(styles[role])]));
}
