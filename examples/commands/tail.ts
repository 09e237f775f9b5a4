/** The command line of tail: a converter of its own, and an option whose value is optional. */

import {
  type Command,
  command,
  type Converter,
  main,
  option,
  positionals,
  switches,
  types,
} from "@tinct/tinct/command";

const place: Converter<{ from: "start" | "end"; count: number }> = {
  label: "N",
  expected: "a count such as 10 or +10",
  parse: (text) =>
    /^[-+]?\d+$/.test(text)
      ? { from: text[0] === "+" ? "start" : "end", count: Math.abs(Number(text)) }
      : undefined,
  show: ({ from, count }) => `${from === "start" ? "+" : ""}${count}`,
};

export const tail: Command = command({
  name: "tail",
  version: "1.0.0",
  about: "Show the end of files",
  args: {
    lines: option("-n, --lines", place, {
      default: { from: "end", count: 10 },
      env: "TAIL_LINES",
      about: "Show the last $(docv) lines or, as +$(docv), all from that line on.",
    }),
    follow: option("-f, --follow", types.oneOf(["name", "descriptor"]), {
      implied: "descriptor",
      label: "BY",
      about: "Keep showing what is added.",
    }),
    headings: switches([
      { names: "-q, --quiet, --silent", value: false, about: "Never name the files." },
      { names: "-v, --verbose", value: true, about: "Always name the files." },
    ], { default: false, lastWins: true }),
    pid: option("--pid", types.within(types.integer, 1), {
      label: "PID",
      about: "Stop following when process $(docv) ends.",
    }),
    files: positionals(types.file),
  },
  seeAlso: [{ page: "cat" }, { page: "head" }],
  run: (args, { stdout }) => stdout.write(`${JSON.stringify(args)}\n`),
});

if (import.meta.main) await main(tail);
