/** The words of errors, as a record shows them. */

import { isError } from "./value_kinds.ts";

const COLOR = /\x1b\[[\d;:]*m/g;

/** An error made on a terminal may have colours, as a failed assertion does. Other escapes stay. */
export function withoutColors(text: string): string {
  return text.replace(COLOR, "");
}

/** What stands for a value that could not be read. */
export function describeThrow(thrown: unknown): string {
  try {
    return `[Threw ${isError(thrown) ? withoutColors(String(thrown.message)) : typeof thrown}]`;
  } catch {
    return "[Threw an error]";
  }
}

/** An error's message. It never throws. */
export function messageOf(error: Error): string {
  try {
    return withoutColors(String(error.message));
  } catch (thrown) {
    return describeThrow(thrown);
  }
}
