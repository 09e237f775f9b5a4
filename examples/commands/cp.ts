/** The command line of cp: positionals counted from the end, and a check across two of them. */

import {
  all,
  type Command,
  command,
  flag,
  main,
  positional,
  positionals,
  types,
  UsageError,
} from "@tinct/tinct/command";

const paths = all({
  sources: positionals(types.existingPath, {
    to: -1,
    label: "SOURCE",
    required: true,
    about: "What to copy.",
  }),
  target: positional(-1, types.path, {
    label: "DEST",
    about: "Where to. For several $(i,SOURCE)s, it ends in a slash.",
  }),
}).map((given) => {
  if (given.sources.length === 1 || given.target.endsWith("/")) return given;
  throw new UsageError("expected DEST to end in a slash, since there are several sources");
});

export const cp: Command = command({
  name: "cp",
  version: "1.0.0",
  about: "Copy files",
  args: {
    isVerbose: flag("-v, --verbose", { about: "Name each file as it is copied." }),
    isRecursive: flag("-r, -R, --recursive", { about: "Go into directories." }),
    isForced: flag("-f, --force", { about: "Replace a file that cannot be opened." }),
    paths,
  },
  seeAlso: [{ page: "mv" }, { page: "umask", section: 2 }],
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

if (import.meta.main) await main(cp);
