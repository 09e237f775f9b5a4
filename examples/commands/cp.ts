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
    about: "Where to. For several $(i,SOURCE)s, it is a directory.",
  }),
}).map((given) => {
  try {
    if (given.sources.length > 1) types.directory.parse(given.target);
    return given;
  } catch {
    throw new UsageError("expected DEST to be a directory, since there are several sources");
  }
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
  seeAlso: [{ page: "mv" }, { page: "scp" }, { page: "umask", section: 2 }, {
    page: "symlink",
    section: 7,
  }],
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

if (import.meta.main) await main(cp);
