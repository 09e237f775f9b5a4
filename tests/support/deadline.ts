/** Limits that turn a hang into a failure. They are far beyond what a busy machine needs. */

/** How long one thing is waited for: a line of output, a screen, a child's end. */
export const WAIT_LIMIT_MS = 120_000;
/** How long a whole test may take, whatever it waits for. */
export const TEST_LIMIT_MS = 600_000;

/** What was awaited, as in "the prompt". A function is asked only once the time is up. */
type Awaited = string | (() => string);

export function timedOut(what: Awaited, limit = WAIT_LIMIT_MS): Error {
  return new Error(`Waited ${limit / 1000} s for ${typeof what === "string" ? what : what()}`);
}

/** Settles as the promise does, or fails at the deadline. */
export function within<T>(promise: Promise<T>, what: Awaited, limit = WAIT_LIMIT_MS): Promise<T> {
  const late = Promise.withResolvers<never>();
  const timer = setTimeout(() => late.reject(timedOut(what, limit)), limit);
  return Promise.race([promise, late.promise]).finally(() => clearTimeout(timer));
}

/** Asks until the answer is truthy, and gives it, or fails at the deadline. */
export async function until<T>(ask: () => T, what: Awaited, limit = WAIT_LIMIT_MS): Promise<T> {
  const deadline = performance.now() + limit;
  do {
    const answer = ask();
    if (answer) return answer;
    await new Promise((resolve) => setTimeout(resolve, 20));
  } while (performance.now() < deadline);
  throw timedOut(what, limit);
}
