/** Some of the command line of darcs: subcommands, a default, shared options and an exit code. */

import {
  all,
  type Command,
  command,
  CommandError,
  completions,
  counted,
  flag,
  main,
  negatable,
  option,
  positionals,
  types,
} from "@tinct/tinct/command";

const section = "COMMON OPTIONS";
const common = all({
  verbosity: counted("-v, --verbose", { section, about: "Say more." }),
  prehook: option("--prehook", types.string, {
    section,
    label: "COMMAND",
    about: "Run $(docv) first.",
  }),
});

const initialize = command({
  name: "initialize",
  about: "Start a repository",
  args: { common, folder: option("--repodir", types.directory, { default: ".", about: "Where." }) },
  seeAlso: [{ command: "record" }],
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

const record = command({
  name: "record",
  about: "Save the changes as a patch",
  args: {
    common,
    name: option("-m, --name", types.string, { label: "NAME", about: "What to call it." }),
    author: option("-A, --author", types.string, {
      label: "EMAIL",
      env: "DARCS_EMAIL",
      about: "Who made it.",
    }),
    takesAll: flag("-a, --all", { about: "Take every change without asking." }),
    asksDependencies: negatable("--ask-deps", { default: false, about: "Ask what it depends on." }),
    files: positionals(types.existingPath),
  },
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

const whatsnew = command({
  name: "whatsnew",
  about: "List the changes",
  args: { common },
  exits: { 1: "Nothing has changed." },
  run(): never {
    throw new CommandError("no changes", { code: 1 });
  },
});

export const darcs: Command = command({
  name: "darcs",
  version: "1.0.0",
  about: "Keep track of changes",
  commands: [initialize, record, whatsnew, completions],
  default: "whatsnew",
  man: [{ section: "MORE HELP" }, "Each command has a manual:", { noBlank: true }, {
    pre: "$(tool) $(i,COMMAND) --help",
  }],
});

if (import.meta.main) await main(darcs);
