import { showControls } from "../unicode/controls.ts";

const LONGEST_QUOTE = 60;

/** Names any value for an error message: briefly, on one line, and safe to print. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case "string": {
      const shown = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
      return `"${showControls(shown.replace(/\r/g, "\\r").replace(/\n/g, "\\n"))}"`;
    }
    case "object":
      return value === null ? "null" : Array.isArray(value) ? "an array" : "an object";
    case "function":
    case "symbol":
      return `a ${typeof value}`;
    case "bigint":
      return `${value}n`;
    default:
      return String(value);
  }
}

/** Joins choices as `"a", "b" or "c"`. */
export function describeChoices(choices: readonly unknown[]): string {
  const names = choices.map(describe);
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

/** An error's message, reworded to follow a colon in another error's message. */
export function describeCause(error: unknown): string {
  return String((error as Error).message).replace(/^Cannot/, "cannot");
}
