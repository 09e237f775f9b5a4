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
  HEADER_CAPITALS,
  HEADER_DETAIL,
  HEADER_DIVIDED,
  HEADER_MONTH,
  HEADER_NUMBERED,
  HEADER_PROSE,
  OPENS_CRASH,
  OPENS_TRACEBACK,
  OPENS_TRAIL,
  ROLE_BOOLEAN,
  ROLE_METHOD,
  ROLE_NULL,
  WORD_MONTH,
  WORD_WEEKDAY,
} from "./kernel/log_memory.ts";

/** For each head, its keys from the most preferred down. */
export type HeadKeys = ReadonlyMap<number, readonly string[]>;

/** The usual keys: those of pino, winston, LogTape, zap, logrus, slog, structlog and ECS. */
export const COMMON_KEYS: HeadKeys = new Map([
  [HEAD_TIME, ["time", "ts", "timestamp", "@timestamp", "asctime", "datetime"]],
  [HEAD_LEVEL, ["level", "log.level", "lvl", "severity", "levelname", "loglevel", "log_level"]],
  [HEAD_NAME, ["logger", "log.logger", "logger_name"]],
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
  ...["stack", "stacktrace", "stack_trace", "backtrace"].map((key) => [key, ERROR_STACK] as const),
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
  "config",
  "note",
  "system",
];

const PROSE = `
  about after an and any are as at bad be because been before but by can cannot could denied did
  disabled does during enabled expected failed for found from got had has have if ignored ignoring in
  into invalid is it its lost missing must no not of on open or parse read received refused reading
  set setting should than that the their then this to unable unexpected unknown unsupported use using
  was were when while will with without would write writing http`;

/** What some words are to the start of a plain line. Go's `http: ` starts errors, so it is no level. */
export const HEADER_WORDS: ReadonlyMap<number, readonly string[]> = new Map<
  number,
  readonly string[]
>([
  [HEADER_PROSE, PROSE.trim().split(/\s+/)],
  [HEADER_CAPITALS, ["log", "success", "fine", "finer", "finest"]],
  [HEADER_DIVIDED, ["config"]],
  [HEADER_NUMBERED, ["note", "system"]],
  [HEADER_DETAIL, ["detail", "hint", "statement", "context", "query", "location"]],
  ...PLAIN_WORDS.get(WORD_MONTH)!.map((month, index) =>
    [HEADER_MONTH + index + 1, [month]] as const
  ),
]);

/** How the lines of stack traces and crashes start, where an indent does not tell. */
export const OPENINGS: ReadonlyMap<number, readonly string[]> = new Map([
  [OPENS_TRAIL, [
    ...["Caused by", "Suppressed: ", "Wrapped by: ", "--- End of ", "---> ", "}", "]", ")"],
    ...["During handling of the above", "The above exception was", "Stack trace:", "[stacktrace]"],
    ...["[previous exception]", "stack backtrace:", '"}'],
    // PHP numbers its frames.
    ...Array.from({ length: 10 }, (_, digit) => `#${digit}`),
  ]],
  [OPENS_TRACEBACK, ["Traceback (most recent call", "+ Exception Group Traceback"]],
  [OPENS_CRASH, [
    ...["panic: ", "fatal error: ", "Exception in thread ", "thread '", "Unhandled exception"],
    ...["Unhandled Exception", "Uncaught ", "error: Uncaught", "Fatal Python error", "PHP Fatal "],
  ]],
]);

/** The levels of Android's logcat. */
export const LETTER_LEVELS: Readonly<Record<string, string>> = {
  v: "trace",
  d: "debug",
  i: "info",
  w: "warn",
  e: "error",
  f: "fatal",
};
