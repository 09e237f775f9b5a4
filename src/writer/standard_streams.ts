/** The one owner of each standard stream, and how it keeps in order with the console. */

import { wrongType } from "../errors/expect.ts";
import { OtherOutput } from "../runtime/other_output.ts";
import { sharedOutput, type SharedOverlay } from "../runtime/shared_output.ts";
import { noteEcho, standardSink } from "../runtime/standard_sinks.ts";
import { isTerminal, type Sink, STREAM_NAMES, type StreamName } from "../runtime/streams.ts";
import { Outlet, OutletGroup } from "./outlet.ts";

/** Rows on a terminal that other output must pass above. */
export interface Overlay {
  /** Writes bytes above the rows, through an outlet that leads to the screen. */
  pass(bytes: Uint8Array, outlet: Outlet): void;
  /** Takes the rows off the screen, until the returned function is called. */
  lift(): (() => void) | undefined;
}

const outlets: { [Name in StreamName]?: Outlet } = {};
/** This copy's own entries among the shared overlays. */
const ownOverlays: { [Name in StreamName]?: SharedOverlay | undefined } = {};
let others: OtherOutput | undefined;

function flushHeld(): void {
  sharedOutput().standardTurn.holder?.flushQuietly();
}

function overlayOn(stream: StreamName): SharedOverlay | undefined {
  return sharedOutput().overlays[stream].at(-1);
}

/**
 * Whether calls to the console or a stream are to be left alone just now: watching is off, or the
 * call comes from one of our own sinks.
 */
function ignoresCalls(): boolean {
  const { mayWatch, standardTurn } = sharedOutput();
  return !mayWatch || standardTurn.busy > 0;
}

/**
 * Runs before other code writes to a stream: flushes held output and lifts any overlay. The
 * returned function puts the overlay back.
 */
function makeWay(stream: StreamName): (() => void) | undefined {
  if (ignoresCalls()) return undefined;
  flushHeld();
  return overlayOn(stream)?.lift();
}

/**
 * The function that takes other code's writes to a stream while an overlay is up. They go through
 * the outlet, so that the overlay sees where lines end, and none lands after it is redrawn.
 */
function detour(stream: StreamName): ((bytes: Uint8Array) => void) | undefined {
  return ignoresCalls() ? undefined : overlayOn(stream)?.write;
}

/**
 * Starts to watch the console, and says whether to accept a write: not if it is an echo of ours.
 */
function mayHold(): boolean {
  watchOthers();
  return !noteEcho();
}

function watchOthers(): void {
  if (sharedOutput().mayWatch) (others ??= new OtherOutput(makeWay, detour)).watch();
}

/** A stream's sink that writes above the rows of another copy of tinct, while there are any. */
function aboveForeignRows(name: StreamName, sink: Sink): Sink {
  return {
    writeSync(bytes: Uint8Array): number {
      const foreign = ownOverlays[name] ? undefined : overlayOn(name);
      if (!foreign) return sink.writeSync(bytes);
      foreign.write(bytes);
      return bytes.length;
    },
  };
}

/**
 * The one outlet of stdout or stderr; `undefined` where there is no such stream, as in a browser.
 */
export function standardOutlet(name: StreamName): Outlet | undefined {
  const sink = !outlets[name] && standardSink(name);
  if (sink) {
    // Whether the two streams lead to one place cannot always be known, so they are kept in order.
    const group = new OutletGroup(sharedOutput().standardTurn, mayHold);
    outlets[name] = new Outlet(aboveForeignRows(name, sink), group);
  }
  return outlets[name];
}

/** Makes all that is written to an outlet pass above an overlay. `undefined` ends the diversion. */
export function divert(outlet: Outlet, overlay: Overlay | undefined): void {
  outlet.diversion = overlay && {
    writeSync(bytes: Uint8Array): number {
      overlay.pass(bytes, outlet.bypass);
      return bytes.length;
    },
  };
}

/**
 * Applies {@linkcode divert} to each standard stream that is a terminal, and so to everything that
 * the program writes there.
 */
export function divertTerminal(overlay: Overlay | undefined): void {
  const { overlays } = sharedOutput();
  for (const name of STREAM_NAMES.filter(isTerminal)) {
    const outlet = standardOutlet(name)!;
    divert(outlet, overlay);
    overlays[name] = overlays[name].filter((other) => other !== ownOverlays[name]);
    ownOverlays[name] = overlay &&
      { write: (bytes) => outlet.write(bytes), lift: () => overlay.lift() };
    if (overlay) overlays[name].push(ownOverlays[name]!);
  }
  if (overlay) watchOthers();
}

/**
 * Has the streams of `process` watched along with the console. It is for callers that have loaded
 * `process` anyway.
 */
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
  flushHeld();
  sharedOutput().mayWatch = isOn;
  if (!isOn) others?.release();
}
