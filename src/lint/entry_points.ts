/** What each of tinct's exports is to the lint rule. */

import { LAYERS, NAMED_STYLES, nameOn } from "../style/names.ts";

export type Entry = "." | "text" | "dialects" | "layout" | "log" | "terminal" | "command";

/**
 * What one of tinct's exports does with its arguments.
 *
 * - `style` can be called on content, and `styling` gives a style.
 * - `composer`, `parser` and `reader` give text, from content, markup and escapes.
 * - `tool` gives a string for a string, and text for text.
 * - `receiver` shows its strings as text, and so do the methods of what it gives.
 */
export type Role = "style" | "styling" | "composer" | "parser" | "reader" | "tool" | "receiver";

/** A specifier of the published package. It captures an entry point's name, or a path on jsr.io. */
const PUBLISHED =
  /^(?:(?:jsr:|npm:)?\/?(?:@tinct\/)?tinct(?:@[^/]*)?(?:\/(\w+))?|https:\/\/jsr\.io\/@tinct\/tinct\/[^/]+\/(.*))$/;
const OWN_ROOT = new URL("../../", import.meta.url).href;
const ENTRIES = ["text", "dialects", "layout", "log", "terminal", "command"];

/** The functions that give a style, such as `rgb` and `link`. */
const STYLINGS = new Set([
  "link",
  ...LAYERS.flatMap((layer) =>
    ["rgb", "hex", "ansi256", "color"].map((form) => nameOn(layer, form))
  ),
]);

const ROLES: Readonly<Record<Entry, Readonly<Partial<Record<Role, RegExp>>>>> = {
  ".": {
    style: /^style$/,
    composer: /^(t|concat|join|slot)$/,
    parser: /^markup$/,
    receiver: /^createWriter$/,
  },
  text: {
    reader: /^parseAnsi$/,
    tool: /^(wrap|pad|truncate|slice|gradient|highlight\w*|restyle)$/,
  },
  dialects: { parser: /^(caret|chalkTemplate|spectrum)$/ },
  layout: { composer: /^layout$/, receiver: /^[a-z]/ },
  log: { receiver: /^createLogger$/ },
  terminal: { composer: /^bar$/, receiver: /^([a-z]|Screen$)/ },
  command: { receiver: /^(Command|Usage)Error$/ },
};

/** The types whose values take strings as text. */
export const RECEIVER_TYPES = /^(Writer|Logger|Terminal|Task|Screen|CommandContext)$/;

function entryOfPath(path: string): Entry | undefined {
  const folder = /^src\/(\w+)\//.exec(path)?.[1];
  if (ENTRIES.includes(folder!)) return folder as Entry;
  return path === "mod.ts" || folder === "template" || folder === "writer" ? "." : undefined;
}

/**
 * The entry point that a file imports by a specifier. The drop-ins for chalk and `@std/fmt/colors`
 * count as none, since their strings are meant to nest.
 */
export function entryOf(specifier: string, filename: string): Entry | undefined {
  const published = PUBLISHED.exec(specifier);
  if (published) {
    const [, name, path] = published;
    if (path !== undefined) return entryOfPath(path);
    return name === undefined ? "." : ENTRIES.includes(name) ? name as Entry : undefined;
  }
  if (!/^(\.|\/|file:)/.test(specifier)) return undefined;
  // A path into the very copy that this plugin is part of.
  const importer = `file:///${filename.replaceAll("\\", "/").replace(/^\//, "")}`;
  const { href } = new URL(specifier, importer);
  return href.startsWith(OWN_ROOT) ? entryOfPath(href.slice(OWN_ROOT.length)) : undefined;
}

/** The role of a style's member, such as `bold` or `rgb` in `red.bold` or `red.rgb`. */
export function roleInChain(name: string): Role | undefined {
  return NAMED_STYLES.has(name) ? "style" : STYLINGS.has(name) ? "styling" : undefined;
}

export function roleOf(entry: Entry, name: string): Role | undefined {
  const listed = Object.entries(ROLES[entry]).find(([, names]) => names.test(name))?.[0];
  return listed as Role | undefined ?? (entry === "." ? roleInChain(name) : undefined);
}
