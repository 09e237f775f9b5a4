import { RANKS } from "./levels.ts";
import { LineOutput, type LogSinkOptions } from "./line_output.ts";
import type { LogStreamOptions } from "./options.ts";

/** What pino writes to. */
export interface PinoDestination extends Disposable {
  /** Takes lines of JSON. */
  write(lines: string): void;
  /** Hands everything to the sink, as `logger.flush()` asks. */
  flush(done?: (error?: Error) => void): void;
  /** The same, as pino asks after a fatal record. */
  flushSync(): void;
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
  const output = LineOutput.open("create pino destination", options, "foreign");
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
    flushSync: () => output.flush(),
    [Symbol.dispose]: () => output.flush(),
  };
  return destination;
}
