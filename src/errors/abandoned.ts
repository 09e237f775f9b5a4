/**
 * Work, such as a task, that has just been disposed of unfinished. A disposal cannot tell whether
 * an error caused it, so the code that catches the error reports it here.
 */

const abandoned = new Set<() => void>();

/** Registers `fail` for {@linkcode failAbandoned} to call. The returned function withdraws it. */
export function noteAbandoned(fail: () => void): () => void {
  abandoned.add(fail);
  return () => void abandoned.delete(fail);
}

/** Tells all registered work that an error was what ended it, and forgets that work. */
export function failAbandoned(): void {
  for (const fail of abandoned) fail();
  abandoned.clear();
}
