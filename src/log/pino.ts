import { isWord, MAX_CUSTOM_LEVELS, RANKS } from "./levels.ts";
import { LineOutput, type LogSinkOptions } from "./line_output.ts";
import type { LogStreamOptions } from "./log_options.ts";

/** What pino writes to. */
export interface PinoDestination extends Disposable {
  /** Takes lines of JSON. */
  write(lines: string): void;
  /** Hands everything to the sink, as `logger.flush()` asks. */
  flush(done?: (error?: Error) => void): void;
  /** The same, as pino asks after a fatal record. */
  flushSync(): void;
  /** The same, as `pino.multistream` asks at its end. The sink stays open. */
  end(done?: (error?: Error) => void): void;
  /** Takes the message in which pino tells its custom levels and its message key. */
  emit(event: string, message?: unknown): boolean;
}

interface PinoMessage {
  readonly code?: string;
  readonly config?: {
    readonly levels?: { readonly labels?: Record<string, string> };
    readonly messageKey?: string;
  };
}

const ACTION = "create pino destination";

/** pino's names under the caller's own. A name that cannot be shown is left as its number. */
function levelsOf(
  labels: Record<string, string> = {},
  own: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const usable = Object.entries(labels).filter(([rank, name]) => isWord(rank) && isWord(name));
  const room = MAX_CUSTOM_LEVELS - Object.keys(own).length;
  return { ...Object.fromEntries(usable.slice(0, room)), ...own };
}

/**
 * A pino destination that styles records in the same thread and writes them in batches.
 *
 * @example
 * ```ts ignore
 * import { pinoDestination } from "@tinct/tinct/log";
 * import pino from "pino";
 *
 * pino({}, pinoDestination({ hide: ["pid", "hostname"] })).info({ port: 80 }, "ready");
 * ```
 */
export function pinoDestination(options: LogStreamOptions & LogSinkOptions = {}): PinoDestination {
  // A destination is given strings, and has no end for a tail to wait for.
  options = {
    ...options,
    tail: undefined,
    encoding: undefined,
    nameKey: options.nameKey ?? "name",
  };
  let output = LineOutput.open(ACTION, options, "foreign", "msg");
  const destination = {
    // pino takes a lone argument for a destination only if it looks like a Node stream.
    writable: true,
    // This asks it for `lastLevel`. By itself it flushes only after `fatal`, not a custom level.
    [Symbol.for("pino.metadata")]: true,
    lastLevel: 0,
    write(lines: string): void {
      output.add(lines);
      if (destination.lastLevel >= RANKS.fatal) output.flush();
    },
    flush(done?: (error?: Error) => void): void {
      try {
        output.flush();
      } catch (error) {
        if (!done) throw error;
        return done(error as Error);
      }
      done?.();
    },
    end: (done?: (error?: Error) => void): void => destination.flush(done),
    emit(event: string, message?: unknown): boolean {
      const { code, config } = Object(message) as PinoMessage;
      if (event !== "message" || code !== "PINO_CONFIG" || !config) return false;
      const { messageKey = "msg" } = config;
      const levels = levelsOf(config.levels?.labels, options.levels);
      const key = isWord(messageKey) ? messageKey : "msg";
      output = LineOutput.open(ACTION, { ...options, levels }, "foreign", key);
      return true;
    },
    flushSync: () => output.flush(),
    [Symbol.dispose]: () => output.flush(),
  };
  return destination;
}
