/** Declaring a command. */

import type { VariableLookup } from "../detect/level.ts";
import { describe } from "../errors/describe.ts";
import { expectInteger, expectOneOf, expectString, wrongType } from "../errors/expect.ts";
import type { Writer } from "../writer/writer.ts";
import { checkDoc } from "./doc_markup.ts";
import { expectKey, keyAdvice, type WithKeyAdvice } from "./misnamed.ts";
import { inPlaceOrder } from "./positionals.ts";
import type { ArgsOf, Terms } from "./term.ts";
import { all, type Parameter, type TermNode, termNode } from "./term_node.ts";

/** A piece of a manual. A string is a paragraph, and all text is documentation markup. */
export type ManBlock =
  | string
  | { readonly section: string }
  | { readonly pre: string }
  | { readonly label: string; readonly text: string }
  | { readonly noBlank: true }
  | readonly ManBlock[];

/**
 * A reference to another manual: that of a sibling or a subcommand, or any man page, by default in
 * section 1.
 */
export type CrossReference =
  | { readonly command: string }
  | { readonly page: string; readonly section?: number | undefined };

/** What a handler has besides its arguments. The two Writers are flushed when it ends. */
export interface CommandContext {
  /** The tool's name, and then those of the subcommands that led to this command. */
  readonly names: readonly string[];
  /** Reads an environment variable, and never prompts for permission. */
  readonly env: VariableLookup;
  /** The evaluation's standard output. */
  readonly stdout: Writer;
  /** The evaluation's standard error. */
  readonly stderr: Writer;
}

/** What {@linkcode command} takes: a command's name, arguments, handler and documentation. */
export interface CommandDeclaration<Args extends Terms> {
  /** The word that runs the command. */
  readonly name: string;
  /** One line on what the command does. */
  readonly about?: string | undefined;
  /** The version to show. It gives the command and its subcommands the option `--version`. */
  readonly version?: string | undefined;
  /** The date on the command's man page, as `2026-01-31`. */
  readonly date?: string | undefined;
  /** The command's options and positionals. */
  readonly args?: Args | undefined;
  /** The handler, which does the work. With subcommands, it runs when none is named. */
  readonly run?: ((args: ArgsOf<Args>, context: CommandContext) => unknown) | undefined;
  /** The command's subcommands. */
  readonly commands?: readonly Command[] | undefined;
  /** The subcommand that runs when none is named. */
  readonly default?: string | undefined;
  /** The body of the command's manual, which starts in the section DESCRIPTION. */
  readonly man?: readonly ManBlock[] | undefined;
  /** What the command's own exit codes mean. */
  readonly exits?: Readonly<Record<number, string>> | undefined;
  /** Help on the environment variables that the handler itself reads, by their names. */
  readonly variables?: Readonly<Record<string, string>> | undefined;
  /** The manuals that the section SEE ALSO lists. */
  readonly seeAlso?: readonly CrossReference[] | undefined;
  /** Whether help and completion leave the command out. */
  readonly hidden?: boolean | undefined;
  /** The heading that the command stands under in its parent's help, in place of "Commands". */
  readonly section?: string | undefined;
}

/**
 * The declaration of a command that has global options: `Globals` are those that it shares with its
 * subcommands, and `Given` those that it inherits.
 */
export interface SharingDeclaration<Args extends Terms, Globals extends Terms, Given extends Terms>
  extends Omit<CommandDeclaration<Args>, "run" | "commands"> {
  /** Options that the command and every one below it take, before or after their names. */
  readonly globals?: Globals | undefined;
  /** The handler, which does the work. With subcommands, it runs when none is named. */
  readonly run?:
    | ((args: ArgsOf<Args & Globals & Given>, context: CommandContext) => unknown)
    | undefined;
  /** The subcommands, or a function that declares them with a `command` that knows the globals. */
  readonly commands?:
    | readonly Command[]
    | ((command: CommandMaker<Globals & Given>) => readonly Command[])
    | undefined;
}

/**
 * The type of {@linkcode command} for subcommands, whose handlers also get the globals in `Given`.
 */
export interface CommandMaker<Given extends Terms> {
  /** Declares a command that adds globals of its own. */
  <Args extends Terms = Record<never, never>, Globals extends Terms = Record<never, never>>(
    declaration: WithKeyAdvice<
      SharingDeclaration<Args, Globals, Given> & { readonly globals: Globals }
    >,
  ): Command;
  /** Declares a command that adds no globals. */
  <Args extends Terms = Record<never, never>>(
    declaration: WithKeyAdvice<SharingDeclaration<Args, Record<never, never>, Given>>,
  ): Command;
}

type Declaration = SharingDeclaration<Terms, Terms, Terms>;

/** A declared command. */
export interface Command {
  /** The word that runs the command. */
  readonly name: string;
}

export type FlatBlock = Exclude<ManBlock, readonly ManBlock[]>;

function flatten(blocks: readonly ManBlock[]): FlatBlock[] {
  return blocks.flatMap((block) => Array.isArray(block) ? flatten(block) : [block as FlatBlock]);
}

function checkBlock(block: FlatBlock): void {
  if (typeof block === "string") checkDoc(block);
  else if (typeof block !== "object" || block === null) {
    throw wrongType("declare a manual", "each block", "a string or an object", block);
  } else if ("section" in block) expectString("declare a manual", "section", block.section);
  else if ("pre" in block) checkDoc(block.pre);
  else if ("noBlank" in block) return;
  else if (["label", "text"].some((key) => key in block)) {
    for (const key of ["label", "text"] as const) {
      checkDoc(expectKey("declare a manual", block, key));
    }
  } else {
    throw new TypeError(
      "Cannot declare a manual: expected each block to be a string, { section }, { pre }, " +
        `{ label, text } or { noBlank }${keyAdvice(block, "section", "pre", "label", "text")}`,
    );
  }
}

