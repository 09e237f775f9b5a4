import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { Arguments, UsageError } from "./arguments.ts";
import { type Command, Console } from "./command.ts";
import { convert, strip } from "./convert.ts";
import { doctor } from "./doctor.ts";
import { helpFor, overview } from "./help.ts";
import { log } from "./log.ts";
import { print } from "./print.ts";

/** A test holds this to the version in `deno.json`. */
const VERSION = "0.1.0";

const EXIT_FAILURE = 123;
const EXIT_USAGE = 124;

const COMMANDS = new Map<string, Command>(Object.entries({ log, print, strip, convert, doctor }));

async function dispatch([name, ...rest]: readonly string[], console: Console): Promise<void> {
  if (name === undefined || name === "--help" || name === "-h") {
    return console.print(`${overview(COMMANDS)}`);
  }
  if (name === "--version") return console.print(`${VERSION}\n`);
  const command = COMMANDS.get(name);
  if (!command) {
    const hint = didYouMean(name, COMMANDS.keys()) ||
      `; expected one of ${[...COMMANDS.keys()].join(", ")}`;
    throw new UsageError(`unknown command ${describe(name)}${hint}`);
  }
  const options = { ...command.options, help: { about: "Show this help", short: "h" } };
  const args = new Arguments(rest, options);
  if (args.has("help")) console.print(`${helpFor(name, { ...command, options })}`);
  else await command.run(args, console);
}

/** Runs the `tinct` command, and gives its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const console = new Console();
  try {
    await dispatch(args, console);
    return console.hasFailed ? EXIT_FAILURE : 0;
  } catch (error) {
    console.fail(String((error as Error).message).replace(/^Cannot/, "cannot"));
    return error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE;
  }
}
