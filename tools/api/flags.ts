/** Lists the command's subcommands, options and positionals, a line for each name and choice. */

import { tinct } from "../../src/cli/tinct.ts";
import { commandNode } from "../../src/command/command.ts";
import { Route } from "../../src/command/route.ts";

function* linesOf(route: Route): Iterable<string> {
  const command = route.names.join(" ");
  yield `${command} is a command`;
  for (
    const { names, place, converter, isValueOptional, isRequired, isRepeated } of route.parameters
  ) {
    const traits = [
      converter ? `takes ${isValueOptional ? "an optional" : "a"} value` : "is a flag",
      isRequired && "is required",
      isRepeated && "may be repeated",
    ].filter(Boolean).join(", ");
    for (const name of place ? [`argument ${place.from}`] : names) {
      yield `${command} ${name} ${traits}`;
      for (const choice of converter?.choices ?? []) yield `${command} ${name} may be ${choice}`;
    }
  }
  for (const child of route.node.children.values()) yield* linesOf(new Route(child, route));
}

export function flagLines(): string[] {
  return [...linesOf(new Route(commandNode(tinct)))];
}
