import { bold, type Inline, italic, plain } from "./doc_markup.ts";
import type { CommandNode } from "./command.ts";
import type { Parameter } from "./term.ts";
import { oneOf } from "./types.ts";

export const HELP_FORMATS = oneOf(["auto", "plain", "groff", "pager"]);

const COMMON = { section: "COMMON OPTIONS" };
export const BRIEF_HELP: Parameter = {
  ...COMMON,
  title: "-h",
  names: ["-h"],
  about: "Show a summary.",
};
export const VERSION: Parameter = {
  ...COMMON,
  title: "--version",
  names: ["--version"],
  about: "Show the version.",
};
export const HELP: Parameter = {
  ...COMMON,
  title: "--help",
  names: ["--help"],
  about: "Show the manual.",
  converter: HELP_FORMATS,
  label: "FORMAT",
  isValueOptional: true,
};

/** A command, and those that lead to it. */
export class Route {
  readonly node: CommandNode;
  readonly parent: Route | undefined;
  readonly names: readonly string[];

  constructor(node: CommandNode, parent?: Route) {
    this.node = node;
    this.parent = parent;
    this.names = [...parent?.names ?? [], node.name];
  }

  /** Follows the words that name subcommands, and gives the words that are left. */
  static follow(root: CommandNode, words: readonly string[]): [Route, readonly string[]] {
    let route = new Route(root);
    for (let child; (child = route.node.children.get(words[route.names.length - 1] ?? ""));) {
      route = new Route(child, route);
    }
    return [route, words.slice(route.names.length - 1)];
  }

  /** This command or, if it has a default, the one that runs in its place. */
  get target(): Route {
    const fallback = this.node.declared.default;
    return fallback === undefined
      ? this
      : new Route(this.node.children.get(fallback)!, this).target;
  }

  inherited(field: "version" | "date"): string | undefined {
    return this.node.declared[field] ?? this.parent?.inherited(field);
  }

  /** Its own, and those built in whose names it has left free. */
  get parameters(): Parameter[] {
    const own = this.node.term.parameters;
    const builtIn = [BRIEF_HELP, HELP, ...this.inherited("version") ? [VERSION] : []];
    return [
      ...own,
      ...builtIn.filter(({ title }) => !own.some(({ names }) => names.includes(title))),
    ];
  }

  /** One line for each way to call it. */
  get synopses(): Inline[][] {
    const { term, positionals, children, declared } = this.node;
    const name = bold(this.names.join(" "));
    const options = term.parameters.filter(({ place, hidden }) => !place && !hidden);
    const own = [
      ...options.filter(({ isRequired }) => isRequired).map((
        { title, label },
      ) => [bold(title), plain(" "), italic(label!)]),
      ...options.some(({ isRequired }) => !isRequired) ? [slot("OPTION", false, true)] : [],
      ...positionals.filter(({ hidden }) => !hidden).map(({ label, isRequired, isRepeated }) =>
        slot(label!, isRequired, isRepeated)
      ),
    ];
    const withCommand = [slot("COMMAND", declared.default === undefined, false), [plain("...")]];
    return [...declared.run ? [own] : [], ...children.size > 0 ? [withCommand] : []]
      .map((parts) => [name, ...parts.flatMap((part) => [plain(" "), ...part])])
      .concat(declared.default === undefined ? [] : this.target.synopses);
  }
}

function slot(label: string, isRequired = false, isRepeated = false): Inline[] {
  const after = (isRequired ? "" : "]") + (isRepeated ? "..." : "");
  return [plain(isRequired ? "" : "["), italic(label), plain(after)];
}
