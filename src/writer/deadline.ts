/** Makes sure that buffered output is written before the program waits or ends. */

import { onDenoEnding, onNodeExit } from "../runtime/process.ts";

/** Only writers that hold output are in here, so idle ones can be collected. */
const due = new Set<() => void>();
let isWatching = false;
let isEnding = false;

/** Runs every flush that is due. One that throws does not keep the others from running. */
export function flushAll(): void {
  const errors: unknown[] = [];
  // A set's loop also reaches what is added during it, such as a writer that a sink wrote to.
  for (const flush of due) {
    due.delete(flush);
    try {
      flush();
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

/** Arranges for `flush` to run soon. False when the process is ending, and it has to run now. */
export function flushSoon(flush: () => void): boolean {
  if (isEnding) return false;
  if (due.size === 0) queueMicrotask(flushAll);
  due.add(flush);
  return true;
}
