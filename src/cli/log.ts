import { describe } from "../errors/describe.ts";
import { LogConverter } from "../log/converter.ts";
import type { LogStreamOptions } from "../log/options.ts";
import { TIME_UNITS } from "../log/settings.ts";
import { type LogTheme, type LogThemeName, parseLogTheme, THEME_NAMES } from "../log/theme.ts";
import { FileError } from "../runtime/files.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import { BACKEND_OPTION, checkUsage, COLOR_OPTIONS, colorOf, type Command } from "./command.ts";
import { followFiles } from "./follow.ts";
import { convertFiles, pathsOf, readAll } from "./inputs.ts";

/** The items of an option that may be repeated, and may list several with commas. */
function listOf(args: Arguments, name: string): string[] {
  return args.all(name).flatMap((list) => list.split(",")).map((item) => item.trim()).filter(
    Boolean,
  );
}

function parseLevels(items: readonly string[]): Record<string, string> {
  return Object.fromEntries(items.map((item) => {
    const pair = item.split("=");
    if (pair.length === 2) return pair;
    throw new UsageError(`expected --levels to hold pairs such as 27=audit, got ${describe(item)}`);
  }));
}

async function loadTheme(name: string): Promise<LogTheme> {
  if (THEME_NAMES.includes(name as LogThemeName)) return name as LogThemeName;
  try {
    const file = await readAll(name);
    return checkUsage(() => parseLogTheme(file));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const others = `the built-in ones are ${THEME_NAMES.join(", ")}`;
    throw new UsageError(`cannot read theme ${describe(name)}: ${error.message}; ${others}`);
  }
}

export const log: Command = {
  about: "Style JSON, logfmt and plain logs",
  operands: "[FILE]…",
  options: {
    level: { about: "Leave out lines below this level", short: "l", value: "LEVEL" },
    levels: { about: "Name more levels, as in 27=audit,4=warn", value: "PAIRS" },
    hide: { about: "Leave out these fields", value: "PATHS" },
    only: { about: "Show only these fields after the message", value: "PATHS" },
    template: { about: 'Lay records out, as in "{level:5} {message} {...}"', value: "MARKUP" },
    highlight: { about: "Mark the matches of a regular expression", value: "PATTERN" },
    theme: { about: `${THEME_NAMES.join(", ")}, or a JSON file`, value: "THEME" },
    utc: { about: "Show times in UTC" },
    "time-unit": { about: "The unit of epoch times", value: "UNIT", choices: TIME_UNITS },
    follow: { about: "Keep reading, through truncation and rotation", short: "f" },
    ...COLOR_OPTIONS,
    ...BACKEND_OPTION,
  },

  async run(args, console): Promise<void> {
    const options: LogStreamOptions = {
      color: colorOf(args).level,
      backend: args.get("backend"),
      level: args.get("level"),
      levels: parseLevels(listOf(args, "levels")),
      hide: listOf(args, "hide"),
      only: args.has("only") ? listOf(args, "only") : undefined,
      template: args.get("template"),
      highlight: checkUsage(() => args.all("highlight").map((pattern) => new RegExp(pattern))),
      theme: await loadTheme(args.get("theme") ?? "default"),
      utc: args.has("utc"),
      timeUnit: args.get("time-unit"),
    };
    // Making the first converter checks the options, before any file is opened.
    const ready = [checkUsage(() => new LogConverter("style logs", options))];
    const create = (): LogConverter => ready.pop() ?? new LogConverter("style logs", options);
    await (args.has("follow") ? followFiles : convertFiles)(
      pathsOf(args.positionals),
      create,
      console,
    );
  },
};
