/** Running a command on a command line. */

import type { VariableLookup } from "../detect/level.ts";
import { describe, describeChoices } from "../errors/describe.ts";
import { expectString } from "../errors/expect.ts";
import { didYouMean } from "../errors/suggest.ts";
import { readVariable } from "../runtime/environment.ts";
import { commandLine, setExitCode } from "../runtime/process.ts";
import type { Sink } from "../runtime/streams.ts";
import { t } from "../template/compose.ts";
import { bold, red } from "../template/styles.ts";
import { type Command, type CommandContext, type CommandNode, commandNode } from "./command.ts";
import { LazyContext } from "./context.ts";
import { convert } from "./converter.ts";
import { textOf } from "./doc_markup.ts";
import { CommandError, EXIT_CRASH, EXIT_USAGE, UsageError } from "./errors.ts";
import { BRIEF_HELP, HELP, HELP_FORMATS, Route, VERSION } from "./route.ts";
import { Scan } from "./scan.ts";
import { type Term, termNode } from "./term.ts";

/** What a command line comes with. Each is by default the process's own. */
export interface PeekOptions {
  /** The words after the tool's name. */
  readonly args?: readonly string[] | undefined;
  /** The environment. */
  readonly env?: Readonly<Record<string, string | undefined>> | VariableLookup | undefined;
}

/** Options for {@linkcode evaluate}. */
export interface EvaluateOptions extends PeekOptions {
  /** Where help and the handler's output go. */
  readonly stdout?: Sink | undefined;
  /** Where errors go. */
  readonly stderr?: Sink | undefined;
}

/** How an evaluation ended. */
export type Outcome =
  | { readonly kind: "ran"; readonly code: 0; readonly value: unknown }
  | { readonly kind: "help" | "version" | "completion"; readonly code: 0 }
  | {
    readonly kind: "usage" | "failure" | "crash";
    readonly code: number;
    readonly error: unknown;
  };

function lookupOf(env: PeekOptions["env"] = readVariable): VariableLookup {
  return typeof env === "function"
    ? env
    : (name) => Object.hasOwn(env, name) ? env[name] : undefined;
}

function wordsOf({ args = commandLine() }: PeekOptions): string[] {
  return args.map((word) => expectString("read a command line", "each argument", word));
}

/** The mistake, if the words should have started with a subcommand's name. */
function commandMistake(route: Route, words: readonly string[]): UsageError | undefined {
  const [{ node }, [word]] = [route.target, words];
  const names = route.node.listedChildren.map(({ name }) => name);
  const expected = `expected ${describeChoices(names)}`;
  if (word === undefined || word.startsWith("-")) {
    const isOnlyOption = word?.startsWith("--") && word !== "--" &&
      !words.some((each) => names.includes(each));
    if (node.declared.run || isOnlyOption) return undefined;
    return new UsageError(
      `a command is missing${word ? ` before ${describe(word)}` : ""}: ${expected}`,
    );
  }
  if (route.node.children.size === 0 || node.positionals.length > 0) return undefined;
  return new UsageError(
    `unknown command ${describe(word)}${didYouMean(word, names) || `: ${expected}`}`,
  );
}

async function dispatch(
  route: Route,
  words: readonly string[],
  context: CommandContext,
  mayPage: boolean,
): Promise<Outcome> {
  const { node, parameters } = route.target;
  const { uses, mistake } = new Scan(parameters, words);
  // The first letter of a mistyped `-hidden` is no call for help.
  if (uses.has(HELP) || (uses.has(BRIEF_HELP) && (!mistake || words.includes("-h")))) {
    const format = uses.has(HELP) ? uses.get(HELP)!.at(-1)!.text ?? "auto" : undefined;
    // Help is loaded only when asked for, which keeps every other start quick.
    const { showHelp } = await import("./help.ts");
    await showHelp(
      route,
      format === undefined ? "brief" : HELP_FORMATS.parse(format) ?? "plain",
      context,
      mayPage,
    );
    if (format !== undefined) convert(HELP_FORMATS, "--help", format);
    return { kind: "help", code: 0 };
  }
  if (uses.has(VERSION)) {
    context.stdout.write(`${route.target.inherited("version")}\n`);
    return { kind: "version", code: 0 };
  }
  const first = commandMistake(route, words) ?? mistake;
  if (first) throw first;
  const args = node.term.read({ uses, env: context.env });
  return { kind: "ran", code: 0, value: await node.declared.run!(args, context) };
}

async function complete(
  root: CommandNode,
  request: readonly string[],
  { stdout }: CommandContext,
): Promise<Outcome> {
  const { answer } = await import("./complete.ts");
  stdout.write(await answer(root, request));
  return { kind: "completion", code: 0 };
}

async function report(error: unknown, route: Route, { stderr }: CommandContext): Promise<Outcome> {
  const lead = bold(red(`${route.names[0]}:`));
  if (error instanceof CommandError) {
    if (error.message !== "") stderr.write(t`${lead} ${error.message}\n`);
    return { kind: "failure", code: error.code, error };
  }
  if (error instanceof UsageError) {
    stderr.write(t`${lead} ${error.message}\n`);
    route.synopses.forEach((line, i) =>
      stderr.write(t`${bold(i === 0 ? "Usage:" : "   or:")} ${textOf(line)}\n`)
    );
    stderr.write(`Try "${route.names.join(" ")} --help" for more.\n`);
    return { kind: "usage", code: EXIT_USAGE, error };
  }
  const { layout, print } = await import("../layout/mod.ts");
  stderr.write(t`${lead} internal error\n${layout(print.error(error))}\n`);
  return { kind: "crash", code: EXIT_CRASH, error };
}

/** Parses a command line and runs its command, or shows help or an error. It never exits. */
export async function evaluate(command: Command, options: EvaluateOptions = {}): Promise<Outcome> {
  const [root, all] = [commandNode(command), wordsOf(options)];
  const [route, words] = Route.follow(root, all);
  const context = new LazyContext(route.names, lookupOf(options.env), options);
  try {
    const outcome = all[0] === "--__complete"
      ? await complete(root, all.slice(1), context)
      : await dispatch(route, words, context, options.stdout === undefined);
    const failure = context.flush();
    if (failure) throw failure;
    return outcome;
  } catch (error) {
    // What the handler wrote comes before what is said about it.
    context.flush();
    return await report(error, route, context);
  } finally {
    context.end();
  }
}

/** Evaluates a command on the process's own command line, and sets the exit code. */
export async function main(command: Command): Promise<void> {
  const { code } = await evaluate(command);
  if (code !== 0) setExitCode(code);
}

/** The value of a term ahead of the full parse, or `undefined` if it is wrong. An unknown option ends its word. */
export function peek<Value>(term: Term<Value>, options: PeekOptions = {}): Value | undefined {
  const { parameters, read } = termNode("the term", term);
  try {
    return read({ uses: new Scan(parameters, wordsOf(options)).uses, env: lookupOf(options.env) });
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
