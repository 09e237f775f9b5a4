/** A command's manual, before it is written for a terminal or for groff. */

import type { FlatBlock } from "./command.ts";
import { showControls } from "../unicode/controls.ts";
import { bold, type Inline, italic, parseDoc, plain, type Variables } from "./doc_markup.ts";
import { EXIT_CRASH, EXIT_FAILURE, EXIT_USAGE } from "./errors.ts";
import { Route } from "./route.ts";
import type { Parameter } from "./term_node.ts";

/** A paragraph, a labelled item or some preformatted lines of a manual. */
export interface Block {
  readonly text: readonly Inline[];
  /** A label, such as an option's names, which makes the block an item of a list. */
  readonly label?: readonly Inline[];
  readonly isPre?: boolean;
  /** Whether no empty line comes before the block. */
  readonly isTight?: boolean;
}

/** Sections by name, in order, none of them empty. */
export type Manual = ReadonlyMap<string, readonly Block[]>;

/** The sections that start a manual. */
const OPENING = ["NAME", "SYNOPSIS", "DESCRIPTION"];
/** The sections that follow the opening ones and the headings that subcommands are listed under. */
const LEADING = ["COMMANDS", "ARGUMENTS", "OPTIONS"];
/** The sections that end a manual, in order. A section with any other name comes before them. */
const TRAILING = [
  "GLOBAL OPTIONS",
  "COMMON OPTIONS",
  "EXIT STATUS",
  "ENVIRONMENT",
  "FILES",
  "BUGS",
  "EXAMPLES",
  "AUTHORS",
  "SEE ALSO",
];

const EXITS = {
  0: "Success.",
  [EXIT_FAILURE]: "A failure, which is described on standard error.",
  [EXIT_USAGE]: "A mistake on the command line.",
  [EXIT_CRASH]: "An unexpected error, which is a bug.",
};

function variablesOf({ names }: Route, others: Readonly<Record<string, Inline>> = {}): Variables {
  return new Map(Object.entries({
    tool: bold(names[0]!),
    cmd: bold(names.join(" ")),
    "cmd.name": bold(names.at(-1)!),
    "cmd.parent": bold(names.slice(0, -1).join(" ") || names[0]!),
    ...others,
  }));
}

function separated(
  items: readonly (readonly Inline[])[],
  separator: string,
  last = separator,
): Inline[] {
  return items.flatMap((item, i) =>
    i === 0 ? item : [plain(i === items.length - 1 ? last : separator), ...item]
  );
}

export function aboutCommand(route: Route): Inline[] {
  return parseDoc(route.node.declared.about ?? "", variablesOf(route));
}

export function aboutParameter(
  route: Route,
  { about = "", title, label = "", env = "" }: Parameter,
): Inline[] {
  return parseDoc(
    about,
    variablesOf(route, { opt: bold(title), docv: italic(label), env: bold(env) }),
  );
}

export const ABOUT_HELP = "Show the manual of a command.";

/** A command's subcommands, by their headings in the order of their first use. */
export function commandLists(route: Route): [heading: string, items: Block[]][] {
  const lists = new Map<string, Block[]>();
  function add(heading = "Commands", name: string, text: Inline[]): void {
    lists.set(heading, [...lists.get(heading) ?? [], { label: [bold(name)], text }]);
  }
  for (const child of route.node.listedChildren) {
    const note = plain(child.name === route.node.declared.default ? " (default)" : "");
    add(child.declared.section, child.name, [...aboutCommand(new Route(child, route)), note]);
  }
  if (route.hasHelpCommand) add(undefined, "help", [plain(ABOUT_HELP)]);
  return [...lists];
}

export function parameterItem(route: Route, parameter: Parameter): Block {
  const { names, negatable, label, converter, isValueOptional, defaultText, env, place } =
    parameter;
  const shown = (negatable ? names.slice(0, -1) : names).map((name) =>
    name === negatable ? `--[no-]${name.slice(2)}` : name
  );
  const joiner = place ? "" : shown.at(-1)!.startsWith("--") ? "=" : isValueOptional ? "" : " ";
  const value = label === undefined
    ? []
    : isValueOptional
    ? [plain(`[${joiner}`), italic(label), plain("]")]
    : [plain(joiner), italic(label)];
  const choices = converter?.choices?.map((choice) => [bold(choice)]);
  const notes = [
    choices && separated(choices, ", ", " or "),
    parameter.isRequired && !place && [plain("required")],
    parameter.isRepeated && !place && [plain("may be repeated")],
    defaultText && [plain("default "), bold(defaultText)],
    parameter.impliedText && [plain("alone it means "), bold(parameter.impliedText)],
    env && [plain("variable "), bold(env)],
  ].filter((note) => Array.isArray(note));
  const about = aboutParameter(route, parameter);
  return {
    label: [...separated(shown.map((name) => [bold(name)]), ", "), ...value],
    text: notes.length === 0
      ? about
      : [...about, plain(" ("), ...separated(notes, "; "), plain(")")],
  };
}

