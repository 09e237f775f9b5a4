import { Palette } from "../color/palette.ts";
import { describe } from "../errors/describe.ts";
import { wrongType } from "../errors/expect.ts";
import { colorStyle, type PackedStyle } from "../style/style.ts";
import { styleOf, type Styler } from "./styler.ts";

/** Names of your own for markup tags: styles by name, or a palette, whose colours colour text. */
export type Theme = Readonly<Record<string, Styler>> | Palette;

/** A theme of either form, as markup uses it. */
export interface ThemeLookup {
  find(name: string): PackedStyle | undefined;
  names(): string[];
}

/** Checks a theme that a user passed. */
export function readTheme(theme: Theme = {}): ThemeLookup {
  if (theme instanceof Palette) {
    return {
      find(name: string): PackedStyle | undefined {
        const entry = theme.byName(name);
        return entry && colorStyle("foreground", entry.color);
      },
      names: () => theme.colors.map(({ name }) => name),
    };
  }
  if (typeof theme !== "object" || theme === null || Array.isArray(theme)) {
    throw wrongType("use theme", "it", "an object of styles or a Palette", theme);
  }
  const styles = new Map(
    Object.entries(theme).map((
      [name, styler],
    ) => [name, styleOf("use theme", describe(name), styler)]),
  );
  return { find: (name) => styles.get(name), names: () => [...styles.keys()] };
}
