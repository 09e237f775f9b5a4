import { type Command, command, flag, positional, positionals, types } from "../command/mod.ts";
import { withConsole } from "./console.ts";
import { color } from "./terms.ts";

export const print: Command = command({
  name: "print",
  about: "Print markup, with values that are never read as markup",
  args: {
    source: positional(0, types.string, { label: "MARKUP", about: "Such as $(b,<red>{name}</>)." }),
    pairs: positionals(types.pair(types.string, types.string), {
      from: 1,
      label: "NAME=VALUE",
      about: "Fills a slot.",
    }),
    omitsNewline: flag("-n, --no-newline", { about: "Add no newline." }),
    color,
  },

  run: withConsole(async ({ source, pairs, omitsNewline, color }, console) => {
    const text = (await import("./printing.ts")).fillMarkup(source, pairs, color);
    console.print(omitsNewline ? text : `${text}\n`);
  }),
});
