import { command, escapeDoc, evaluate, option, types } from "../../src/command/mod.ts";
import { MemorySink } from "./sinks.ts";

/** The outcome of a command line, with what it wrote. A string is split at its spaces. */
export async function attempt(tool, line, env = {}) {
  const [stdout, stderr] = [new MemorySink(), new MemorySink()];
  const args = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
  const outcome = await evaluate(tool, { args, env, stdout, stderr });
  return { ...outcome, stdout: stdout.text, stderr: stderr.text };
}

/** Gives what some terms make of a command line: their values, or the message of the mistake. */
export function parser(args) {
  const tool = command({ name: "tool", args, run: (values) => values });
  return async (line, env) => {
    const { value, error, code } = await attempt(tool, line, env);
    if (code === 125) throw error;
    return error?.message ?? value;
  };
}

const HOSTILE = `.SH "x" 'a\n.so /etc/passwd\n'br \\fB\\*(Tm \x1b[2J é -- ~^\``;

/** A command with text that groff or a shell would obey, wherever text can go. */
export function hostileCommand() {
  const text = escapeDoc(HOSTILE);
  return command({
    name: "odd",
    about: text,
    version: HOSTILE,
    args: { odd: option("--odd", types.oneOf([HOSTILE]), { label: HOSTILE, about: text }) },
    man: [
      text,
      { pre: `${text}\n\n\tend ` },
      { noBlank: true },
      { label: text, text },
      { section: HOSTILE },
      `$(b,${text})`,
      "",
    ],
    exits: { 2: text },
    seeAlso: [{ page: HOSTILE }],
    run() {},
  });
}
