import { describe } from "../errors/describe.ts";
import { expectOneOf, wrongType } from "../errors/expect.ts";
import type { PackedStyle } from "../style/style.ts";
import { styleOf, type Styler } from "../template/styler.ts";
import { blue, bold, cyan, dim, green, magenta, red, style, yellow } from "../template/styles.ts";

/** What a part of a document means. A theme says how that looks. */
export type LayoutRole =
  | "string"
  | "number"
  | "boolean"
  | "nullish"
  | "key"
  | "name"
  | "punctuation"
  | "error"
  | "note"
  | "heading"
  | "link"
  | "code"
  | "border";

/** Styles for some roles. The others keep their defaults. */
export type LayoutTheme = { readonly [Name in LayoutRole]?: Styler | undefined };

export type RoleStyles = Readonly<Record<LayoutRole, PackedStyle>>;

const DEFAULTS: Readonly<Record<LayoutRole, Styler>> = {
  string: green,
  number: yellow,
  boolean: magenta,
  nullish: dim,
  key: cyan,
  name: bold,
  punctuation: style,
  error: red.bold,
  note: dim,
  heading: bold,
  link: blue.underline,
  code: style,
  border: dim,
};

export const ROLES = Object.keys(DEFAULTS) as LayoutRole[];

/** Checks a theme, and gives the style of every role. `action` completes "Cannot …". */
export function stylesOf(action: string, theme: LayoutTheme = {}): RoleStyles {
  if (typeof theme !== "object" || theme === null) {
    throw wrongType(action, "theme", "an object of styles", theme);
  }
  for (const name of Object.keys(theme)) expectOneOf(action, "a role", name, ROLES);
  return Object.fromEntries(
    ROLES.map((role) => [role, styleOf(action, describe(role), theme[role] ?? DEFAULTS[role])]),
  ) as RoleStyles;
}
