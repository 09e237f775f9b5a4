import { blue, cyan, dim, green, magenta, red, slot, t, type Template, yellow } from "../mod.ts";
import type { LogRecord } from "./records.ts";

const time = dim(slot("time"));
const level = slot("level", { styles: { DEBUG: blue, INFO: green, WARN: yellow, ERROR: red } });
const module = cyan(slot("module"));
const status = magenta(slot("status", { type: "number" }));
const elapsed = yellow(slot("elapsed", { type: "number" }));

/** Six fields, five of them styled. */
export const LOG_LINE: Template<LogRecord> = t`${time} ${level} ${module} ${
  slot("message")
} status=${status} ms=${elapsed}\n`;
