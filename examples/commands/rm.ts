/** The command line of rm. Like the others here, it only prints what it was asked to do. */

import {
  type Command,
  command,
  flag,
  main,
  positionals,
  switches,
  types,
} from "@tinct/tinct/command";

export const rm: Command = command({
  name: "rm",
  version: "1.0.0",
  about: "Delete files",
  args: {
    ask: switches([
      { names: "-i", value: "always", about: "Ask about each file." },
      { names: "-I", value: "once", about: "Ask once, for a tree or more than three files." },
      { names: "-f, --force", value: "never", about: "Never ask." },
    ], { default: "always", lastWins: true }),
    isRecursive: flag("-r, -R, --recursive", { about: "Go into directories." }),
    files: positionals(types.existingPath, { label: "FILE", required: true }),
  },
  man: [
    "$(cmd) deletes each $(i,FILE). A directory needs $(b,--recursive).",
    { section: "EXAMPLES" },
    "For a name that starts with a dash:",
    { pre: "$(cmd) -- -notes\n$(cmd) ./-notes" },
  ],
  seeAlso: [{ page: "rmdir" }, { page: "unlink", section: 2 }],
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

if (import.meta.main) await main(rm);
