/** Errors for a call that was written as another library would have it. */

import { describe } from "../errors/describe.ts";
import { ifRecord, ifText } from "./loose_members.ts";

function slip(action: string, wanted: string, given: unknown, advice: string): TypeError {
  const got = typeof given !== "string" && ifText(given) ? "styled text" : describe(given);
  return new TypeError(`Cannot ${action}: expected ${wanted}, got ${got}; write ${advice}`);
}

/** What was given, as source code if it is a string, and otherwise a name for it. */
function spelled(given: unknown, name: string): string {
  return typeof given === "string" ? describe(given) : name;
}

function isOptions(given: unknown): boolean {
  return ifRecord(given) !== undefined && ifText(given) === undefined;
}

/** Checks that a prompt was called with options that hold its question. */
export function expectQuestion(prompt: string, given: unknown, ...others: string[]): void {
  const message = typeof given === "string" ? `message: ${describe(given)}` : 'message: "…"';
  const advice = `${prompt}({ ${[message, ...others].join(", ")} })`;
  if (!isOptions(given)) throw slip("ask", "an object of options", given, advice);
  const question = (given as { message?: unknown }).message;
  if (question === undefined || question === null) throw slip("ask", "a message", question, advice);
}

/** Checks that a task's state was given as an object. `amount` is what a lone number would mean. */
export function expectState(call: string, given: unknown, amount: "total" | "value"): void {
  if (isOptions(given)) return;
  const member = typeof given === "number"
    ? `${amount}: ${given}`
    : `label: ${spelled(given, '"…"')}`;
  throw slip("show progress", "an object", given, `${call}({ ${member} })`);
}

/** Checks that a spinner's label was not given in an object. */
export function expectLabel(given: unknown): void {
  if (!isOptions(given) || Symbol.iterator in Object(given)) return;
  const { label, text, message } = given as Record<string, unknown>;
  const advice = `spinner(${spelled(label ?? text ?? message, '"…"')})`;
  throw slip("show progress", "a label", given, advice);
}

/** Checks that `track` was not given its label first. A string would pass for a list of letters. */
export function expectWorkFirst(work: unknown, options: unknown): void {
  const object = Object(options);
  const isWork = typeof options === "function" || typeof object.then === "function" ||
    (!ifText(options) && (Symbol.iterator in object || Symbol.asyncIterator in object));
  if (isWork && ifText(work) !== undefined) {
    throw slip("track", "the work first", work, `track(work, ${spelled(work, "label")})`);
  }
}
