/** Makes sure that buffered output is written before the program waits or ends. */

import { onDenoEnding, onNodeExit } from "../runtime/process.ts";

/** Something that buffers output. */
export interface Buffering {
  isEmpty(): boolean;
  flush(): void;
}

const FEW = 16;

const due = new Set<Buffering>();
/**
 * When `due` reaches this size, buffers that were flushed by hand are removed from it, so that a
 * long loop keeps none alive.
 */
let sweepAt = FEW;
let isWatching = false;
let isEnding = false;

/** Runs every flush that is due. One that throws does not keep the others from running. */
export function flushAll(): void {
  const errors: unknown[] = [];
  // A set's loop also reaches what is added during it, such as a writer that a sink wrote to.
  for (const buffering of due) {
    due.delete(buffering);
    try {
      if (!buffering.isEmpty()) buffering.flush();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors);
}

// An exit handler may create the first writer, by which time it would be too late to listen.
onDenoEnding((isCertain) => {
  isEnding = true;
  // After an error that a handler deals with, microtasks run again and the program goes on.
  if (!isCertain) queueMicrotask(() => isEnding = false);
  flushAll();
});

/** Starts to listen for the end of a Node or Bun process. */
export function watchForExit(): void {
  if (isWatching) return;
  isWatching = true;
  onNodeExit(() => {
    isEnding = true;
    flushAll();
  });
}

/**
 * Arranges a flush in a microtask. False if the process is ending: the caller must then flush now.
 */
export function flushSoon(buffering: Buffering): boolean {
  if (isEnding) return false;
  if (due.size === 0) queueMicrotask(flushAll);
  if (due.size >= sweepAt) {
    for (const other of due) if (other.isEmpty()) due.delete(other);
    sweepAt = FEW + 2 * due.size;
  }
  due.add(buffering);
  return true;
}
