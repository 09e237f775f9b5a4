import { concat, t } from "../template/compose.ts";
import { bold, cyan } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import type { Command } from "./command.ts";

function section(title: string, rows: readonly (readonly [string, string])[]): Text {
  const width = Math.max(...rows.map(([name]) => name.length));
  const lines = rows.map(([name, about]) =>
    t`  ${cyan(name)}${" ".repeat(width - name.length)}  ${about}\n`
  );
  return t`\n${bold(title)}\n${concat(...lines)}`;
}

export function overview(commands: ReadonlyMap<string, Command>): Text {
  return concat(
    t`${bold("Usage:")} tinct COMMAND [OPTION]…\n`,
    section("Commands", [...commands].map(([name, { about }]) => [name, about])),
    "\ntinct COMMAND --help lists a command's options, and tinct --version gives the version.\n",
  );
}

export function helpFor(name: string, { about, operands, options }: Command): Text {
  const rows = Object.entries(options).map(([long, { about, short, value, choices }]) =>
    [
      `${short ? `-${short}, ` : "    "}--${long}${value ? ` ${value}` : ""}`,
      choices ? `${about}: ${choices.join(", ")}` : about,
    ] as const
  );
  const usage = `tinct ${name} [OPTION]… ${operands}`.trim();
  return t`${bold("Usage:")} ${usage}\n\n${about}.\n${section("Options", rows)}`;
}
