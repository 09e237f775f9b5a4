import {
  type Command,
  command,
  flag,
  option,
  repeated,
  type Term,
  types,
  UsageError,
} from "../command/mod.ts";
import { describe } from "../errors/describe.ts";
import { LogConverter } from "../log/converter.ts";
import type { LogStreamOptions } from "../log/options.ts";
import { TIME_UNITS } from "../log/settings.ts";
import { type LogTheme, type LogThemeName, parseLogTheme, THEME_NAMES } from "../log/theme.ts";
import { FileError } from "../runtime/files.ts";
import { checkUsage, withConsole } from "./console.ts";
import { followFiles } from "./follow.ts";
import { convertFiles, readAll } from "./inputs.ts";
import { backend, color, files } from "./terms.ts";

const trimmed = { ...types.string, parse: (text: string): string => text.trim() };
const pattern = {
  label: "PATTERN",
  expected: "a regular expression",
  parse: (text: string): RegExp => new RegExp(text),
};
const search = { ...pattern, parse: (text: string): RegExp => new RegExp(text, "m") };

function moment(names: string, about: string): Term<string | undefined> {
  return option(names, types.string, { about, label: "TIME", lastWins: true });
}

function paths(names: string, about: string): Term<string[] | undefined> {
  return repeated(names, types.list(trimmed), { about, label: "PATHS" })
    .map((lists) => lists.length > 0 ? lists.flat().filter(Boolean) : undefined);
}

function key(names: string, what: string): Term<string | undefined> {
  const about = `The path of the ${what}, in records of a format that is not known.`;
  return option(names, trimmed, { about, label: "PATH", lastWins: true });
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

export const log: Command = command({
  name: "log",
  about: "Style JSON, logfmt and plain logs",
  args: {
    level: option("-l, --level", types.string, {
      about: "Leave out entries below this level.",
      label: "LEVEL",
      lastWins: true,
    }),
    levels: repeated("--levels", types.list(types.pair(trimmed, trimmed)), {
      about: "Name more levels, as in $(b,27=audit,4=warn).",
      label: "PAIRS",
    }).map((lists) => Object.fromEntries(lists.flat())),
    where: repeated("-w, --where", types.string, {
      about: "Show entries for which this holds, as in $(b,status>=500 and not path~health).",
      label: "EXPRESSION",
    }),
    grep: repeated("-g, --grep", search, {
      about: "Show entries that match this, or another such.",
    }),
    exclude: repeated("--exclude", search, { about: "Leave out entries that match this." }),
    since: moment(
      "--since",
      "Leave out entries before a time, or older than a span such as $(b,15m).",
    ),
    until: moment("--until", "Leave out entries from this time on."),
    tail: option("-n, --tail", types.integer, {
      about: "Show only the last so many entries that pass.",
      label: "N",
      lastWins: true,
    }),
    raw: flag("--raw", { about: "Write entries exactly as they came." }),
    hide: paths("--hide", "Leave out these fields. $(b,*) is any part of a key."),
    only: paths("--only", "Show only these fields after the message."),
    template: option("--template", types.string, {
      about: "Lay records out, as in $(b,{level:5} {message} {...}).",
      label: "MARKUP",
      lastWins: true,
    }),
    highlight: repeated("--highlight", pattern, {
      about: "Mark the matches of a regular expression.",
    }),
    theme: option("--theme", { ...types.string, complete: () => THEME_NAMES }, {
      about: `${THEME_NAMES.join(", ")}, or a JSON file.`,
      label: "THEME",
      lastWins: true,
    }),
    utc: flag("--utc", { about: "Show times in UTC." }),
    timeUnit: option("--time-unit", types.oneOf(TIME_UNITS), {
      about: "The unit of epoch times.",
      label: "UNIT",
      lastWins: true,
    }),
    timeKey: key("--time-key", "time"),
    levelKey: key("--level-key", "level"),
    nameKey: key("--name-key", "logger's name"),
    messageKey: key("--message-key", "message"),
    keepColors: flag("--keep-colors", { about: "Show the colours inside records' values." }),
    follow: flag("-f, --follow", { about: "Keep reading, through truncation and rotation." }),
    color,
    backend,
    files,
  },
  man: [
    "Each line is read on its own, so formats may be mixed. Gzip and UTF-16 are recognised by their first bytes.",
    { section: "EXAMPLES" },
    { pre: "node server.js | $(cmd) --level warn --hide pid,hostname" },
  ],

  run: withConsole(async ({ files, follow, color, theme, ...rest }, console) => {
    const options: LogStreamOptions = {
      ...rest,
      color: color.level,
      theme: await loadTheme(theme ?? "default"),
    };
    // Making the first converter checks the options, before any file is opened.
    const ready = [checkUsage(() => new LogConverter("style logs", options))];
    const create = (): LogConverter => ready.pop() ?? new LogConverter("style logs", options);
    await (follow ? followFiles : convertFiles)(files, create, console);
  }),
});
