/** The keys and words that the kernel knows. */

import {
  ERROR_MESSAGE,
  ERROR_NAME,
  ERROR_STACK,
  HEAD_HOLDER,
  HEAD_LEVEL,
  HEAD_MESSAGE,
  HEAD_NAME,
  HEAD_TIME,
  ROLE_BOOLEAN,
  ROLE_METHOD,
  ROLE_NULL,
  WORD_MONTH,
  WORD_WEEKDAY,
} from "./kernel/layout.ts";

/** For each head, its keys from the most preferred down. */
export type HeadKeys = ReadonlyMap<number, readonly string[]>;

/** Those of pino, bunyan, winston, LogTape, zap, logrus, slog, structlog, ECS and Docker. */
export const COMMON_KEYS: HeadKeys = new Map([
  [HEAD_TIME, ["time", "ts", "timestamp", "@timestamp", "asctime", "datetime"]],
  [HEAD_LEVEL, ["level", "log.level", "lvl", "severity", "levelname", "loglevel"]],
  [HEAD_NAME, ["logger", "log.logger", "logger_name", "name"]],
  [HEAD_MESSAGE, ["msg", "message", "@message", "event"]],
  [HEAD_HOLDER, ["log"]],
]);

/** Those that tinct's logger writes. Any other key in its records is one of the user's fields. */
export const OWN_KEYS: HeadKeys = new Map([
  [HEAD_TIME, ["time"]],
  [HEAD_LEVEL, ["level"]],
  [HEAD_NAME, ["logger"]],
  [HEAD_MESSAGE, ["msg"]],
]);

/** The keys of an error's parts. pino calls its name `type`. */
export const ERROR_KEYS: ReadonlyMap<string, number> = new Map([
  ["name", ERROR_NAME],
  ["type", ERROR_NAME],
  ["message", ERROR_MESSAGE],
  ["stack", ERROR_STACK],
]);

/** What options call the heads, whichever key they came from. */
export const HEAD_NAMES: ReadonlyMap<string, number> = new Map([
  ["time", HEAD_TIME],
  ["level", HEAD_LEVEL],
  ["name", HEAD_NAME],
  ["message", HEAD_MESSAGE],
  ["msg", HEAD_MESSAGE],
]);

/** The words that stand out in plain text, other than levels. */
export const PLAIN_WORDS: ReadonlyMap<number, readonly string[]> = new Map([
  [ROLE_METHOD, "get head post put patch delete options connect".split(" ")],
  [ROLE_BOOLEAN, ["true", "false"]],
  [ROLE_NULL, ["null", "nil", "undefined"]],
  [WORD_MONTH, "jan feb mar apr may jun jul aug sep oct nov dec".split(" ")],
  [WORD_WEEKDAY, "mon tue wed thu fri sat sun".split(" ")],
]);

/** Levels that in plain text are more often ordinary words. */
export const AMBIGUOUS_LEVELS: readonly string[] = [
  "silly",
  "verbose",
  "http",
  "exception",
  "information",
];

/** The levels of Android's logcat. */
export const LETTER_LEVELS: Readonly<Record<string, string>> = {
  v: "trace",
  d: "debug",
  i: "info",
  w: "warn",
  e: "error",
  f: "fatal",
};
