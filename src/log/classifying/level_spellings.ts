/** The ways in which loggers write a level. Records, plain lines and the highlighter all go by this table. */

/** The levels that a logger writes. */
export type LogLevel = "trace" | "debug" | "info" | "warn" | "error" | "fatal";

/** On the scale of pino and bunyan. A record may give a level by its name or by its number. */
export const RANKS: Readonly<Record<LogLevel, number>> = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 60,
};

/** Some words for one level. */
export interface LevelSpelling {
  /** In lower case. They are read in any case. */
  readonly words: readonly string[];
  /** The level that they are shown as; or a rank, if each is shown under its own name. */
  readonly means: LogLevel | number;
  /**
   * For everyday words: where in a plain line one counts as a level. In a record it always does.
   */
  readonly onlyIn?: "capitals" | "capitalsBeforeDivider" | "bracketsAfterNumber" | "records";
  /** In plain text it is more often an ordinary word, and so is not highlighted. */
  readonly isAmbiguous?: true;
}

const numbered = (word: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${word}${index + 1}`);

/** Every spelling besides the six of `RANKS`. */
export const LEVEL_SPELLINGS: readonly LevelSpelling[] = [
  // The levels of winston, java.util.logging, PostgreSQL, MySQL, loguru, zap and syslog.
  { words: ["silly"], means: 10, isAmbiguous: true },
  { words: ["finest"], means: 10, onlyIn: "capitals" },
  { words: ["finer"], means: 15, onlyIn: "capitals" },
  { words: ["fine"], means: 20, onlyIn: "capitals" },
  { words: ["verbose"], means: 22, isAmbiguous: true },
  // Go starts errors with `http: `, which `--level` must not hide.
  { words: ["http"], means: 25, onlyIn: "records", isAmbiguous: true },
  { words: ["config"], means: 25, onlyIn: "capitalsBeforeDivider", isAmbiguous: true },
  { words: ["log"], means: 30, onlyIn: "capitals" },
  { words: ["note"], means: 30, onlyIn: "bracketsAfterNumber", isAmbiguous: true },
  { words: ["success"], means: 32, onlyIn: "capitals" },
  { words: ["notice"], means: 35 },
  { words: ["system"], means: 35, onlyIn: "bracketsAfterNumber", isAmbiguous: true },
  { words: ["dpanic"], means: 55 },
  { words: ["crit", "critical", "alert", "emerg", "emergency", "panic"], means: 60 },

  // Other spellings of the six: by zerolog, .NET, logrus, Serilog, log15, PostgreSQL and Apache.
  { words: ["trc", "trce", "trac", "vrb", ...numbered("trace", 8)], means: "trace" },
  { words: ["dbg", "dbug", "debu", ...numbered("debug", 5)], means: "debug" },
  { words: ["inf"], means: "info" },
  { words: ["information", "informational"], means: "info", isAmbiguous: true },
  { words: ["wrn", "warning"], means: "warn" },
  { words: ["err", "severe", "fail", "erro", "eror"], means: "error" },
  { words: ["exception"], means: "error", isAmbiguous: true },
  { words: ["ftl", "fata", "pani"], means: "fatal" },
];

/** The single letters of Android's logcat and of klog, which count only where those put them. */
export const LEVEL_LETTERS: Readonly<Record<string, LogLevel>> = {
  v: "trace",
  d: "debug",
  i: "info",
  w: "warn",
  e: "error",
  f: "fatal",
};

/** syslog's severities, from 0. */
export const SEVERITIES: readonly string[] = [
  ...["emerg", "alert", "crit", "error", "warn", "notice", "info", "debug"],
];
