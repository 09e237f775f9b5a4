/** The logger's records, as the pieces of a JSON line. */

import { labeller, member, quote } from "./serialize.ts";
import type { LogLevel } from "./levels.ts";

/** A field must not pass for one of these, in any letter case. */
const RESERVED = /^(time|level|logger|msg)$/i;

/** What follows the time, up to the message's value. */
export function headOf(level: LogLevel, name: string | undefined): string {
  return [',"level":"', level, '"', name ? `,"logger":${quote(name)}` : "", ',"msg":'].join("");
}

let lastTime = NaN;
let lastStart = "";

/** The start of a record, with its time in milliseconds. */
export function startAt(time: number): string {
  if (time !== lastTime) lastStart = `{"time":${lastTime = time}`;
  return lastStart;
}

const fieldLabel = labeller((key) => RESERVED.test(key) ? `fields.${key}` : key);

/** The members for a user's fields, less any that are `shown` in the message already. */
export function fieldsOf(fields: unknown, shown?: ReadonlySet<string>): string {
  if (fields === undefined || fields === null) return "";
  if (fields instanceof Error) return fieldsOf({ error: fields });
  if (typeof fields !== "object" || Symbol.iterator in fields) return fieldsOf({ value: fields });
  const ancestors = [fields];
  let json = "";
  for (const key of Object.keys(fields)) {
    if (!shown?.has(key)) json += member(fieldLabel(key), fields, key, ancestors);
  }
  return json;
}
