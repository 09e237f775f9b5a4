import { splitBashLine } from "../command/bash_words.ts";
import { UsageError } from "../command/errors.ts";
import { Scan } from "../command/scan.ts";
import type { Term } from "../command/term.ts";
import { type Parameter, TermNode, termNode } from "../command/term_node.ts";

/**
 * What an option is about: its last name without `no-`, so that `--color` and `--no-color` match.
 */
function subjectOf({ names }: Parameter): string | undefined {
  return names.at(-1)?.replace("--no-", "--");
}

/**
 * Makes a term take the options that the command line leaves out from an environment variable,
 * whose words are quoted as in a shell.
 */
export function withDefaultFlags<Value>(variable: string, term: Term<Value>): Term<Value> {
  const { parameters, read } = termNode("the options", term);
  return new TermNode(parameters, ({ uses, env }) => {
    const line = env(variable)?.trim();
    if (!line) return read({ uses, env });
    const { words, quote } = splitBashLine(line, "", false), defaults = new Scan(parameters, words);
    try {
      if (quote !== "") throw new UsageError("a quote is never closed");
      if (defaults.mistake) throw defaults.mistake;
      read({ uses: defaults.uses, env });
    } catch (error) {
      throw error instanceof UsageError
        ? new UsageError(`in ${variable}: ${error.message}`)
        : error;
    }
    const given = parameters.filter((parameter) => uses.has(parameter)).map(subjectOf);
    const kept = [...defaults.uses].filter(([parameter]) => !given.includes(subjectOf(parameter)));
    return read({ uses: new Map([...kept, ...uses]), env });
  });
}
