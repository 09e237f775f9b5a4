/** The lines that the `log_line` suite writes, each as tinct's templates and as a peer's code. */

import {
  blue,
  cyan,
  dim,
  green,
  magenta,
  red,
  slot,
  t,
  type Template,
  type Text,
  yellow,
} from "@tinct/tinct";
import type { LogRecord } from "./records.ts";

export interface Shape {
  /** Where there are several, a record's `elapsed` picks one. */
  readonly templates: readonly Template<LogRecord>[];
  /** An expression for each template, over a record `r`, a peer's colours and ready labels. */
  readonly expressions: readonly string[];
}

const LEVEL_STYLES = { DEBUG: blue, INFO: green, WARN: yellow, ERROR: red };
const time = dim(slot("time"));
const level = slot("level", { styles: LEVEL_STYLES });
const module = cyan(slot("module"));
const message = slot("message");
const status = magenta(slot("status", { type: "number" }));
const elapsed = yellow(slot("elapsed", { type: "number" }));

/** Six fields, five of them styled. */
export const LOG_LINE: Template<LogRecord> =
  t`${time} ${level} ${module} ${message} status=${status} ms=${elapsed}\n`;

const HEAD = 'dim(r.time) + " " + levels.get(r.level) + " "';

export const ONE: Shape = {
  templates: [LOG_LINE],
  expressions: [
    `${HEAD} + cyan(r.module) + " " + r.message + " status=" + magenta(r.status) + " ms=" +
      yellow(r.elapsed) + "\\n"`,
  ],
};

export const SEVERAL: Shape = {
  templates: [
    LOG_LINE,
    t`${time} ${level} ${message}\n`,
    t`${time} ${level} [${module}] ${status} in ${elapsed} ms\n`,
    t`${red("FAIL")} ${module}: ${message} (${status})\n`,
  ],
  expressions: [
    ...ONE.expressions,
    `${HEAD} + r.message + "\\n"`,
    `${HEAD} + "[" + cyan(r.module) + "] " + magenta(r.status) + " in " + yellow(r.elapsed) +
      " ms\\n"`,
    'cross + cyan(r.module) + ": " + r.message + " (" + magenta(r.status) + ")\\n"',
  ],
};

const columns = [
  slot("level", { width: 5, styles: LEVEL_STYLES }),
  cyan(slot("module", { width: 16 })),
  slot("status", { type: "number", styles: { 400: yellow, 404: yellow, 500: red, 503: red } }),
  yellow(slot("elapsed", { type: "number", width: 4, align: "right" })),
] as const;

/** The peers pad by UTF-16 units, which is cheaper than by columns and right only for ASCII. */
export const COLUMNS: Shape = {
  templates: [t`${time} ${columns[0]} ${columns[1]} ${columns[2]} ${columns[3]} ${message}\n`],
  expressions: [
    `dim(r.time) + " " + paddedLevels.get(r.level) + " " + cyan(r.module.padEnd(16)) + " " +
      (statuses.get(r.status) ?? r.status) + " " + yellow(("" + r.elapsed).padStart(4)) + " " +
      r.message + "\\n"`,
  ],
};

/** The same line as `LOG_LINE`, built anew from each record as a peer's users would write it. */
export function adHoc(r: LogRecord): Text {
  return t`${dim(r.time)} ${LEVEL_STYLES[r.level](r.level)} ${cyan(r.module)} ${r.message} status=${
    magenta(r.status)
  } ms=${yellow(r.elapsed)}\n`;
}

/** What a peer's user styles once, ahead of the loop. */
export const PEER_LABELS = `
  const paints = [["DEBUG", blue], ["INFO", green], ["WARN", yellow], ["ERROR", red]];
  const levels = new Map(paints.map(([name, paint]) => [name, paint(name)]));
  const paddedLevels = new Map(paints.map(([name, paint]) => [name, paint(name.padEnd(5))]));
  const statuses = new Map([400, 404, 500, 503].map((n) => [n, (n < 500 ? yellow : red)(n)]));
  const cross = red("FAIL") + " ";`;

/** The source of a function that evaluates the expression which a record picks. */
export function picking(expressions: readonly string[]): string {
  const branches = expressions.map((expression, i) =>
    i + 1 < expressions.length
      ? `r.elapsed % ${expressions.length} === ${i} ? ${expression} : `
      : expression
  );
  return `(r) => ${branches.join("")}`;
}
