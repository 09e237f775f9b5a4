/** The words of errors, as a record shows them. */

import { withoutOwnColors } from "../../text/own_colors.ts";
import { isError } from "./value_kinds.ts";

/** What a record shows in place of a value whose getter or `toJSON` has thrown. */
export function describeThrow(thrown: unknown): string {
  try {
    return `[Threw ${isError(thrown) ? withoutOwnColors(String(thrown.message)) : typeof thrown}]`;
  } catch {
    return "[Threw an error]";
  }
}

/** An error's message. It never throws. */
export function messageOf(error: Error): string {
  try {
    return withoutOwnColors(String(error.message));
  } catch (thrown) {
    return describeThrow(thrown);
  }
}
