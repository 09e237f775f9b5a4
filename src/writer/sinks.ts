import { colorSupport, detectFor } from "../detect/color_support.ts";
import type { ColorLevel } from "../detect/level.ts";
import { wrongType } from "../errors/expect.ts";
import { newTurn, sharedOutput } from "../runtime/shared_output.ts";
import { streamNameOf } from "../runtime/standard_sinks.ts";
import type { Sink, StreamName } from "../runtime/streams.ts";
import { watchForExit } from "./auto_flush.ts";
import { Outlet, OutletGroup } from "./outlet.ts";
import { standardOutlet } from "./standard_streams.ts";

const outlets = new WeakMap<Sink, Outlet>();
/** The outlet behind each sink that `sinkOf` has made. */
const fronts = new WeakMap<Sink, Outlet>();

function groupOf(sink: Sink): OutletGroup {
  const { sinkTurns } = sharedOutput();
  if (!sinkTurns.has(sink)) sinkTurns.set(sink, newTurn());
  return new OutletGroup(sinkTurns.get(sink));
}

/**
 * The one outlet of a user's `sink`, shared by all that write to it. `action` completes "Cannot …".
 */
export function outletOf(action: string, sink: StreamName | Sink): Outlet {
  watchForExit();
  if (sink === "stdout" || sink === "stderr") {
    const outlet = standardOutlet(sink);
    if (outlet) return outlet;
    throw new TypeError(
      `Cannot ${action}: this runtime has no ${sink}; pass a sink with a writeSync method`,
    );
  }
  if (typeof sink?.writeSync !== "function") {
    const wanted = '"stdout", "stderr" or an object with a writeSync method';
    throw wrongType(action, "sink", wanted, sink);
  }
  const name = streamNameOf(sink);
  if (name) return outletOf(action, name);
  if (fronts.has(sink)) return fronts.get(sink)!;
  // A closed outlet is replaced, because its sink may have been given a new reader.
  if (outlets.get(sink)?.closed !== false) outlets.set(sink, new Outlet(sink, groupOf(sink)));
  return outlets.get(sink)!;
}

/** An outlet as a sink. A Writer or a logger that is given it uses the outlet itself. */
export function sinkOf(outlet: Outlet, isTerminal: boolean): Sink {
  const sink = {
    isTerminal: () => isTerminal,
    writeSync(bytes: Uint8Array): number {
      outlet.write(bytes);
      return bytes.length;
    },
  };
  fronts.set(sink, outlet);
  return sink;
}

export function levelOfSink(sink: StreamName | Sink): ColorLevel {
  return (typeof sink === "string" ? colorSupport(sink) : detectFor(sink)).level;
}
