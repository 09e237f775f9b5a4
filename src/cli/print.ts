import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { Field } from "../template/field.ts";
import { parseMarkup } from "../template/markup.ts";
import { templateOf } from "../template/node.ts";
import { readTheme } from "../template/theme.ts";
import { isHole } from "../template/tree.ts";
import { UsageError } from "./arguments.ts";
import { checkUsage, COLOR_OPTIONS, colorOf, type Command } from "./command.ts";

export const print: Command = {
  about: "Print markup, with values that are never read as markup",
  operands: "MARKUP [NAME=VALUE]…",
  options: { "no-newline": { about: "Add no newline", short: "n" }, ...COLOR_OPTIONS },

  run(args, console): void {
    const [source, ...pairs] = args.positionals;
    if (source === undefined) throw new UsageError("the markup is missing");
    const parts = checkUsage(() => parseMarkup(source, readTheme()));
    const fields = parts.filter(isHole).map(({ field }) => field);
    const values: Record<string, string> = Object.create(null);
    for (const pair of pairs) {
      const [, name, value = ""] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
      if (name === undefined) throw new UsageError(`expected NAME=VALUE, got ${describe(pair)}`);
      const named = fields.filter((field) => field.name === name);
      if (named.length === 0) {
        const hint = didYouMean(name, fields.map((field) => field.name));
        throw new UsageError(`the markup has no slot ${describe(name)}${hint}`);
      }
      if (
        named.some(({ type }) => type === "number") &&
        (value.trim() === "" || Number.isNaN(Number(value)))
      ) {
        throw new UsageError(`expected ${describe(name)} to be a number, got ${describe(value)}`);
      }
      values[name] = value;
    }
    // Numbers are shown as they were typed, since a double could round them.
    const asText = parts.map((part) =>
      isHole(part) ? { ...part, field: new Field(part.field.name, { fit: part.field.fit }) } : part
    );
    const text = checkUsage(() => templateOf(asText).render(values, colorOf(args)));
    console.print(args.has("no-newline") ? text : `${text}\n`);
  },
};
