import type { Colors } from "../peers.ts";
import { makeRecords } from "../records.ts";

/** Prints a hundred log lines with a peer's colours, in one call. */
export function printLines({ blue, cyan, dim, green, magenta, red, yellow }: Colors): void {
  const levels = { DEBUG: blue, INFO: green, WARN: yellow, ERROR: red };
  const lines = makeRecords(100).map((r) =>
    `${dim(r.time)} ${levels[r.level](r.level)} ${cyan(r.module)} ${r.message} ` +
    `status=${magenta(r.status)} ms=${yellow(r.elapsed)}`
  );
  console.log(lines.join("\n"));
}
