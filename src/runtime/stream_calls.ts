/** Answering a call to a runtime's own write method, when its bytes are to go another way. */

import { isBun } from "./host.ts";

/** What a call asks to have written, and how to tell its caller that this is done. */
export interface WriteCall {
  readonly bytes: Uint8Array;
  answer(): unknown;
}

/** Reads a method's arguments. `undefined` leaves odd ones for the method itself to judge. */
export type CallReader = (args: unknown[]) => WriteCall | undefined;

export const readDenoWriteSync: CallReader = ([bytes]) =>
  bytes instanceof Uint8Array ? { bytes, answer: () => bytes.length } : undefined;

export const readDenoWrite: CallReader = ([bytes]) =>
  bytes instanceof Uint8Array ? { bytes, answer: () => Promise.resolve(bytes.length) } : undefined;

export const readNodeWrite: CallReader = ([chunk, ...rest]) => {
  if (typeof chunk !== "string" && !(chunk instanceof Uint8Array)) return undefined;
  if (rest.some((argument) => typeof argument === "string" && !/^utf-?8$/i.test(argument))) {
    return undefined;
  }
  const done = rest.find((argument) => typeof argument === "function");
  return {
    bytes: typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk,
    answer(): boolean {
      if (done) queueMicrotask(() => done(null));
      return true;
    },
  };
};

/** Whether a stream's method is the runtime's, and not a spy that must see the call. */
export function isOwnMethod(stream: object, name: string, method: unknown): boolean {
  // Bun puts a faster method on the stream itself.
  return method === Object.getPrototypeOf(stream)[name] ||
    (isBun() && String(method).startsWith("function writeFast("));
}
