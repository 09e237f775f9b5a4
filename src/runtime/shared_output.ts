/**
 * What all copies of tinct on one thread of a process share, so that their output keeps its order. Every release
 * must use these members in the same way. One that cannot needs a new key.
 */

import type { StreamName } from "./streams.ts";

const KEY = Symbol.for("tinct.output.v1");

/** Who may hold output for one destination. */
export interface Turn {
  /** The last to write. Whoever writes next has it flush first. */
  holder: { isEmpty(): boolean; flushQuietly(): void } | undefined;
  /** How many calls of the destination's sinks are under way. */
  busy: number;
}

/** Rows that some copy keeps at the foot of the terminal. */
export interface SharedOverlay {
  /** Writes bytes above the rows. */
  write(bytes: Uint8Array): void;
  /** Takes the rows off the screen until the result is called. */
  lift(): (() => void) | undefined;
}

interface SharedOutput {
  /** The one turn of stdout and stderr. */
  readonly standardTurn: Turn;
  /** The turn of each of the program's own sinks. */
  readonly sinkTurns: WeakMap<object, Turn>;
  /** The overlays that are shown on each stream. The last is in force. */
  readonly overlays: Record<StreamName, SharedOverlay[]>;
  /** The method under each wrapper of the console or a stream, so that none is wrapped twice. */
  readonly originals: WeakMap<object, unknown>;
  /** What `watchConsole` was last told. */
  mayWatch: boolean;
}

let shared: SharedOutput | undefined;

export function newTurn(): Turn {
  return { holder: undefined, busy: 0 };
}

/** The state that copies share. The first to ask makes it, so importing tinct adds no global. */
export function sharedOutput(): SharedOutput {
  shared ??= Reflect.get(globalThis, KEY);
  if (shared) return shared;
  shared = {
    standardTurn: newTurn(),
    sinkTurns: new WeakMap(),
    overlays: { stdout: [], stderr: [] },
    originals: new WeakMap(),
    mayWatch: true,
  };
  // A frozen global object refuses it, and then each copy keeps its own order.
  Reflect.defineProperty(globalThis, KEY, { value: shared });
  return shared;
}
