/** Some of the command line of darcs: subcommands, options that all share, and help on topics. */

import {
  type Command,
  command,
  completions,
  flag,
  HelpRequest,
  main,
  option,
  positional,
  positionals,
  switches,
  types,
} from "@tinct/tinct/command";

const section = "COMMON OPTIONS";
const globals = {
  isDebugging: flag("--debug", { section, about: "Show only what helps to debug." }),
  verbosity: switches([
    { names: "-q, --quiet", value: "quiet", section, about: "Say less." },
    { names: "-v, --verbose", value: "verbose", section, about: "Say more." },
  ], { default: "normal", lastWins: true }),
  prehook: option("--prehook", types.string, {
    section,
    label: "COMMAND",
    about: "Run $(docv) first.",
  }),
};
const man = [{ section: "MORE HELP" }, "Each command has a manual:", { noBlank: true }, {
  pre: "$(tool) $(i,COMMAND) --help",
}] as const;

const initialize = command({
  name: "initialize",
  about: "Start a repository",
  args: { folder: option("--repodir", types.directory, { default: ".", about: "Where." }) },
  man,
  seeAlso: [{ command: "record" }],
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

const record = command({
  name: "record",
  about: "Save the changes as a patch",
  args: {
    name: option("-m, --patch-name", types.string, { label: "NAME", about: "What to call it." }),
    author: option("-A, --author", types.string, {
      label: "EMAIL",
      env: "DARCS_EMAIL",
      about: "Who made it.",
    }),
    takesAll: flag("-a, --all", { about: "Take every change without asking." }),
    asksDependencies: flag("--ask-deps", { about: "Ask what it depends on." }),
    files: positionals(types.existingPath),
  },
  man,
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

const ARTICLES: Readonly<Record<string, string>> = {
  patterns: "A pattern picks patches by their name, author or date.",
  environment: "DARCS_EMAIL names the author of a patch.",
};
const TOPICS = ["topics", ...Object.keys(ARTICLES), initialize.name, record.name, "help"];

const help = command({
  name: "help",
  about: "Explain a command or another topic",
  args: { topic: positional(0, types.oneOf(TOPICS), { label: "TOPIC", optional: true }) },
  man,
  run({ topic }, { stdout }): void {
    const text = topic === "topics" ? TOPICS.join("\n") : topic && ARTICLES[topic];
    if (!text) throw new HelpRequest({ command: topic ? [topic] : [], manual: true });
    stdout.write(`${text}\n`);
  },
});

export const darcs: Command = command({
  name: "darcs",
  version: "1.0.0",
  about: "Keep track of changes",
  globals,
  commands: [initialize, record, help, completions],
  man,
  run(): never {
    throw new HelpRequest({ manual: true });
  },
});

if (import.meta.main) await main(darcs);
