/**
 * Work that was left unfinished just now. A disposal cannot tell whether an error caused it, so
 * that is said by whoever the error reaches.
 */

const abandoned = new Set<() => void>();

/** Has `fail` called if an error is reported before the result is. */
export function noteAbandoned(fail: () => void): () => void {
  abandoned.add(fail);
  return () => void abandoned.delete(fail);
}

export function failAbandoned(): void {
  for (const fail of abandoned) fail();
  abandoned.clear();
}
