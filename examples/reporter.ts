/**
 * A linter's reporter: progress over files, a frame for each problem, and a table of totals.
 *
 *   deno run examples/reporter.ts                           (a sample)
 *   deno run --allow-read examples/reporter.ts src/log/*.ts
 */

import { bold, dim, green, red, type Styler, t, yellow } from "@tinct/tinct";
import {
  colorOption,
  type Command,
  command,
  CommandError,
  main,
  positionals,
  types,
} from "@tinct/tinct/command";
import { blocks, codeFrame, type Doc, layout, lines, table, words } from "@tinct/tinct/layout";
import { track } from "@tinct/tinct/terminal";

interface Rule {
  readonly name: string;
  readonly severity: "error" | "warning";
  readonly pattern: RegExp;
  readonly message: string;
  readonly label: string;
}

interface Problem {
  readonly file: string;
  readonly rule: Rule;
  readonly report: Doc;
}

const RULES: readonly Rule[] = [
  {
    name: "eqeqeq",
    severity: "error",
    pattern: /(?<![=!<>])[=!]=(?!=)/g,
    message: "This comparison converts its sides",
    label: "add a third sign",
  },
  {
    name: "no-var",
    severity: "warning",
    pattern: /\bvar \w+/g,
    message: "A var is seen outside its block",
    label: "use let or const",
  },
];
const STYLES: Readonly<Record<Rule["severity"], Styler>> = {
  error: red.bold,
  warning: yellow.bold,
};
const SAMPLE = {
  "src/cart.ts":
    'export function total(items) {\r\n\tvar sum = 0;\r\n\tfor (const item of items) {\r\n\t\tif ("送料" == item.name) continue;\r\n\t\tsum += item.price;\r\n\t}\r\n\treturn sum;\r\n}\r\n',
  "dist/app.min.js": `${"f(a,b);".repeat(200)}if(a!=b)g();${"h(c);".repeat(200)}`,
};

function problemsIn(file: string, source: string, url?: string): Problem[] {
  return RULES.flatMap((rule) =>
    Array.from(source.matchAll(rule.pattern), ({ 0: text, index: start }) => {
      const style = STYLES[rule.severity];
      const ranges = [{ start, end: start + text.length, label: rule.label, style }];
      const heading = words(t`${style(rule.severity)} ${bold(rule.message)} ${dim(rule.name)}`);
      return { file, rule, report: lines(heading, codeFrame(source, { file, url, ranges })) };
    })
  );
}

function totalsOf(problems: readonly Problem[]): Doc {
  const counts = (some: readonly Problem[]): number[] =>
    ["error", "warning"].map((kind) => some.filter(({ rule }) => rule.severity === kind).length);
  const rows = Array.from(
    Map.groupBy(problems, ({ file }) => file),
    ([file, some]) => [file, ...counts(some)],
  );
  return table(rows, {
    title: "Problems",
    header: ["File", "Errors", "Warnings"],
    footer: ["All", ...counts(problems)],
    align: ["left", "right", "right"],
    border: "rounded",
  });
}

export const report: Command = command({
  name: "report",
  about: "Look for two mistakes in source files",
  args: { files: positionals(types.file, { label: "FILE" }), color: colorOption() },
  exits: { 1: "An error was found." },
  async run({ files }, { stdout }): Promise<void> {
    const problems = files.length > 0
      ? []
      : Object.entries(SAMPLE).flatMap(([file, source]) => problemsIn(file, source));
    for (const file of files.length > 0 ? track(files, { label: "Checking", unit: "files" }) : []) {
      problems.push(...problemsIn(file, await Deno.readTextFile(file), await Deno.realPath(file)));
    }
    if (problems.length === 0) return stdout.write(t`${green("No problems")}\n`);
    stdout.write(
      t`${layout(blocks(...problems.map(({ report }) => report), totalsOf(problems)))}\n`,
    );
    if (problems.some(({ rule }) => rule.severity === "error")) {
      throw new CommandError("", { code: 1 });
    }
  },
});

if (import.meta.main) await main(report);
