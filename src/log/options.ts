import type { Palette } from "../color/palette.ts";
import type { ColorLevel } from "../detect/level.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import type { LogTheme } from "./theme.ts";

/** The unit of a time that is counted from 1970. */
export type TimeUnit = "s" | "ms" | "us" | "ns";

/** How log lines look. Here `level` is always a log level, and `color` the colour level. */
export interface LogStyleOptions {
  /** The colour level. The default is detected. */
  readonly color?: ColorLevel | undefined;
  /** The colours to quantize to, in place of xterm's. */
  readonly palette?: Palette | undefined;
  /** The default is `"auto"`. Both backends give the same bytes. */
  readonly backend?: BackendChoice | undefined;
  /** The styles of the parts of a line. */
  readonly theme?: LogTheme | undefined;
  /** Shows times in UTC, and not in local time. */
  readonly utc?: boolean | undefined;
  /** Paths of fields to leave out. */
  readonly hide?: readonly string[] | undefined;
  /** Paths of the only fields to show after the time, level, name and message. */
  readonly only?: readonly string[] | undefined;
  /** Markup for a record's line. Slots are paths, and `{...}` is every other field. */
  readonly template?: string | undefined;
  /** Text, or patterns, to mark wherever a line shows them. */
  readonly highlight?: readonly (string | RegExp)[] | undefined;
}

/** How to read and show a stream of log lines. */
export interface LogStreamOptions extends LogStyleOptions {
  /** Leaves out entries below this level. Those with no known level are kept, as crashes are. */
  readonly level?: string | number | undefined;
  /** Names for more levels, such as `{ 27: "audit", 4: "warn" }`. */
  readonly levels?: Readonly<Record<string, string>> | undefined;
  /** The unit of epoch times, which is otherwise guessed from their size. */
  readonly timeUnit?: TimeUnit | undefined;
  /** The path of the time, in records of a format that is not known. */
  readonly timeKey?: string | undefined;
  /** The path of the level. */
  readonly levelKey?: string | undefined;
  /** The path of the logger's name. */
  readonly nameKey?: string | undefined;
  /** The path of the message. */
  readonly messageKey?: string | undefined;
  /** Shows the colours inside a record's values, which are otherwise spelled out. */
  readonly keepColors?: boolean | undefined;
}

/** Restyling takes some hundred bytes a span, so a line longer than this keeps the styles it has. */
export const MAX_RESTYLED_LENGTH = 1 << 17;
