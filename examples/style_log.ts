/** Styles a log file through typed templates and a Writer: `deno task demo [FILE]`. */

import { resolve } from "node:path";
import { blue, createWriter, cyan, dim, gray, green, red, slot, t, yellow } from "@tinct/tinct";

const LEVEL_STYLES = {
  ...{ TRACE: gray, DEBUG: blue, INFO: green, WARN: yellow, ERROR: red.bold, FATAL: red.inverse },
  ...{ V: gray, D: blue, I: green, W: yellow, E: red.bold, notice: green, error: red.bold },
  WARNING: yellow,
};
const time = dim(slot("time"));
const level = slot("level", { type: "string", styles: LEVEL_STYLES });
const paddedLevel = slot("level", { type: "string", styles: LEVEL_STYLES, width: 5 });

using out = createWriter();
const emitPlain = out.bind(
  t`${slot("prefix")}${time}${slot("gap")}${level}${cyan(slot("source"))}${slot("message")}\n`,
);
const emitRecord = out.bind(t`${time} ${paddedLevel} ${slot("message")}  ${gray(slot("json"))}\n`);

const PLAIN_LINE = new RegExp(
  String.raw`^(?<prefix>\S+ |\[)??` +
    String
      .raw`(?<time>(?:\w{3} ){0,2}[ \d-]{0,10}[ T]\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z| \d{4}(?=]))?)` +
    String.raw`(?:(?<gap>[\][ \d]+)(?<level>${Object.keys(LEVEL_STYLES).join("|")})\b)?` +
    String.raw`(?<source>[^:"']{0,90}:(?= ))?`,
);

function parseRecord(line: string): Record<string, unknown> | undefined {
  try {
    return line.startsWith("{") ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

function showLine(line: string): void {
  const { time, ts = time, level, msg, ...rest } = parseRecord(line) ?? {};
  if (typeof ts === "string" && typeof level === "string" && typeof msg === "string") {
    return emitRecord({
      time: ts,
      level: level.toUpperCase(),
      message: msg,
      json: JSON.stringify(rest),
    });
  }
  const match = PLAIN_LINE.exec(line);
  const { prefix = "", time: stamp = "", gap = "", level: word = "", source = "" } =
    match?.groups ?? {};
  emitPlain({
    prefix,
    time: stamp,
    gap,
    level: word,
    source,
    message: line.slice(match?.[0].length),
  });
}

// `deno task` runs from the project's root, and says where it was called from.
const path = Deno.args[0] === undefined
  ? new URL("sample.log", import.meta.url)
  : resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0]);
try {
  let unfinished = "";
  for await (const text of (await Deno.open(path)).readable.pipeThrough(new TextDecoderStream())) {
    const lines = (unfinished + text).split(/\r?\n/);
    unfinished = lines.pop()!;
    lines.forEach(showLine);
    if (out.closed) break;
  }
  if (unfinished !== "") showLine(unfinished);
} catch (error) {
  console.error(t`${red("Cannot read")} ${String(path)}: ${(error as Error).message}`);
  Deno.exitCode = 1;
}
