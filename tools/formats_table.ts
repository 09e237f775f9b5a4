/** Writes the tables of `docs/log-formats.md` from those in the code. */

import { FORMATS, type LogFormat } from "../src/log/classifying/formats.ts";
import { Head } from "../src/log/memory/codes.ts";
import { COMMON_KEYS } from "../src/log/classifying/vocabulary.ts";
import { writeOrCheck } from "./generated.ts";
import { markdown } from "./markdown.ts";

const HEADS = { Time: Head.Time, Level: Head.Level, Name: Head.Name, Message: Head.Message };

function codes(paths: readonly string[] = []): string {
  return paths.map((path) => `\`${path}\``).join(" ");
}

function rowOf(format: LogFormat): string[] {
  const needed = format.keys.filter((key) => key[0] !== "!")
    .map((key) => codes([key.split(/[|:]/)[0]!]) + (key.includes("|") ? "…" : ""));
  const level = [codes(format.level), format.impliedLevel && `(${format.impliedLevel})`];
  const message = codes(format.message) +
    (format.envelope || format.relaysOutput ? ", opened" : "");
  return [
    format.title,
    needed.join(" ") + (format.records ? ", many" : ""),
    codes(format.time),
    level.filter(Boolean).join(" "),
    codes(format.name),
    message,
  ];
}

const TABLES: Readonly<Record<string, string>> = {
  keys: markdown([
    ["Head", "Keys"],
    ...Object.entries(HEADS).map(([name, head]) => [name, codes(COMMON_KEYS.get(head))]),
  ]),
  formats: markdown([["Format", "Known by", ...Object.keys(HEADS)], ...FORMATS.map(rowOf)]),
};

const page = new URL("../docs/log-formats.md", import.meta.url);
const filled = Deno.readTextFileSync(page).replace(
  /(<!-- table: (\w+) -->\n)[^]*?(<!-- end -->)/g,
  (_, start: string, name: string, end: string) => `${start}\n${TABLES[name]}\n\n${end}`,
);
writeOrCheck(page, "build:formats", filled);
