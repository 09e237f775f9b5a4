/** The styling libraries that a log line is raced against, with colour forced on. */

import process from "node:process";
import { Ansis } from "ansis";
import { Chalk } from "chalk";
import picocolors from "picocolors";
import { afresh } from "./batching.ts";
import { PEER_LABELS, picking } from "./line_shapes.ts";
import type { LogRecord } from "./records.ts";

export const COLOR_NAMES = ["blue", "cyan", "dim", "green", "magenta", "red", "yellow"] as const;

export type Colors = Record<typeof COLOR_NAMES[number], (text: string | number) => string>;

export const PEERS: Record<string, Colors> = {
  chalk: new Chalk({ level: 3 }),
  ansis: new Ansis(3),
  picocolors: picocolors.createColors(true),
};

if (process.argv.includes("--std")) {
  // Held in a variable, so that nothing fetches it unless asked to.
  const specifier = "jsr:@std/fmt@1/colors";
  try {
    const std = await import(specifier);
    std.setColorEnabled(true);
    if (!std.getColorEnabled()) throw new Error("NO_COLOR switches it off");
    // It takes only strings.
    PEERS["@std/fmt/colors"] = {
      ...std,
      magenta: (n) => std.magenta(`${n}`),
      red: (n) => std.red(`${n}`),
      yellow: (n) => std.yellow(`${n}`),
    };
  } catch (error) {
    console.log(`\nSkipping ${specifier}: ${(error as Error).message.split("\n")[0]}`);
  }
}

/** A shape's expressions as a function over one peer's colours. */
export function peerFormat(
  colors: Colors,
  expressions: readonly string[],
): (r: LogRecord) => string {
  const setUp = `const { ${COLOR_NAMES} } = colors; ${PEER_LABELS}`;
  return afresh({ colors }, `${setUp} return ${picking(expressions)};`);
}
