/** What each kind of logger writes, without colours or the fields that change from run to run. */

import { configureSync, getLogger, resetSync } from "@logtape/logtape";
import pino from "pino";
import { createLogger, logTapeSink, pinoDestination } from "../../src/log/mod.ts";
import { MemorySink } from "../support/sinks.ts";

const STEADY = { color: 0, hide: ["time", "pid", "hostname"] };

export function logged(options, use) {
  const sink = new MemorySink(), log = createLogger({ sink, ...STEADY, ...options });
  use(log);
  log.flush();
  return sink.text;
}

export function throughLogTape(options, use) {
  const sink = new MemorySink();
  configureSync({
    sinks: { out: logTapeSink({ sink, ...STEADY, ...options }) },
    loggers: [{ category: "app", sinks: ["out"] }, { category: ["logtape", "meta"], sinks: [] }],
  });
  try {
    use(getLogger("app"));
  } finally {
    resetSync();
  }
  return sink.text;
}

export function throughPino(options, pinoOptions, use) {
  const sink = new MemorySink(), destination = pinoDestination({ sink, ...STEADY, ...options });
  use(pino(pinoOptions, destination));
  destination.flush();
  return sink.text;
}
