import { Palette, type PaletteEntry } from "../color/palette.ts";
import type { ColorLevel } from "../detect/level.ts";
import { describe, describeCause } from "../errors/describe.ts";
import { expectOneOf, expectString, wrongType } from "../errors/expect.ts";
import { parseJsonFile } from "../errors/json_file.ts";
import { didYouMean } from "../errors/suggest.ts";
import { colorStyle, type PackedStyle, PLAIN } from "../style/style.ts";
import { styleOf, type Styler, stylerOf } from "../template/styler.ts";
import { parseTagItem, splitTag } from "../template/tag.ts";
import { readTheme } from "../template/markup_theme.ts";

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

/** A finer role. Unless a theme sets it, it looks like the `LogRole` that it falls back to. */
export type LogDetailRole =
  | "status1xx"
  | "status2xx"
  | "status3xx"
  | "status4xx"
  | "status5xx"
  | "exception"
  | "location";

type AnyRole = LogRole | LogDetailRole;

/** `default` has middle tones that read on dark and light alike. */
export type LogThemeName = "default" | "dark" | "light" | "mono";

/** A built-in theme, or styles for some roles in place of the default ones. */
export type LogTheme =
  | LogThemeName
  | Readonly<Partial<Record<LogRole, Styler>>>
  | Readonly<Partial<Record<LogRole | LogDetailRole, Styler>>>;

export const THEME_NAMES: readonly LogThemeName[] = ["default", "dark", "light", "mono"];

/**
 * Each role's tag in each theme, and last in the default theme at 16 colours, where the terminal's
 * own have to serve. Green, yellow, red and purple are for levels, so values are in blues.
 */
const TAGS: Readonly<Record<LogRole, readonly string[]>> = {
  time: ["244", "#8b93a1", "#667080", "dim", "dim"],
  trace: ["244", "#949494", "#707070", "dim", "dim"],
  debug: ["133", "#d79bf0", "#9330b5", "", "magenta"],
  info: ["28", "#6fc276", "#1c7a32", "", "green"],
  warn: ["bold,136", "bold,#f0c060", "bold,#9a5b00", "bold", "black,bgYellow"],
  error: ["bold,196", "bold,#ff6b73", "bold,#c8202c", "bold,underline", "bold,red"],
  fatal: [
    "bold,231,bg:160",
    "bold,#ff6b73,inverse",
    "bold,#c8202c,inverse",
    "bold,inverse",
    "bold,red,inverse",
  ],
  level: ["bold", "bold", "bold", "", "bold"],
  name: ["32", "#6cb0ff", "#1760c4", "", "cyan"],
  message: ["", "", "", "", ""],
  key: ["244", "#8fa3b8", "#566b82", "dim", "dim"],
  string: ["32", "#6cb8ff", "#0868b8", "", "blueBright"],
  number: ["30", "#5fcbd6", "#0b7285", "", "cyan"],
  boolean: ["30", "#5fcbd6", "#0b7285", "", "cyan"],
  null: ["italic,244", "italic,#8b93a1", "italic,#667080", "italic", "dim,italic"],
  punctuation: ["244", "#8b93a1", "#667080", "dim", "dim"],
  block: ["", "", "", "", ""],
  url: ["underline,32", "underline,#6cb8ff", "underline,#0868b8", "underline", "underline,cyan"],
  path: ["32", "#6cb8ff", "#0868b8", "", "blueBright"],
  address: ["31", "#4cc4f0", "#0072a8", "", "cyan"],
  uuid: ["67", "#8fa9d0", "#4a6a9a", "", "cyan"],
  method: ["bold", "bold", "bold", "bold", "bold"],
  highlight: [
    "reset,16,bg:221",
    "reset,#000,bg:#ffd75f",
    "reset,#000,bg:#ffd75f",
    "inverse",
    "reset,bold,inverse",
  ],
};

/** The role whose style each of these takes, unless a theme gives it one of its own. */
const FALLBACKS: Readonly<Record<LogDetailRole, LogRole>> = {
  status1xx: "debug",
  status2xx: "info",
  status3xx: "debug",
  status4xx: "warn",
  status5xx: "error",
  exception: "error",
  location: "path",
};

/** Every role that a theme can style. All but `highlight` have a namesake in the kernel's `Role`. */
export const ROLES = [
  ...Object.keys(TAGS).filter((role) => role !== "highlight"),
  ...Object.keys(FALLBACKS),
  "highlight",
] as readonly AnyRole[];

export type RoleStyles = Readonly<Record<AnyRole, PackedStyle>>;

function parseTag(tag: string): PackedStyle {
  if (tag.trim() === "") return PLAIN;
  return splitTag(tag).reduce(
    (style, { item }) => style.merge(parseTagItem(item, readTheme())),
    PLAIN,
  );
}

function builtIn(action: string, name: unknown, level: ColorLevel): Record<LogRole, PackedStyle> {
  const position = THEME_NAMES.indexOf(expectOneOf(action, "the theme", name, THEME_NAMES));
  const column = name === "default" && level === 1 ? THEME_NAMES.length : position;
  return Object.fromEntries(
    Object.entries(TAGS).map(([role, tags]) => [role, parseTag(tags[column]!)]),
  ) as Record<LogRole, PackedStyle>;
}

function expectRole(action: string, key: string): AnyRole {
  const role = key.trim().toLowerCase() as AnyRole;
  if (ROLES.includes(role)) return role;
  throw new RangeError(`Cannot ${action}: unknown role ${describe(key)}${didYouMean(role, ROLES)}`);
}

/** The style of every role. */
export function resolveTheme(
  action: string,
  level: ColorLevel,
  theme: LogTheme = "default",
): RoleStyles {
  const isCustom = typeof theme === "object" && theme !== null;
  const styles = builtIn(action, isCustom ? "default" : theme, level) as Record<
    AnyRole,
    PackedStyle
  >;
  for (const [key, styler] of Object.entries(isCustom ? theme : {})) {
    const role = expectRole(action, key);
    styles[role] = styleOf(action, `the style of ${describe(role)}`, styler);
    if (styles[role].link) throw new RangeError(`Cannot ${action}: ${describe(role)} has a link`);
  }
  for (const [role, fallback] of Object.entries(FALLBACKS)) {
    styles[role as LogDetailRole] ??= styles[fallback];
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
  const name = base ? expectString(action, '"extends"', base[1]).trim().toLowerCase() : "default";
  const styles: Partial<Record<AnyRole, PackedStyle>> = name === "default"
    ? {}
    : builtIn(action, name, 3);
  for (const [key, tag] of entries.filter((entry) => entry !== base)) {
    const role = expectRole(action, key);
    expectString(action, describe(key), tag);
    try {
      styles[role] = parseTag(tag);
    } catch (error) {
      throw new SyntaxError(`Cannot ${action} role ${describe(key)}: ${describeCause(error)}`);
    }
  }
  return Object.fromEntries(Object.entries(styles).map(([role, style]) => [role, stylerOf(style)]));
}