function referencesOf(route: Route): Inline[][] {
  const { parent, node } = route;
  const pages = (node.declared.seeAlso ?? []).map((other) => {
    if ("page" in other) return [other.page, other.section ?? 1] as const;
    const { names } = node.children.has(other.command) ? route : parent ?? route;
    return [[...names, other.command].join("-"), 1] as const;
  });
  if (parent) pages.unshift([parent.names.join("-"), 1]);
  return pages.map(([name, section]) => [bold(name), plain(`(${section})`)]);
}

/** Adds the blocks of a declaration's `man`, each to the section that it was written in. */
function addWritten(
  add: (section: string, block: Block) => void,
  blocks: readonly FlatBlock[],
  variables: Variables,
): void {
  let [section, isTight] = ["DESCRIPTION", false];
  const read = (source: string): Inline[] => parseDoc(source, variables);
  for (const block of blocks) {
    if (typeof block === "string") add(section, { text: read(block), isTight });
    else if ("section" in block) section = block.section;
    else if ("pre" in block) add(section, { text: read(block.pre), isPre: true, isTight });
    else if ("label" in block) {
      add(section, { label: read(block.label), text: read(block.text), isTight });
    }
    isTight = typeof block !== "string" && "noBlank" in block;
  }
}

export function manualOf(route: Route): Manual {
  const sections = new Map<string, Block[]>();
  const nameOf = (section: string): string =>
    showControls(section).toUpperCase().replace(/\s+/g, " ");
  function add(section: string, block: Block): void {
    const name = nameOf(section);
    if (!sections.has(name)) sections.set(name, []);
    sections.get(name)!.push(block);
  }
  const { declared, man } = route.node;
  addWritten(add, man, variablesOf(route));

  // A NAME or a SYNOPSIS that the author wrote takes the place of the generated one.
  const about = aboutCommand(route);
  if (!sections.has("NAME")) {
    add("NAME", {
      text: [plain(route.names.join("-") + (about.length > 0 ? " - " : "")), ...about],
    });
  }
  if (!sections.has("SYNOPSIS")) {
    for (const text of route.synopses) add("SYNOPSIS", { text, isTight: true });
  }

  const lists = commandLists(route), { globalOptions } = route;
  for (const [heading, items] of lists) items.forEach((item) => add(heading, item));
  for (const parameter of route.parameters.filter(({ hidden }) => !hidden)) {
    const { section, place, env, title } = parameter;
    const item = parameterItem(route, parameter);
    const kind = globalOptions.includes(parameter) ? "GLOBAL OPTIONS" : "OPTIONS";
    if (!place || item.text.length > 0) add(section ?? (place ? "ARGUMENTS" : kind), item);
    if (env) {
      add("ENVIRONMENT", { label: [bold(env)], text: [plain("See "), bold(title), plain(".")] });
    }
  }
  for (const [name, text] of Object.entries(declared.variables ?? {})) {
    add("ENVIRONMENT", {
      label: [bold(name)],
      text: parseDoc(text, variablesOf(route, { env: bold(name) })),
    });
  }
  for (const [code, text] of Object.entries({ ...EXITS, ...declared.exits })) {
    add("EXIT STATUS", {
      label: [plain(code)],
      text: parseDoc(text, variablesOf(route, { status: plain(code) })),
    });
  }
  const references = referencesOf(route);
  if (references.length > 0) add("SEE ALSO", { text: separated(references, ", ") });

  const leading = [...OPENING, ...lists.map(([heading]) => nameOf(heading)), ...LEADING];
  const others = [...sections.keys()].filter((name) => !TRAILING.includes(name));
  const order = [...leading, ...others, ...TRAILING].filter((name) => sections.has(name));
  return new Map(order.map((name) => [name, sections.get(name)!]));
}