/** What a `Command` is at run time: a checked declaration, with its subcommands. */
export class CommandNode implements Command {
  readonly name: string;
  readonly declared: Declaration;
  readonly term: TermNode<ArgsOf<Terms>>;
  readonly globals: TermNode<ArgsOf<Terms>>;
  readonly positionals: readonly Parameter[];
  readonly man: readonly FlatBlock[];
  readonly children = new Map<string, CommandNode>();

  constructor(declared: Declaration) {
    if (Object(declared) !== declared) {
      throw wrongType("declare a command", "it", "an object such as { name, run }", declared);
    }
    this.name = expectKey("declare a command", declared, "name");
    // The name is written into shell scripts and man pages.
    if (!/^[A-Za-z\d][\w.+-]*$/.test(this.name)) {
      this.#fail("a name has only letters, digits and _ . + -");
    }
    this.declared = declared;
    this.term = termNode("args", all(declared.args ?? {}));
    this.globals = termNode("globals", all(declared.globals ?? {}));
    this.positionals = inPlaceOrder(this.term.parameters);
    this.man = flatten(declared.man ?? []);
    const { commands = [] } = declared;
    const children = typeof commands === "function"
      ? commands(command as CommandMaker<Terms>)
      : commands;
    for (const child of children.map(commandNode)) {
      if (this.children.has(child.name)) {
        this.#fail(`it has two commands named ${describe(child.name)}`);
      }
      this.children.set(child.name, child);
    }
    this.#checkShape();
    this.#checkGlobals();
    this.#checkDocumentation();
  }

  get listedChildren(): CommandNode[] {
    return [...this.children.values()].filter(({ declared }) => !declared.hidden);
  }

  #checkShape(): void {
    const { run, default: fallback } = this.declared;
    const advice = (): string => keyAdvice(this.declared, "run", "commands");
    if (run === undefined ? this.children.size === 0 : typeof run !== "function") {
      this.#fail(`it needs a run function or commands${advice()}`);
    }
    if (!run && this.term.parameters.length > 0) {
      this.#fail(`it has args but no run${advice() || "; to share options, make them globals"}`);
    }
    if (run && fallback !== undefined) this.#fail("it has both run and a default command");
    if (fallback !== undefined) {
      expectOneOf(`declare ${describe(this.name)}`, "default", fallback, [...this.children.keys()]);
    }
    const parameters = [...this.term.parameters, ...this.globals.parameters];
    for (const name of parameters.flatMap(({ names }) => names)) {
      if (name === "--help" || (name === "--version" && this.declared.version)) {
        this.#fail(`${name} is built in`);
      }
    }
  }

  /**
   * Throws if a global is a positional, or if another option here or below has its name or its key.
   */
  #checkGlobals(): void {
    const { parameters } = this.globals, { globals = {} } = this.declared;
    if (parameters.length === 0) return;
    if (parameters.some(({ place }) => place)) this.#fail("a positional cannot be global");
    const owners = new Map(parameters.flatMap((each) => each.names.map((name) => [name, each])));
    const below: CommandNode[] = [this];
    for (const { name, term, globals: shared, declared, children } of below) {
      const clash = [...term.parameters, ...shared.parameters]
        .flatMap((each) => each.names.filter((name) => (owners.get(name) ?? each) !== each))[0] ??
        [declared.args, declared.globals].flatMap((terms = {}) => Object.entries(terms))
          .find(([key, term]) => Object.hasOwn(globals, key) && globals[key] !== term)?.[0];
      if (clash) this.#fail(`${describe(clash)} is global, and ${describe(name)} has another`);
      below.push(...children.values());
    }
  }

  #checkDocumentation(): void {
    const { about = "", exits = {}, variables = {}, date, section = "" } = this.declared;
    checkDoc(about);
    expectString("declare a command", "section", section);
    this.man.forEach(checkBlock);
    if (date !== undefined && new Date(date).toJSON()?.slice(0, 10) !== date) {
      this.#fail("expected a date such as 2026-01-31");
    }
    for (const text of Object.values(variables)) checkDoc(text, ["env"]);
    for (const [code, text] of Object.entries(exits)) {
      expectInteger(`declare ${describe(this.name)}`, "an exit code", Number(code), 0, 255);
      checkDoc(text, ["status"]);
    }
    for (const child of this.children.values()) {
      for (const other of child.declared.seeAlso ?? []) {
        if (
          "command" in other && !this.children.has(other.command) &&
          !child.children.has(other.command)
        ) {
          this.#fail(
            `${describe(child.name)} refers to ${describe(other.command)}, which is no command`,
          );
        }
      }
    }
  }

  #fail(problem: string): never {
    throw new TypeError(`Cannot declare ${describe(this.name)}: ${problem}`);
  }
}

export function commandNode(given: Command): CommandNode {
  if (given instanceof CommandNode) return given;
  throw wrongType("use a command", "it", "what command() gives", given);
}

/** Declares a command with `globals`, which its handler and those of its subcommands are given too. */
export function command<
  Args extends Terms = Record<never, never>,
  Globals extends Terms = Record<never, never>,
>(
  declaration: WithKeyAdvice<
    SharingDeclaration<Args, Globals, Record<never, never>> & { readonly globals: Globals }
  >,
): Command;
/** Declares a command. The type of the handler's arguments follows from `args`, and a mistake throws. */
export function command<Args extends Terms = Record<never, never>>(
  declaration: WithKeyAdvice<CommandDeclaration<Args>>,
): Command;
export function command(declaration: object): Command {
  return new CommandNode(declaration as Declaration);
}
