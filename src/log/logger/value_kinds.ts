/** Telling what a logged value is, whichever realm made it. */

/** A built-in's class. */
export function tagOf(value: object): string {
  // Deno's Request and Response have no tag.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" && "bodyUsed" in value ? "status" in value ? "Response" : "Request" : tag;
}

/** Whether a value is an error, also one from `node:vm` or a test runner's sandbox. It never throws. */
export function isError(value: unknown): value is Error {
  try {
    if (value instanceof Error) return true;
    return typeof value === "object" && value !== null && !(value instanceof Object) &&
      /^(?:Error|DOMException)$/.test(tagOf(value));
  } catch {
    // A proxy may refuse to name its class.
    return false;
  }
}
