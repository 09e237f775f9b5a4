import { colorSupport, detectFor } from "../detect/color_support.ts";
import type { ColorLevel } from "../detect/level.ts";
import { wrongType } from "../errors/expect.ts";
import { type Sink, standardSink, type StreamName } from "../runtime/streams.ts";

/** Checks a user's `sink` option. `action` completes "Cannot …". */
export function openSink(action: string, sink: StreamName | Sink): Sink {
  if (sink === "stdout" || sink === "stderr") {
    const opened = standardSink(sink);
    if (opened) return opened;
    throw new TypeError(
      `Cannot ${action}: this runtime has no ${sink}; pass a sink with a writeSync method`,
    );
  }
  if (typeof sink?.writeSync === "function") return sink;
  throw wrongType(action, "sink", '"stdout", "stderr" or an object with a writeSync method', sink);
}

export function levelOfSink(sink: StreamName | Sink): ColorLevel {
  return (typeof sink === "string" ? colorSupport(sink) : detectFor(sink)).level;
}
