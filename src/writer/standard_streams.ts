/** The one owner of each standard stream, and how it keeps in order with the console. */

import { wrongType } from "../errors/expect.ts";
import { OtherOutput } from "../runtime/other_output.ts";
import { noteEcho, standardSink } from "../runtime/standard_sinks.ts";
import { isTerminal, STREAM_NAMES, type StreamName } from "../runtime/streams.ts";
import { Outlet, OutletGroup } from "./outlet.ts";

/** Rows on a terminal that other output must pass above. */
export interface Overlay {
  /** Writes bytes above the rows, through an outlet that leads to the screen. */
  pass(bytes: Uint8Array, outlet: Outlet): void;
  /** Takes the rows off the screen until the result is called. */
  lift(): (() => void) | undefined;
}

const outlets: { [Name in StreamName]?: Outlet } = {};
const overlays: { [Name in StreamName]?: Overlay | undefined } = {};
let group: OutletGroup | undefined;
let others: OtherOutput | undefined;
let mayWatch = true;

function makeWay(stream: StreamName): (() => void) | undefined {
  // Our own sinks call the runtime's streams too.
  if (!mayWatch || group!.busy > 0) return undefined;
  group!.flush();
  return overlays[stream]?.lift();
}

/** Through the outlet, an overlay sees where lines end, and no write lands after it is redrawn. */
function detour(stream: StreamName): ((bytes: Uint8Array) => void) | undefined {
  if (!overlays[stream] || !mayWatch || group!.busy > 0) return undefined;
  return (bytes) => outlets[stream]!.write(bytes);
}

function mayHold(): boolean {
  watchOthers();
  return !noteEcho();
}

function watchOthers(): void {
  if (mayWatch) (others ??= new OtherOutput(makeWay, detour)).watch();
}

/** `undefined` where there is no such stream, as in a browser. */
export function standardOutlet(name: StreamName): Outlet | undefined {
  const sink = !outlets[name] && standardSink(name);
  if (sink) {
    // Whether the two streams lead to one place cannot always be known, so they are kept in order.
    (group ??= new OutletGroup()).mayHold = mayHold;
    outlets[name] = new Outlet(sink, group);
  }
  return outlets[name];
}

/** Has what is written to an outlet pass above an overlay, or with none, no longer. */
export function divert(outlet: Outlet, overlay: Overlay | undefined): void {
  outlet.diversion = overlay && {
    writeSync(bytes: Uint8Array): number {
      overlay.pass(bytes, outlet.bypass);
      return bytes.length;
    },
  };
}

/** The same for everything that the program writes to its terminal, on either stream. */
export function divertTerminal(overlay: Overlay | undefined): void {
  for (const name of STREAM_NAMES.filter(isTerminal)) {
    divert(standardOutlet(name)!, overlays[name] = overlay);
  }
  if (overlay) watchOthers();
}

/** For those who have loaded `process` anyway: its streams are watched along with the console. */
export function includeProcessStreams(): void {
  (others ??= new OtherOutput(makeWay, detour)).includeProcessStreams();
}

/**
 * Says whether tinct may watch the console. By default, once it first holds output for a standard
 * stream, it wraps the methods of `console` and of the runtime's own streams, so that it can write
 * what it holds before they do. With `false` they are left alone, and can overtake a Writer or a
 * logger that has not been flushed.
 *
 * @example
 * ```ts
 * import { createWriter, watchConsole } from "@tinct/tinct";
 *
 * watchConsole(false);
 * const out = createWriter();
 * out.write("first\n");
 * out.flush();
 * console.log("second");
 * ```
 */
export function watchConsole(isOn: boolean): void {
  if (typeof isOn !== "boolean") throw wrongType("watch the console", "isOn", "a boolean", isOn);
  group?.flush();
  mayWatch = isOn;
  if (!isOn) others?.release();
}
